namespace LicenseDesk;

/// <summary>Why a program is licensed, or is not. Branch and translate on this.</summary>
public enum LicenseReason
{
    /// <summary>There is no file, activation, trial or login.</summary>
    NoLicense,
    /// <summary>The license is valid.</summary>
    Ok,
    /// <summary>Development mode is on, so no license is checked.</summary>
    Development,
    /// <summary>This user cannot open the license file.</summary>
    Unreadable,
    /// <summary>The license file holds no license.</summary>
    Damaged,
    /// <summary>No pinned key has signed the license file.</summary>
    BadSignature,
    /// <summary>The license file is for another product.</summary>
    WrongProduct,
    /// <summary>The license is for another computer.</summary>
    WrongMachine,
    /// <summary>The license is tied to serial numbers that only root can read.</summary>
    NeedsRoot,
    /// <summary>The license's USB drive is not plugged in.</summary>
    DongleMissing,
    /// <summary>The license has ended.</summary>
    Expired,
    /// <summary>The file has run out before its license, on a plan with <c>file_days</c>.</summary>
    FileExpired,
    /// <summary>A floating seat has run out, and the desk has not renewed it.</summary>
    LeaseExpired,
    /// <summary>This version came out after the license's updates ended.</summary>
    UpdatesExpired,
    /// <summary>The desk has not confirmed the license for seven days, or never has.</summary>
    NeedsOnline,
    /// <summary>The clock is behind a time that it has shown before.</summary>
    ClockSetBack,
    /// <summary>The desk has revoked the license.</summary>
    Revoked,
    /// <summary>The desk has suspended the license.</summary>
    Suspended,
    /// <summary>The license or subscription was cancelled.</summary>
    Cancelled,
    /// <summary>The desk no longer knows the license or its key.</summary>
    UnknownLicense,
    /// <summary>This computer no longer has a seat on the license.</summary>
    NoSeat,
    /// <summary>The desk has blocked this computer.</summary>
    Blocked,
    /// <summary>The login has ended.</summary>
    LoggedOut,
    /// <summary>The license lacks a feature. Only a <see cref="NotLicensedException"/> has this.</summary>
    FeatureMissing,
}
