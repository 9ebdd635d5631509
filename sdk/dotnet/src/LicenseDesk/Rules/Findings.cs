namespace LicenseDesk.Rules;

/// <summary>Enough to judge by without touching the disk, which keeps a guarded call cheap.</summary>
internal sealed record Findings(
    IReadOnlyList<Candidate> Candidates, LicenseReason? Fault, Moment Moment, LicenseStatus Status)
{
    // Longer than the pause between background checks, so that those keep callers from waiting.
    private static readonly TimeSpan Fresh = TimeSpan.FromHours(1);

    public static Findings Of(IReadOnlyList<Candidate> candidates, LicenseReason? fault, Moment moment) =>
        new(candidates, fault, moment, Verdict.Best(candidates, fault, moment));

    /// <summary>Null if it is time to look again: the findings are old, or the verdict has turned.</summary>
    public LicenseStatus? StatusAt(DateTimeOffset clock)
    {
        if ((clock - Moment.Clock).Duration() > Times.Shorter(Fresh, Status.License?.LeaseLength / 2))
        {
            return null;
        }
        var now = Verdict.Best(Candidates, Fault, Moment with { Clock = clock, Seen = Moment.Now });
        var isSame = (now.Reason, now.DaysLeft) == (Status.Reason, Status.DaysLeft)
            && ReferenceEquals(now.License, Status.License);
        return isSame ? Status : null;
    }
}
