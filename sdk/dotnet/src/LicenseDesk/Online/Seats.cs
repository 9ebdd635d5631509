using System.Text.Json.Nodes;
using LicenseDesk.Rules;
using LicenseDesk.Storage;

namespace LicenseDesk.Online;

/// <summary>What the kit asks the desk about keys, trials and files, and what each answer does to the state.</summary>
internal sealed class Seats(Visit visit)
{
    private readonly State _state = visit.State;
    private readonly DateTimeOffset? _releasedAt = visit.Setup.ReleasedAt;

    public Task<DeviceRegistration> RegisterAsync() =>
        visit.CallAsync(visit.Route("register-device"), visit.Device(), DeskJson.Default.DeviceRegistration);

    public async Task StartTrialAsync(string? dongle)
    {
        var grant = await GrantAsync("demo", visit.Device(dongle: dongle)).ConfigureAwait(false);
        Keep(State.TrialName, grant.LicenseFile, grant.LicenseKey);
    }

    public async Task ActivateAsync(string key, string? dongle, bool replace)
    {
        if (key == "")
        {
            throw new LicenseException("Enter the license key.");
        }
        var fields = visit.Device(dongle: dongle).With("license_key", key).With("replace", replace);
        var grant = await GrantAsync("activate", fields.WithRelease(_releasedAt)).ConfigureAwait(false);
        Keep(State.KeyName, grant.LicenseFile, key);
    }

    /// <summary>Without a key, it is the activated license that gives up its seat.</summary>
    public async Task DeactivateAsync(string? key)
    {
        var held = visit.Candidates(DroppedFiles.Read(visit.Setup, _state).Names);
        var seat = held.Find(each => key is null ? each.Holding.Name == State.KeyName : !each.Holding.License.IsTrial)
            ?? throw new LicenseException("No key was activated here. For a license.lic, give its key.");
        var (license, stored) = (seat.Holding.License, seat.Holding.Record.Key);
        var freed = license.Id;
        JsonObject Fields() => visit.Device(license.Binding, seat.PluggedDongle).With("license_key", key ?? stored);
        try
        {
            if (key is not null) // Only the desk knows which license a typed key belongs to.
            {
                freed = (await TermsAsync(Fields()).ConfigureAwait(false)).LicenseId;
            }
            await ReleaseAsync(Fields()).ConfigureAwait(false);
        }
        catch (LicenseRefusedException refusal)
            when (refusal.Code == Refusals.DeviceMismatch && license.Floats && (key ?? stored) == stored)
        {
            // The lease has lapsed by itself.
        }
        foreach (var each in held.Where(each => each.Holding.License.Id == freed))
        {
            EndSeat(each.Holding);
        }
    }

    /// <summary>Asks first whether the plan still floats, since otherwise this would spend a move.</summary>
    public async Task ReturnLeaseAsync(string key, License license)
    {
        JsonObject Fields() => visit.Device(license.Binding, license.Binding.DongleId).With("license_key", key);
        if ((await TermsAsync(Fields()).ConfigureAwait(false)).LeaseMinutes > 0)
        {
            await ReleaseAsync(Fields()).ConfigureAwait(false);
        }
    }

    /// <summary>Returns a refusal that is about the license or this release, and throws any other.</summary>
    public async Task<LicenseRefusedException?> ValidateAsync(Candidate seat)
    {
        var (record, license) = (seat.Holding.Record, seat.Holding.License);
        try
        {
            await (license.Floats ? RenewLeaseAsync(seat) : ConfirmTermsAsync(seat)).ConfigureAwait(false);
            record.Confirm(_state.Signed);
            return null;
        }
        catch (LicenseRefusedException refusal) when (refusal.Code == Refusals.UpdatesExpired)
        {
            await FetchMovedUpdatesAsync(seat, refusal).ConfigureAwait(false);
            return refusal;
        }
        catch (LicenseRefusedException refusal) when (Refusals.EndsLicense(refusal))
        {
            // A file that works anywhere has its seat on one computer only.
            var roams = license.Binding.Kind is BindingKind.None && !seat.Holding.IsTethered;
            if (!(roams && refusal.Code == Refusals.DeviceMismatch))
            {
                record.Refuse(refusal.Code, _state.Signed);
            }
            return refusal;
        }
    }

    private async Task ConfirmTermsAsync(Candidate seat)
    {
        var terms = await TermsAsync(Naming(seat).WithRelease(_releasedAt)).ConfigureAwait(false);
        if (!terms.AreThoseOf(seat.Holding.License) || IsWearingOut(seat.Holding))
        {
            await FetchFileAsync(seat, _releasedAt).ConfigureAwait(false);
        }
    }

