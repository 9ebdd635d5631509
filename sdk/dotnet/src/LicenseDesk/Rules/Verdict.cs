namespace LicenseDesk.Rules;

/// <summary>The clock, the latest time known so far, and the date of the release that is running.</summary>
internal readonly record struct Moment(DateTimeOffset Clock, DateTimeOffset Seen, DateTimeOffset? ReleasedAt)
{
    public DateTimeOffset Now => Times.Later(Clock, Seen);
}

/// <summary>Whether a license unlocks the program here and now. Nothing here reads or asks.</summary>
internal static class Verdict
{
    // A wrong time zone, or a clock that another system keeps in local time.
    private static readonly TimeSpan ClockSlack = Times.Day;

    /// <summary>The first license that is valid, or else the failure that matters most to the customer.</summary>
    public static LicenseStatus Best(IEnumerable<Candidate> candidates, LicenseReason? fault, Moment moment)
    {
        var judged = candidates.Select(each => Judge(each, moment)).ToList();
        return judged.Find(status => status.IsValid)
            ?? judged.Find(status => status.License is { IsTrial: false })
            ?? (fault is { } reason ? new LicenseStatus(reason) : judged.FirstOrDefault())
            ?? new LicenseStatus(LicenseReason.NoLicense);
    }

    public static LicenseStatus Judge(Candidate candidate, Moment moment)
    {
        var (holding, fit) = candidate;
        var license = holding.License;
        LicenseReason? tooNew = license.Covers(moment.ReleasedAt) ? null : LicenseReason.UpdatesExpired;
        var reason = fit.Objection ?? holding.Ended ?? tooNew ?? TooLate(holding, moment) ?? LicenseReason.Ok;
        return new LicenseStatus(reason, license)
        {
            DaysLeft = license.EndsAt - moment.Now is { } left ? Math.Max((int)Math.Ceiling(left.TotalDays), 0) : null,
            OfflineUntil = holding.OfflineUntil,
            IsDonglePresent = fit.IsDonglePresent,
        };
    }

    private static LicenseReason? TooLate(Holding holding, Moment moment)
    {
        var (license, now) = (holding.License, moment.Now);
        if (license.EndsAt is null && license.FileEndsAt is null && !holding.IsTethered)
        {
            return null; // This license has no end, so a dead clock battery locks nobody out.
        }
        if (now - moment.Clock > Times.Longer(Times.Skew, Times.Shorter(ClockSlack, license.LeaseLength)))
        {
            return LicenseReason.ClockSetBack; // Otherwise time would stand still while the clock stays back.
        }
        if (license.EndsAt <= now)
        {
            return LicenseReason.Expired;
        }
        if (license.Floats && holding.OfflineUntil is { } leaseEnd)
        {
            return leaseEnd <= now ? LicenseReason.LeaseExpired : null;
        }
        if (license.FileEndsAt <= now)
        {
            return LicenseReason.FileExpired;
        }
        return holding.IsTethered && !(holding.OfflineUntil > now) ? LicenseReason.NeedsOnline : null;
    }
}
