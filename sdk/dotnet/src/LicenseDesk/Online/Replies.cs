using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace LicenseDesk.Online;

/// <summary>A reply that the desk has signed, with the time by the desk's clock.</summary>
internal sealed class Reply(DateTimeOffset at, int status, byte[] body)
{
    public DateTimeOffset At { get; } = at;

    /// <summary>What a success holds. Anything else throws the desk's refusal.</summary>
    public T Data<T>(JsonTypeInfo<T> shape)
    {
        try
        {
            using var document = JsonDocument.Parse(body);
            var root = document.RootElement;
            if (status != 200)
            {
                throw root.Deserialize(DeskJson.Default.RefusalBody)?.ToException(status) ?? throw new JsonException();
            }
            return (root.TryGetProperty("data", out var data) ? data : root).Deserialize(shape)
                ?? throw new JsonException();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new ServerUntrustedException("The license server sent an answer that this program cannot read.");
        }
    }
}

internal sealed record RefusalBody(
    string? Message,
    string? ErrorCode,
    string? PurchaseUrl,
    DateTimeOffset? RetryAt,
    int? MovesLeft,
    DateTimeOffset? UpdatesUntil)
{
    public LicenseRefusedException ToException(int status) =>
        new(Message ?? "The license server refused.", ErrorCode ?? $"HTTP_{status}")
        {
            PurchaseUrl = PurchaseUrl,
            RetryAt = RetryAt,
            MovesLeft = MovesLeft ?? 0,
            UpdatesUntil = UpdatesUntil,
        };
}

/// <summary>A license's terms, as a validation or a login states them.</summary>
internal sealed record Terms(
    string LicenseId,
    string LicenseType,
    string? Plan,
    string Tier,
    string[] Features,
    Dictionary<string, long> Limits,
    DateTimeOffset? ExpiresAt,
    DateTimeOffset? PaidUntil,
    int? GraceDays,
    int? LeaseMinutes,
    DateTimeOffset? UpdatesUntil)
{
    public const string TrialType = "demo";

    public bool AreThoseOf(License license) =>
        LicenseType == (license.IsTrial ? TrialType : license.Plan)
        && Tier == license.Tier
        && (PaidUntil ?? ExpiresAt)?.AddDays(GraceDays ?? 0) == license.EndsAt
        && license.Features.SetEquals(Features)
        && Limits.ToHashSet().SetEquals(license.Limits)
        && Times.OfLease(LeaseMinutes) == license.LeaseLength
        && UpdatesUntil == license.UpdatesUntil;
}

// These hold secrets, so they are classes: a record would print its members.

/// <summary>A license file and, for a trial, perhaps its key.</summary>
internal sealed class Grant
{
    public required string LicenseFile { get; init; }
    public string? LicenseKey { get; init; }
}

/// <summary>The answer to a login or a refresh.</summary>
internal sealed class Session
{
    public required string AccessToken { get; init; }
    public required string RefreshToken { get; init; }
    public required Terms Subscription { get; init; }
}

/// <summary>The signature of a challenge, or the token of the revocation list.</summary>
internal sealed class Signed
{
    public string? Signature { get; init; }
    public string? Token { get; init; }
}
