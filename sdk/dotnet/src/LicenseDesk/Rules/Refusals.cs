namespace LicenseDesk.Rules;

/// <summary>The refusals that are about the license. Any other, such as a 429, changes nothing.</summary>
internal static class Refusals
{
    public const string DeviceMismatch = "DEVICE_MISMATCH";
    public const string InvalidToken = "INVALID_TOKEN";

    /// <summary>This ends nothing: it is about one release, and older ones still work.</summary>
    public const string UpdatesExpired = "UPDATES_EXPIRED";

    public static bool EndsLicense(LicenseRefusedException refusal) => Ending(refusal.Code) is not null;

    public static LicenseReason? Ending(string? code) => code switch
    {
        "INVALID_LICENSE" => LicenseReason.UnknownLicense,
        "LICENSE_REVOKED" => LicenseReason.Revoked,
        "LICENSE_SUSPENDED" => LicenseReason.Suspended,
        "LICENSE_EXPIRED" or "SUBSCRIPTION_EXPIRED" => LicenseReason.Expired,
        DeviceMismatch or "MAX_ACTIVATIONS" => LicenseReason.NoSeat,
        "DEVICE_BLOCKED" => LicenseReason.Blocked,
        "ACCOUNT_DISABLED" or InvalidToken => LicenseReason.LoggedOut,
        _ => null,
    };
}
