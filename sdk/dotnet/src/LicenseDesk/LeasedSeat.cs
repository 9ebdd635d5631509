using LicenseDesk.Online;
using LicenseDesk.Rules;
using LicenseDesk.Storage;

namespace LicenseDesk;

/// <summary>The seat behind a <see cref="LicenseLease"/>: taking, renewing and returning it.</summary>
internal sealed class LeasedSeat(Keeper keeper, Setup setup, string? givenKey, UsbDrive? drive)
{
    private string? _key = givenKey;
    private FileStream? _presence;

    // The stored key, if it gave no seat at first and another license stood in.
    private (string? LicenseId, string Key)? _passedOver;

    public async Task<Outcome> TakeAsync(CancellationToken cancellation)
    {
        if (setup.IsDevelopment)
        {
            return new Outcome(LicenseStatus.Development, null, setup.Clock);
        }
        if (_key is not null)
        {
            return await AskAsync(_key, afresh: true, cancellation).ConfigureAwait(false);
        }
        var stored = await keeper.VisitAsync(visit => Task.FromResult(visit.State.StoredKey), cancellation)
            .ConfigureAwait(false);
        return await (stored is null
            ? keeper.LookAsync(insist: false, cancellation)
            : TakeStoredAsync(stored, cancellation)).ConfigureAwait(false);
    }

    public async Task<Outcome> RenewAsync(CancellationToken cancellation)
    {
        if (setup.IsDevelopment)
        {
            return new Outcome(LicenseStatus.Development, null, setup.Clock);
        }
        if (_key is not null)
        {
            return await AskAsync(_key, afresh: false, cancellation).ConfigureAwait(false);
        }
        var best = await keeper.LookAsync(insist: true, cancellation).ConfigureAwait(false);
        // If the key has got its seat after all, this lease takes it over, so that it is returned.
        return best.Status.IsValid && _passedOver is var (id, key) && id == best.Status.License?.Id
            ? await TakeStoredAsync(key, cancellation).ConfigureAwait(false)
            : best;
    }

    /// <summary>Stops counting among this computer's users of the seat.</summary>
    public void StepAside()
    {
        _presence?.Dispose();
        _presence = null;
    }

    /// <summary>The last user of a floating seat gives it up: here at once, and then at the desk.</summary>
    public async Task LeaveAsync(License? license, bool tellDesk)
    {
        StepAside();
        if (_key is not { } key || license is not { Floats: true })
        {
            return;
        }
        try
        {
            await keeper.VisitAsync(visit => ReturnAsync(visit, key, license, tellDesk), CancellationToken.None)
                .ConfigureAwait(false);
        }
        catch (Exception error) when (error is LicenseException or ObjectDisposedException)
        {
            setup.Log.Warn($"The lease was not returned, and will lapse by itself. {error.Message}");
        }
    }

    /// <summary>A name for the users of one seat. Computers that share a home folder share no seat.</summary>
    private static string GroupOf(License license, Machine machine) =>
        $"lease-{Digest.OfParts(license.Id, machine.Id ?? "")[..16]}";

    private async Task<bool> ReturnAsync(Visit visit, string key, License license, bool tellDesk)
    {
        if (FileLocks.IsAnyonePresent(setup.Folders.State, GroupOf(license, visit.Machine)))
        {
            return false;
        }
        foreach (var each in Holding.Gather([], setup, visit.State))
        {
            each.Record.Returned |= each.License.Id == license.Id && each.License.Floats;
        }
        keeper.UsesLease = false;
        keeper.Survey(visit);
        if (tellDesk)
        {
            visit.SaveIfPossible(); // The process may end before the desk has answered.
            await new Seats(visit).ReturnLeaseAsync(key, license).ConfigureAwait(false);
        }
        return true;
    }

    /// <summary>The key's seat or, if the key is of no use, any other license here that is.</summary>
    private async Task<Outcome> TakeStoredAsync(string key, CancellationToken cancellation)
    {
        var own = await AskAsync(key, afresh: true, cancellation).ConfigureAwait(false);
        if (!own.Status.IsValid && keeper.HoldsSeveral)
        {
            var other = await keeper.LookAsync(insist: false, cancellation).ConfigureAwait(false);
            if (other.Status.IsValid)
            {
                StepAside();
                _passedOver = (own.Status.License?.Id, key);
                return other with { Problem = null }; // That was the key's.
            }
        }
        _key = key;
        return own;
    }

    private Task<Outcome> AskAsync(string key, bool afresh, CancellationToken cancellation) =>
        keeper.VisitAsync(
            async visit =>
            {
                var problem = keeper.Problem = await AskDeskAsync(visit, key, afresh).ConfigureAwait(false);
                var moment = keeper.Survey(visit).Moment;
                var status = SeatOf(visit, key) is { } seat
                    ? Verdict.Judge(seat, moment)
                    : new LicenseStatus(LicenseReason.NoLicense);
                if (status.License is { } license)
                {
                    _presence ??= FileLocks.BePresent(setup.Folders.State, GroupOf(license, visit.Machine));
                }
                return new Outcome(status, problem, moment.Now);
            },
            cancellation);

    /// <summary>Returns the refusal or the outage, if there was one.</summary>
    private async Task<LicenseException?> AskDeskAsync(Visit visit, string key, bool afresh)
    {
        var seat = SeatOf(visit, key);
        try
        {
            if (afresh || seat is null)
            {
                await new Seats(visit).ActivateAsync(key, setup.DongleId(drive), replace: false).ConfigureAwait(false);
                return null;
            }
            return seat.Fit.Objection is null ? await new Seats(visit).ValidateAsync(seat).ConfigureAwait(false) : null;
        }
        catch (LicenseException error)
        {
            if (error is LicenseRefusedException refusal && Refusals.EndsLicense(refusal))
            {
                seat?.Holding.Record.Refuse(refusal.Code, visit.State.Signed);
            }
            return error;
        }
    }

    private static Candidate? SeatOf(Visit visit, string key) =>
        visit.State.StoredKey == key ? visit.Candidates([]).Find(each => each.Holding.Name == State.KeyName) : null;
}
