using System.Text.Json.Serialization;
using LicenseDesk.Online;
using LicenseDesk.Tokens;

namespace LicenseDesk.Storage;

/// <summary>What the kit remembers between runs.</summary>
internal sealed class State
{
    // The names of the records that hold a license themselves. The others are about a license.lic.
    public const string KeyName = "key";
    public const string TrialName = "trial";
    public const string LoginName = "login";

    public Dictionary<string, LicenseRecord> Records { get; set; } = [];

    public RevocationList? Revocations { get; set; }

    /// <summary>The latest time so far. Nothing is judged by an earlier one.</summary>
    public DateTimeOffset Seen { get; set; }

    /// <summary>The latest time that the desk has signed.</summary>
    public DateTimeOffset Signed { get; set; }

    [JsonIgnore]
    public string? StoredKey => Records.GetValueOrDefault(KeyName)?.Key;

    /// <summary>One for each seat, so that a colleague's file neither replaces nor revives this one.</summary>
    public static string NameOfFile(License license) =>
        $"file:{license.Id}:{license.Binding.MachineId}:{license.Binding.DongleId}";

    public void NoteClock(DateTimeOffset now) => Seen = Times.Later(Seen, now);

    /// <summary>A reply to a fresh nonce is the true time, whatever this clock has shown before.</summary>
    public void NoteReply(DateTimeOffset at) => Seen = Signed = at;

    /// <summary>
    /// A file newer than all before it is how the true time crosses an air gap. It could have been held
    /// back for the purpose, so when it turns time back, whatever needs online checks needs a new one.
    /// </summary>
    public void NoteFile(DateTimeOffset issuedAt, DateTimeOffset now)
    {
        if (issuedAt <= Signed)
        {
            return;
        }
        Signed = issuedAt;
        var believed = Times.Later(issuedAt, now);
        if (Seen - believed > Times.Day)
        {
            Seen = believed;
            foreach (var record in Records.Values)
            {
                record.ConfirmedAt = null;
            }
        }
        NoteClock(believed);
    }

    /// <summary>An older list never replaces a newer. Of two from one second, the live one is later.</summary>
    public void NoteRevocations(RevocationList list, bool isLive)
    {
        if (Revocations is null || list.Iat > Revocations.Iat || (isLive && list.Iat == Revocations.Iat))
        {
            Revocations = list;
        }
    }
}

/// <summary>One license, and the desk's last word on it.</summary>
internal sealed class LicenseRecord
{
    /// <summary>The newest license file, or a login's access token.</summary>
    public required string Token { get; set; }

    /// <summary>When the customer got the license.</summary>
    public required DateTimeOffset Since { get; set; }

    public string? Key { get; set; }

    /// <summary>The <c>license.lic</c> last read, which <see cref="Token"/> may have replaced.</summary>
    public string? Dropped { get; set; }

    public Login? Login { get; set; }

    public DateTimeOffset? ConfirmedAt { get; set; }

    public string? Refusal { get; set; }

    public DateTimeOffset RefusedAt { get; set; }

    /// <summary>From an earlier file, since one that is fetched by the license's id names nobody.</summary>
    public string? Customer { get; set; }

    /// <summary>Whether its lease was given back, so that asking for the status takes no new one.</summary>
    public bool Returned { get; set; }

    /// <summary>By how much this clock led the desk's when the token came.</summary>
    public TimeSpan ClockAhead { get; set; }

    public void Confirm(DateTimeOffset at) => (ConfirmedAt, Refusal, Returned) = (at, null, false);

    public void Refuse(string code, DateTimeOffset at) => (Refusal, RefusedAt) = (code, at);
}

internal sealed class Login
{
    public required string RefreshToken { get; init; }

    public required Terms Subscription { get; init; }

    /// <summary>The computer as it was at the login.</summary>
    public required BindingClaim Binding { get; init; }

    /// <summary>Whether the refresh token was sent, and no answer came.</summary>
    public bool InDoubt { get; set; }
}
