using System.Collections.Frozen;
using System.Text.Json;
using System.Text.Json.Serialization;
using LicenseDesk.Online;

namespace LicenseDesk.Tokens;

internal sealed record TokenHeader(string? Alg, string? Typ, string? Kid);

internal sealed record Audience(string? Aud);

/// <summary>What a <c>license.lic</c> says.</summary>
internal sealed record LicenseClaims(
    string Sub,
    string? Name,
    string Plan,
    string Tier,
    bool Trial,
    DateTimeOffset? EndsAt,
    Dictionary<string, JsonElement> Features,
    Dictionary<string, long> Limits,
    BindingClaim Binding,
    bool Online,
    long Iat,
    long? Exp,
    DateTimeOffset? PaidUntil,
    int? LeaseMinutes,
    DateTimeOffset? UpdatesUntil)
{
    public License ToLicense() => new()
    {
        Id = Sub,
        Customer = Name,
        Plan = Plan,
        Tier = Tier,
        IsTrial = Trial,
        EndsAt = EndsAt,
        Features = Features.Where(each => IsOn(each.Value)).Select(each => each.Key).ToFrozenSet(),
        FeatureValues = Features.AsReadOnly(),
        Limits = Limits.AsReadOnly(),
        Binding = Binding.ToBinding(),
        NeedsOnlineChecks = Online,
        IssuedAt = DateTimeOffset.FromUnixTimeSeconds(Iat),
        FileEndsAt = Exp is { } end ? DateTimeOffset.FromUnixTimeSeconds(end) : null,
        PaidUntil = PaidUntil,
        LeaseLength = Times.OfLease(LeaseMinutes),
        UpdatesUntil = UpdatesUntil,
    };

    private static bool IsOn(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.True => true,
        JsonValueKind.Number => value.GetDouble() != 0,
        JsonValueKind.String => value.GetString() != "",
        JsonValueKind.Array => value.GetArrayLength() > 0,
        JsonValueKind.Object => value.EnumerateObject().Any(),
        _ => false,
    };
}

internal sealed record BindingClaim(
    string Kind,
    string? Hash,
    Dictionary<string, string>? Components,
    int Tolerance,
    string? Dongle = null,
    Dictionary<string, string>? Serial = null)
{
    public LicenseBinding ToBinding() => new(KnownKind(), Hash, Dongle)
    {
        Tolerance = Tolerance,
        Components = Components ?? [],
        Serial = Serial ?? [],
    };

    private BindingKind KnownKind() => Kind switch
    {
        "none" => BindingKind.None,
        "machine" => BindingKind.Machine,
        "dongle" => BindingKind.Dongle,
        "either" => BindingKind.Either,
        "both" => BindingKind.Both,
        _ => BindingKind.Unknown,
    };
}

/// <summary>What a login's access token says.</summary>
internal sealed record AccessClaims(
    string Email,
    string SubscriptionStatus,
    DateTimeOffset? ExpiresAt,
    DateTimeOffset? OfflineUntil,
    long Iat,
    long Exp)
{
    private static readonly JsonElement True = JsonDocument.Parse("true").RootElement;

    [JsonIgnore]
    public LicenseReason? Ending => SubscriptionStatus switch
    {
        "active" => null,
        "expired" => LicenseReason.Expired,
        _ => LicenseReason.Cancelled,
    };

    public License ToLicense(Terms subscription, BindingClaim binding) => new()
    {
        Id = subscription.LicenseId,
        Customer = Email,
        Plan = subscription.Plan ?? subscription.LicenseType,
        Tier = subscription.Tier,
        IsTrial = subscription.LicenseType == Terms.TrialType,
        EndsAt = ExpiresAt,
        Features = subscription.Features.ToFrozenSet(),
        FeatureValues = subscription.Features.ToFrozenDictionary(name => name, _ => True),
        Limits = subscription.Limits.AsReadOnly(),
        Binding = binding.ToBinding(),
        NeedsOnlineChecks = true,
        IssuedAt = DateTimeOffset.FromUnixTimeSeconds(Iat),
        PaidUntil = subscription.PaidUntil,
        LeaseLength = Times.OfLease(subscription.LeaseMinutes),
        UpdatesUntil = subscription.UpdatesUntil,
    };
}

/// <summary>The ids of the licenses that the desk has withdrawn.</summary>
internal sealed record RevocationList(long Iat, string[]? Revoked, string[]? Suspended, string[]? Cancelled)
{
    /// <summary>What the list says of a license, unless the desk has vouched for that license since.</summary>
    public LicenseReason? Ending(string id, DateTimeOffset lastGood) =>
        Iat < lastGood.ToUnixTimeSeconds() ? null
        : Revoked?.Contains(id) == true ? LicenseReason.Revoked
        : Cancelled?.Contains(id) == true ? LicenseReason.Cancelled
        : Suspended?.Contains(id) == true ? LicenseReason.Suspended
        : null;
}
