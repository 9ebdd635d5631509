namespace LicenseDesk;

/// <summary>English for the customer.</summary>
internal static class Wording
{
    public static string Of(LicenseStatus status)
    {
        var why = Of(status.Reason);
        if (status is { Reason: LicenseReason.UpdatesExpired, License.UpdatesUntil: { } until })
        {
            why += FormattableString.Invariant(
                $" The license covers the releases made until {until.UtcDateTime:yyyy-MM-dd}.");
        }
        if (status.HardwareIdPath is null)
        {
            return why;
        }
        var vendor = status.BotLink is null ? "the vendor" : $"the vendor's Telegram bot at {status.BotLink}";
        return $"{why} To get a license, send {status.HardwareIdPath} to {vendor}, "
            + "and put the license.lic that comes back in the same folder.";
    }

    private static string Of(LicenseReason reason) => reason switch
    {
        LicenseReason.Ok => "The license is valid.",
        LicenseReason.Development => "Development mode is on, so no license is checked.",
        LicenseReason.NoLicense => "There is no license on this computer.",
        LicenseReason.Unreadable => "The license file, or its folder, cannot be opened by this user.",
        LicenseReason.Damaged => "The license file is damaged. Save it again just as you received it.",
        LicenseReason.BadSignature => "The license file was changed, or is not from this program's vendor.",
        LicenseReason.WrongProduct => "The license file is for another product.",
        LicenseReason.WrongMachine => "The license is for another computer.",
        LicenseReason.NeedsRoot => "The license is tied to serial numbers that only root can read here. "
            + "Run the program as root, or have the license moved to this user's hardware id.",
        LicenseReason.DongleMissing => "Plug in the USB drive that the license is tied to.",
        LicenseReason.Expired => "The license has ended.",
        LicenseReason.FileExpired => "The license file has run out. Go online, or ask for a fresh one.",
        LicenseReason.LeaseExpired => "The floating seat has run out. Connect to the internet and try again.",
        LicenseReason.UpdatesExpired => "This version came out after the license's updates ended. "
            + "Renew the license, or use an earlier version.",
        LicenseReason.NeedsOnline => "The license has to be checked online. Connect to the internet and try again.",
        LicenseReason.ClockSetBack => "This computer's clock is behind a time that it has shown before. "
            + "Set it right. If it is right, go online or ask for a fresh license file.",
        LicenseReason.Revoked => "The license has been revoked.",
        LicenseReason.Suspended => "The license is suspended.",
        LicenseReason.Cancelled => "The license has been cancelled.",
        LicenseReason.UnknownLicense => "The license server no longer knows this license or its key.",
        LicenseReason.NoSeat => "This computer no longer has a seat on the license.",
        LicenseReason.Blocked => "This computer is blocked.",
        LicenseReason.LoggedOut => "The login has ended. Log in again.",
        LicenseReason.FeatureMissing => "The license does not include this feature.",
        _ => throw new ArgumentOutOfRangeException(nameof(reason)),
    };
}
