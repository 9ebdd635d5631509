using System.Collections.Frozen;

namespace LicenseDesk;

/// <summary>Whether the program is licensed, why not, and what it may do.</summary>
/// <param name="Reason">Why it is valid, or is not.</param>
/// <param name="License">The license, also when it is not valid, so that it can be shown.</param>
public sealed record LicenseStatus(LicenseReason Reason, License? License = null)
{
    internal static readonly LicenseStatus Development = new(LicenseReason.Development) { DaysLeft = null };

    /// <summary>Whether the program is unlocked. If not, it has no features, limits or tier.</summary>
    public bool IsValid => Reason is LicenseReason.Ok or LicenseReason.Development;

    /// <summary>The reason in English, for the customer.</summary>
    public string Message => Wording.Of(this);

    /// <summary>The days until the license ends, rounded up. Null for a lifetime.</summary>
    public int? DaysLeft { get; init; } = 0;

    /// <summary>When the program locks unless the desk answers. Null if it needs no desk.</summary>
    public DateTimeOffset? OfflineUntil { get; init; }

    /// <summary>Whether the license's USB drive was plugged in at the last check.</summary>
    public bool IsDonglePresent { get; init; }

    /// <summary>The <c>hardware-id.txt</c> to send to the vendor, when a new license could help.</summary>
    public string? HardwareIdPath { get; init; }

    /// <summary>The tier of a valid license.</summary>
    public string? Tier => Granted?.Tier;

    /// <summary>The names of the features that are on.</summary>
    public IReadOnlySet<string> Features => Granted?.Features ?? FrozenSet<string>.Empty;

    internal string? BotLink { get; init; }

    private License? Granted => IsValid ? License : null;

    /// <summary>Whether the license is valid and has the feature.</summary>
    public bool HasFeature(string feature)
    {
        ArgumentNullException.ThrowIfNull(feature);
        return Reason is LicenseReason.Development || Features.Contains(feature);
    }

    /// <summary>Whether the license is valid and has at least one of the features.</summary>
    public bool HasAnyFeature(params string[] features) => features.Any(HasFeature);

    /// <summary>Whether the license is valid and has each of the features.</summary>
    public bool HasAllFeatures(params string[] features) => IsValid && features.All(HasFeature);

    /// <summary>The plan's limit, or the fallback if it sets none or the license is not valid.</summary>
    public long GetLimit(string name, long fallback = 0)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Reason is LicenseReason.Development
            ? long.MaxValue
            : Granted?.Limits.GetValueOrDefault(name, fallback) ?? fallback;
    }

    /// <summary>Returns this status if it is valid and has each of the features.</summary>
    /// <exception cref="NotLicensedException">It is not valid, or lacks a feature.</exception>
    public LicenseStatus Require(params string[] features) =>
        HasAllFeatures(features) ? this : throw new NotLicensedException(this, features);

    /// <summary>The reason and the message.</summary>
    public override string ToString() => $"{Reason}: {Message}";
}
