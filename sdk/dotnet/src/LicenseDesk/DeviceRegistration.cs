namespace LicenseDesk;

/// <summary>How the desk sees this computer. It grants nothing.</summary>
/// <param name="DeviceStatus">"pending", "trial", "licensed", "expired" or "blocked".</param>
/// <param name="IsNew">Whether the desk had not heard of it before.</param>
/// <param name="HasLicense">Whether it has a seat.</param>
/// <param name="CanStartTrial">Whether to offer the customer a trial.</param>
/// <param name="PurchaseUrl">Where the customer can buy.</param>
public sealed record DeviceRegistration(
    string DeviceStatus, bool IsNew, bool HasLicense, bool CanStartTrial, string? PurchaseUrl);
