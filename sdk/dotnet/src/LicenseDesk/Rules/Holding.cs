using LicenseDesk.Storage;
using LicenseDesk.Tokens;

namespace LicenseDesk.Rules;

/// <summary>A license with all that has been signed about it. A tethered one needs the desk every 7 days.</summary>
internal sealed record Holding(
    string Name,
    LicenseRecord Record,
    License License,
    LicenseReason? Ended,
    bool IsTethered,
    DateTimeOffset? OfflineUntil)
{
    /// <summary>Best first: paid ones before trials, then the one that the customer got last.</summary>
    public static List<Holding> Gather(IReadOnlyCollection<string> fileNames, Setup setup, State state)
    {
        var held = new List<Holding>();
        string[] names = [State.KeyName, State.LoginName, State.TrialName, .. fileNames];
        foreach (var name in names.Distinct().Where(state.Records.ContainsKey))
        {
            try
            {
                held.Add(Of(name, setup.Keys, state));
            }
            catch (BadTokenException)
            {
                setup.Log.Warn("A stored license is signed by a key that is no longer pinned.");
            }
        }
        return [.. held.OrderBy(each => each.License.IsTrial).ThenByDescending(each => each.Record.Since)];
    }

    public static Holding Of(string name, PinnedKeys keys, State state)
    {
        var record = state.Records[name];
        var ended = Refusals.Ending(record.Refusal);
        var offlineUntil = record.ConfirmedAt + Times.Offline;
        License license;
        if (record.Login is { } login)
        {
            var access = keys.ReadAccess(record.Token);
            license = access.ToLicense(login.Subscription, login.Binding);
            offlineUntil = record.ConfirmedAt is null ? null : access.OfflineUntil;
            ended ??= access.Ending;
        }
        else
        {
            license = keys.ReadLicense(record.Token);
            license = license with { Customer = license.Customer ?? record.Customer };
        }

        var lastGood = Times.Later(license.IssuedAt, record.ConfirmedAt);
        ended = state.Revocations?.Ending(license.Id, lastGood) ?? ended;

        if (license.Floats && (license.FileEndsAt ?? offlineUntil) is { } leaseEnd)
        {
            // A clock may be five minutes fast, which is longer than a short lease.
            ended ??= record.Returned ? LicenseReason.NoSeat : null;
            return new Holding(name, record, license, ended, IsTethered: true, leaseEnd + record.ClockAhead);
        }
        var isTethered = license.NeedsOnlineChecks || name is State.KeyName or State.TrialName;
        return new Holding(name, record, license, ended, isTethered, isTethered ? offlineUntil : null);
    }
}
