namespace LicenseDesk;

/// <summary>The status before and after a change of its reason or its terms.</summary>
public sealed class LicenseChangedEventArgs(LicenseStatus previous, LicenseStatus current) : EventArgs
{
    /// <summary>The status before. At the start it is <see cref="LicenseReason.NoLicense"/>.</summary>
    public LicenseStatus Previous { get; } = previous;

    /// <summary>The status after.</summary>
    public LicenseStatus Current { get; } = current;
}
