namespace LicenseDesk;

/// <summary>
/// A lease as the last renewal left it. Time is up when either clock says so: the wall clock counts
/// a sleep, and the monotonic one cannot be set back.
/// </summary>
internal sealed class LeaseTerm
{
    private static readonly TimeSpan SoonestRetry = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LatestRetry = TimeSpan.FromMinutes(1);

    private readonly TimeProvider _time;
    private readonly DateTimeOffset _askedAt;
    private readonly long _askedTick;
    private readonly long? _failingSinceTick;
    private readonly TimeSpan? _left;
    private readonly TimeSpan _pause;

    public LeaseTerm(Outcome outcome, TimeProvider time, LeaseTerm? earlier = null)
    {
        (_time, _askedAt, _askedTick) = (time, time.GetUtcNow(), time.GetTimestamp());
        Problem = outcome.Problem;
        Status = outcome.Status with { License = outcome.Status.License ?? earlier?.Status.License };
        End = EndOf(outcome.Status);

        // A failure earns no time, unless another process has renewed the seat meanwhile.
        var byTheWall = End - outcome.Now;
        _left = Problem is not null && earlier is not null && End == earlier.End ? earlier.Left : byTheWall;
        _failingSinceTick = Problem is null ? null : earlier?._failingSinceTick ?? _askedTick;

        var usual = Times.Shorter(Times.Recheck, Status.License?.LeaseLength / 3);
        var wanted = Problem is null ? usual : Times.Shorter(usual / 4, LatestRetry);
        _pause = Times.Longer(SoonestRetry, Times.Shorter(Times.Shorter(wanted, _left), byTheWall));
    }

    public LicenseStatus Status { get; }

    public LicenseException? Problem { get; }

    public DateTimeOffset? End { get; }

    public bool IsRunning => Status.IsValid && !(Left <= TimeSpan.Zero) && !(_time.GetUtcNow() >= End);

    public bool IsDue => Times.Longer((_time.GetUtcNow() - _askedAt).Duration(), Elapsed) >= _pause;

    public TimeSpan FailingFor => _failingSinceTick is { } since ? _time.GetElapsedTime(since) : TimeSpan.Zero;

    private TimeSpan Elapsed => _time.GetElapsedTime(_askedTick);

    private TimeSpan? Left => _left - Elapsed;

    public LeaseTerm After(Outcome outcome) => new(outcome, _time, this);

    /// <summary>When a status stops being valid, unless the desk is heard from.</summary>
    private static DateTimeOffset? EndOf(LicenseStatus status) =>
        status.License is { Floats: false } license
            ? new[] { status.OfflineUntil, license.EndsAt, license.FileEndsAt }.Min()
            : status.OfflineUntil;
}