    /// <summary>A lease that has lapsed, or that another program here gave back, is taken again.</summary>
    private async Task RenewLeaseAsync(Candidate seat)
    {
        try
        {
            await FetchFileAsync(seat, _releasedAt).ConfigureAwait(false);
        }
        catch (LicenseRefusedException refusal)
            when (refusal.Code == Refusals.DeviceMismatch && seat.Holding.Record.Key is not null)
        {
            var fields = Naming(seat).WithRelease(_releasedAt);
            ReplaceFile(seat.Holding, await GrantAsync("activate", fields).ConfigureAwait(false));
        }
    }

    /// <summary>
    /// A refund moves the end of updates back, and a renewal may fall short of this release. A floating
    /// license skips the second case, since a fresh file would renew its lease.
    /// </summary>
    private async Task FetchMovedUpdatesAsync(Candidate seat, LicenseRefusedException refusal)
    {
        var license = seat.Holding.License;
        try
        {
            if (license.Covers(_releasedAt) || (refusal.UpdatesUntil != license.UpdatesUntil && !license.Floats))
            {
                await FetchFileAsync(seat, releasedAt: null).ConfigureAwait(false);
            }
        }
        catch (LicenseRefusedException)
        {
            // The first refusal is the one to report.
        }
    }

    /// <summary>Whether a fresh file would last longer, or would outlive an older pinned key.</summary>
    private bool IsWearingOut(Holding holding)
    {
        var license = holding.License;
        var endsEarly = license.FileEndsAt is not null && license.FileEndsAt != license.EndsAt;
        var hasAged = _state.Signed - license.IssuedAt >= Times.Day / 2;
        return (endsEarly && hasAged) || !visit.Setup.Keys.IsByFirst(holding.Record.Token);
    }

    private async Task FetchFileAsync(Candidate seat, DateTimeOffset? releasedAt)
    {
        var fields = Naming(seat).WithRelease(releasedAt).With("license_file", true);
        ReplaceFile(seat.Holding, await GrantAsync("validate", fields).ConfigureAwait(false));
    }

    private void ReplaceFile(Holding holding, Grant grant)
    {
        holding.Record.Token = grant.LicenseFile;
        holding.Record.Customer = holding.License.Customer;
        holding.Record.ClockAhead = visit.ClockAhead();
    }

    /// <summary>The file stays inside the state: as a <c>license.lic</c>, it would need no desk again.</summary>
    private void Keep(string name, string token, string? key) => _state.Records[name] = new LicenseRecord
    {
        Token = token,
        Since = _state.Signed,
        Key = key,
        ConfirmedAt = _state.Signed,
        ClockAhead = visit.ClockAhead(),
    };

    /// <summary>A <c>license.lic</c> for the seat, there now or put back later, ends with it.</summary>
    private void EndSeat(Holding holding)
    {
        _state.Records.Remove(holding.Name);
        if (holding.Record.Login is null)
        {
            var ended = new LicenseRecord { Token = holding.Record.Token, Since = holding.Record.Since };
            ended.Refuse(Refusals.DeviceMismatch, _state.Signed);
            _state.Records[holding.Name == State.KeyName ? State.NameOfFile(holding.License) : holding.Name] = ended;
        }
    }

    private JsonObject Naming(Candidate seat)
    {
        var fields = visit.Device(seat.Holding.License.Binding, seat.PluggedDongle);
        return seat.Holding.Record.Key is { } key
            ? fields.With("license_key", key)
            : fields.With("license_id", seat.Holding.License.Id);
    }

    private async Task<Grant> GrantAsync(string route, JsonObject fields)
    {
        var grant = await visit.CallAsync(visit.Route(route), fields, DeskJson.Default.Grant).ConfigureAwait(false);
        visit.Setup.Keys.ReadLicense(grant.LicenseFile);
        return grant;
    }

    private Task<Terms> TermsAsync(JsonObject fields) =>
        visit.CallAsync(visit.Route("validate"), fields, DeskJson.Default.Terms);

    // A reply that is not waited for would leave a license here whose seat the desk has freed.
    private async Task ReleaseAsync(JsonObject fields)
    {
        visit.Cancellation.ThrowIfCancellationRequested();
        await visit.CallAsync(visit.Route("deactivate"), fields, DeskJson.Default.JsonElement, mayCancel: false)
            .ConfigureAwait(false);
    }
}
