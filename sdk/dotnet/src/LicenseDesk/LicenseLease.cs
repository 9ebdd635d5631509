using LicenseDesk.Rules;

namespace LicenseDesk;

/// <summary>
/// A seat that is renewed in the background, and returned when the lease is disposed. A lost lease
/// stays lost; take a new one.
/// </summary>
public sealed class LicenseLease : IAsyncDisposable, IDisposable
{
    // A timer stands still while the computer sleeps, so the clock is read this often.
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    // For the network to come back after a sleep. Nothing is unlocked meanwhile.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly LeasedSeat _seat;
    private readonly Setup _setup;
    private readonly SemaphoreSlim _turn = new(1);
    private readonly CancellationTokenSource _lost = new();
    private readonly PeriodicTimer _timer;
    private volatile LeaseTerm _term;
    private volatile LicenseException? _cause;
    private volatile bool _isOver;

    private LicenseLease(LeasedSeat seat, Setup setup, LeaseTerm term)
    {
        (_seat, _setup, _term) = (seat, setup, term);
        _timer = new PeriodicTimer(Tick, setup.Time);
    }

    /// <summary>Whether the seat is this computer's now. It never waits.</summary>
    public bool IsHeld => !_isOver && _term.IsRunning;

    /// <summary>When the seat runs out unless it is renewed. Null for never.</summary>
    public DateTimeOffset? ExpiresAt => _term.End;

    /// <summary>Cancelled when the lease is lost. Pass it to the work that needs the seat.</summary>
    public CancellationToken Lost => _lost.Token;

    /// <summary>The refusal or outage by which the lease was lost, if it was.</summary>
    public LicenseException? LossCause => _cause;

    /// <summary>Throws unless the seat is held. One that ran out in a sleep is asked for first.</summary>
    /// <exception cref="LeaseLostException">The seat is not held.</exception>
    public async ValueTask EnsureHeldAsync(CancellationToken cancellationToken = default)
    {
        if (!IsHeld && _term.IsDue)
        {
            await RenewAsync(cancellationToken).ConfigureAwait(false);
        }
        if (!IsHeld)
        {
            var status = _term.Status;
            var reason = _isOver ? LicenseReason.NoSeat : LicenseReason.LeaseExpired;
            throw new LeaseLostException(status.IsValid ? status with { Reason = reason } : status, _cause);
        }
    }

    /// <summary>Asks the desk now, as the lease does by itself. See <see cref="IsHeld"/> for the outcome.</summary>
    public async Task RenewAsync(CancellationToken cancellationToken = default)
    {
        await _turn.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            if (_isOver)
            {
                return;
            }
            _term = _term.After(await _seat.RenewAsync(cancellationToken).ConfigureAwait(false));
            if (LossIn(_term) is not { } cause)
            {
                return;
            }
            _cause = cause;
            await EndAsync(tellDesk: cause is NotLicensedException).ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
        AnnounceLoss(); // Outside the turn, since a callback may dispose the lease.
    }

    /// <summary>Returns the seat. If the desk cannot be told, nothing is thrown and the lease lapses.</summary>
    public async ValueTask DisposeAsync()
    {
        await _turn.WaitAsync().ConfigureAwait(false);
        try
        {
            if (!_isOver)
            {
                await EndAsync(tellDesk: true).ConfigureAwait(false);
            }
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>As <see cref="DisposeAsync"/>, but it blocks.</summary>
    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    internal static async Task<LicenseLease> TakeAsync(LeasedSeat seat, Setup setup, CancellationToken cancellation)
    {
        try
        {
            var term = new LeaseTerm(await seat.TakeAsync(cancellation).ConfigureAwait(false), setup.Time);
            var cause = LossIn(term);
            if (cause is null && term.IsRunning)
            {
                var lease = new LicenseLease(seat, setup, term);
                _ = lease.KeepAsync();
                return lease;
            }
            if (term.Problem is null) // After a refusal, a seat that was here stays as it was.
            {
                await seat.LeaveAsync(term.Status.License, tellDesk: true).ConfigureAwait(false);
            }
            throw cause ?? term.Problem
                ?? new NotLicensedException(term.Status with { Reason = LicenseReason.LeaseExpired });
        }
        catch
        {
            seat.StepAside();
            throw;
        }
    }

    /// <summary>What has ended the lease, or null while there is hope.</summary>
    private static LicenseException? LossIn(LeaseTerm term)
    {
        if (term.Problem is not { } problem)
        {
            return term.Status.IsValid ? null : new NotLicensedException(term.Status);
        }
        var isFinal = problem is LicenseRefusedException refusal
            && (Refusals.EndsLicense(refusal) || refusal.Code == Refusals.UpdatesExpired);
        var anAnswerHelps = term.Status.IsValid || term.Status.Reason is LicenseReason.LeaseExpired
            or LicenseReason.FileExpired or LicenseReason.NeedsOnline or LicenseReason.ClockSetBack;
        return !isFinal && anAnswerHelps && (term.IsRunning || term.FailingFor < Patience) ? null : problem;
    }

    private async Task KeepAsync()
    {
        while (await _timer.WaitForNextTickAsync().ConfigureAwait(false))
        {
            try
            {
                if (_term.IsDue)
                {
                    await RenewAsync().ConfigureAwait(false);
                }
            }
            catch (ObjectDisposedException)
            {
                _timer.Dispose(); // The service has gone, so the lease can only lapse.
            }
            catch (Exception error)
            {
                _setup.Log.Warn("The lease was not renewed, which will be tried again.", error);
            }
        }
    }

    private Task EndAsync(bool tellDesk)
    {
        _isOver = true;
        _timer.Dispose();
        return _seat.LeaveAsync(_term.Status.License, tellDesk);
    }

    private void AnnounceLoss()
    {
        try
        {
            _lost.Cancel();
        }
        catch (AggregateException error)
        {
            _setup.Log.Warn("A callback of a lost lease failed.", error);
        }
    }
}
