namespace LicenseDesk.Hosting;

/// <summary>What a guarded member does when the license does not allow it.</summary>
public enum LicenseFailure
{
    /// <summary>It throws <see cref="NotLicensedException"/>. An async method faults its task.</summary>
    Throw,
    /// <summary>It returns its type's default. An async method completes with its result's default.</summary>
    ReturnDefault,
}

/// <summary>
/// Lets a member run only with a valid license. On a type, it covers each method and property of the
/// service. It works on services that are registered with <c>AddLicensedSingleton</c>,
/// <c>AddLicensedScoped</c> or <c>AddLicensedTransient</c>.
/// </summary>
[AttributeUsage(Guardable)]
public class LicenseCheckAttribute : Attribute
{
    private protected const AttributeTargets Guardable =
        AttributeTargets.Method | AttributeTargets.Property | AttributeTargets.Class | AttributeTargets.Interface;

    /// <summary>What the member does instead of running. It throws, unless you say otherwise.</summary>
    public LicenseFailure OnFailure { get; set; }

    internal virtual bool Admits(LicenseStatus status) => status.IsValid;

    internal virtual NotLicensedException Refuse(LicenseStatus status) => new(status);
}

/// <summary>As <see cref="LicenseCheckAttribute"/>, and the license must have the features.</summary>
[AttributeUsage(Guardable, AllowMultiple = true)]
public sealed class LicenseRequiredAttribute(string feature, params string[] more) : LicenseCheckAttribute
{
    private readonly string[] _features = [feature, .. more];

    /// <summary>The features that the member needs.</summary>
    public IReadOnlyList<string> Features => _features;

    /// <summary>Whether one of the features is enough.</summary>
    public bool Any { get; set; }

    internal override bool Admits(LicenseStatus status) =>
        Any ? status.HasAnyFeature(_features) : status.HasAllFeatures(_features);

    internal override NotLicensedException Refuse(LicenseStatus status) => new(status, _features);
}
