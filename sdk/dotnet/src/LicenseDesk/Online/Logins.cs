using System.Text.Json.Nodes;
using LicenseDesk.Rules;
using LicenseDesk.Storage;
using LicenseDesk.Tokens;

namespace LicenseDesk.Online;

/// <summary>Logging in and out, and keeping a login's tokens fresh.</summary>
internal sealed class Logins(Visit visit)
{
    private const int RefreshTries = 3;

    private readonly State _state = visit.State;
    private readonly PinnedKeys _keys = visit.Setup.Keys;

    public async Task LogInAsync(string email, string password, bool replace)
    {
        var fields = visit.Device().With("email", email).With("password", password).With("replace", replace)
            .With("product", _keys.Product).WithRelease(visit.Setup.ReleasedAt);
        var session = await visit.CallAsync("/api/auth/login", fields, DeskJson.Default.Session).ConfigureAwait(false);
        _keys.ReadAccess(session.AccessToken);
        var here = new BindingClaim("machine", visit.Machine.Id, visit.Machine.Components(), Tolerance: 1);
        var record = new LicenseRecord { Token = session.AccessToken, Since = _state.Signed };
        Keep(record, session, here);
        _state.Records[State.LoginName] = record;
    }

    /// <summary>Here the login ends whatever happens. The desk is told if it can be.</summary>
    public async Task LogOutAsync()
    {
        if (!_state.Records.TryGetValue(State.LoginName, out var record))
        {
            return;
        }
        try
        {
            if (_keys.ReadAccess(record.Token).Exp <= _state.Seen.ToUnixTimeSeconds())
            {
                await RefreshAsync(visit.HoldingOf(State.LoginName), releasedAt: null).ConfigureAwait(false);
            }
            await visit.CallAsync("/api/auth/logout", [], DeskJson.Default.JsonElement, bearer: record.Token)
                .ConfigureAwait(false);
        }
        catch (LicenseException error)
        {
            visit.Setup.Log.Warn($"The license server was not told of the logout. {error.Message}");
        }
        finally
        {
            _state.Records.Remove(State.LoginName);
        }
    }

    /// <summary>A release that is too new takes no lease, and keeps any other login alive.</summary>
    public async Task<LicenseRefusedException?> ValidateAsync(Holding holding)
    {
        try
        {
            await RefreshAsync(holding, visit.Setup.ReleasedAt).ConfigureAwait(false);
            return null;
        }
        catch (LicenseRefusedException refusal) when (refusal.Code == Refusals.UpdatesExpired)
        {
            if (holding.License.Covers(visit.Setup.ReleasedAt) || !holding.License.Floats)
            {
                await RefreshAsync(holding, releasedAt: null).ConfigureAwait(false);
            }
            return refusal;
        }
    }

    private async Task RefreshAsync(Holding holding, DateTimeOffset? releasedAt)
    {
        var (record, login) = (holding.Record, holding.Record.Login!);
        try
        {
            var session = await RotateAsync(login, releasedAt).ConfigureAwait(false);
            _keys.ReadAccess(session.AccessToken);
            Keep(record, session, login.Binding);
        }
        catch (LicenseRefusedException refusal) when (Refusals.EndsLicense(refusal))
        {
            // A token that was spent on a lost reply ends the login through no fault of the customer's.
            // They keep their offline days, or their lease, in which to log in again.
            var hasTime = _state.Signed < record.ConfirmedAt + (holding.License.LeaseLength ?? Times.Offline);
            if (refusal.Code == Refusals.InvalidToken && login.InDoubt && hasTime)
            {
                throw;
            }
            record.Refuse(refusal.Code, _state.Signed);
        }
    }

    /// <summary>A used refresh token works for one more minute, so a lost reply is asked for at once.</summary>
    private async Task<Session> RotateAsync(Login login, DateTimeOffset? releasedAt)
    {
        // No token is risked on a desk that does not answer.
        await visit.Setup.RequireDesk().ChallengeAsync(visit.Cancellation).ConfigureAwait(false);
        var doubted = login.InDoubt;
        login.InDoubt = true;
        visit.SaveIfPossible(); // The process may end before the answer is stored.
        var fields = new JsonObject { ["refresh_token"] = login.RefreshToken }.WithRelease(releasedAt);
        for (var tries = 1; ; tries++)
        {
            try
            {
                // Closing the program at this moment must not cost the customer their login.
                return await visit.CallAsync("/api/auth/refresh", fields, DeskJson.Default.Session, mayCancel: false)
                    .ConfigureAwait(false);
            }
            catch (LicenseRefusedException)
            {
                login.InDoubt = doubted; // A refusal spends nothing.
                throw;
            }
            catch (LicenseException error)
                when (error is ServerUnreachableException or ServerUntrustedException && tries < RefreshTries)
            {
                doubted = true;
            }
        }
    }

    private void Keep(LicenseRecord record, Session session, BindingClaim binding)
    {
        record.Token = session.AccessToken;
        record.ClockAhead = visit.ClockAhead();
        record.Login = new Login
        {
            RefreshToken = session.RefreshToken,
            Subscription = session.Subscription,
            Binding = binding,
        };
        record.Confirm(_state.Signed);
    }
}
