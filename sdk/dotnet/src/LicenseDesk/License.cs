using System.Collections.Frozen;
using System.Text.Json;

namespace LicenseDesk;

/// <summary>What a license grants, as the desk signed it. Ask its status whether it is valid.</summary>
public sealed record License
{
    /// <summary>The license's id, which is not its key.</summary>
    public required string Id { get; init; }

    /// <summary>The customer's name or, for a login, their e-mail address.</summary>
    public string? Customer { get; init; }

    /// <summary>The plan's name in the catalog.</summary>
    public required string Plan { get; init; }

    /// <summary>The plan's tier, such as "pro".</summary>
    public required string Tier { get; init; }

    /// <summary>Whether this is a trial.</summary>
    public bool IsTrial { get; init; }

    /// <summary>When the license ends, any grace included. Null for a lifetime.</summary>
    public DateTimeOffset? EndsAt { get; init; }

    /// <summary>When the paid time ends, on a license with grace.</summary>
    public DateTimeOffset? PaidUntil { get; init; }

    /// <summary>The last moment whose releases the license unlocks. Null for no such limit.</summary>
    public DateTimeOffset? UpdatesUntil { get; init; }

    /// <summary>The names of the features that are on.</summary>
    public IReadOnlySet<string> Features { get; init; } = FrozenSet<string>.Empty;

    /// <summary>Each feature's value in the catalog. A login has only <c>true</c> for those that are on.</summary>
    public IReadOnlyDictionary<string, JsonElement> FeatureValues { get; init; } =
        FrozenDictionary<string, JsonElement>.Empty;

    /// <summary>The plan's limits.</summary>
    public IReadOnlyDictionary<string, long> Limits { get; init; } = FrozenDictionary<string, long>.Empty;

    /// <summary>What the license is tied to.</summary>
    public LicenseBinding Binding { get; init; } = new(BindingKind.None);

    /// <summary>How long a floating seat lasts without a renewal. Null if the seat does not float.</summary>
    public TimeSpan? LeaseLength { get; init; }

    /// <summary>When the desk signed these terms.</summary>
    public DateTimeOffset IssuedAt { get; init; }

    internal bool NeedsOnlineChecks { get; init; }

    /// <summary>Before <see cref="EndsAt"/> on a plan with <c>file_days</c> or floating seats.</summary>
    internal DateTimeOffset? FileEndsAt { get; init; }

    internal bool Floats => LeaseLength is not null;

    internal bool Covers(DateTimeOffset? releasedAt) => !(releasedAt > UpdatesUntil);

    /// <summary>Whether a program would act the same on both. A fresh file alone is no change.</summary>
    internal bool HasTermsOf(License other) =>
        (Id, Tier, EndsAt, UpdatesUntil) == (other.Id, other.Tier, other.EndsAt, other.UpdatesUntil)
        && Limits.ToHashSet().SetEquals(other.Limits)
        && FeaturesAsText().SetEquals(other.FeaturesAsText());

    private HashSet<(string, string)> FeaturesAsText() =>
        [.. FeatureValues.Select(each => (each.Key, each.Value.GetRawText()))];
}
