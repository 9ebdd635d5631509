using System.Net;

namespace LicenseDesk;

/// <summary>
/// One product's license on this computer. It is safe across threads and processes. A call to the desk
/// can throw <see cref="LicenseRefusedException"/>, <see cref="ServerUnreachableException"/> or
/// <see cref="ServerUntrustedException"/>, unless it says otherwise.
/// </summary>
public interface ILicenseService
{
    /// <summary>Raised on the thread pool, in order, when the status's reason or terms change.</summary>
    event EventHandler<LicenseChangedEventArgs>? StatusChanged;

    /// <summary>As <see cref="GetStatusAsync"/>, but it blocks in the rare case that it has to look.</summary>
    LicenseStatus Status { get; }

    /// <summary>The license, also when it is not valid.</summary>
    License? CurrentLicense { get; }

    /// <summary>Whether the program is unlocked.</summary>
    bool IsValid { get; }

    /// <summary>Whether the license's USB drive was plugged in at the last check.</summary>
    bool IsDonglePresent { get; }

    /// <summary>The names of the features that are on.</summary>
    IReadOnlySet<string> Features { get; }

    /// <summary>Why the last online check gave no verdict, if it gave none.</summary>
    LicenseException? LastProblem { get; }

    /// <summary>The desk's answer to the last registration in this run.</summary>
    DeviceRegistration? Registration { get; }

    /// <inheritdoc cref="LicenseStatus.HasFeature"/>
    bool HasFeature(string feature);

    /// <inheritdoc cref="LicenseStatus.HasAnyFeature"/>
    bool HasAnyFeature(params string[] features);

    /// <inheritdoc cref="LicenseStatus.GetLimit"/>
    long GetLimit(string name, long fallback = 0);

    /// <summary>
    /// The status from memory. At first, after an hour, and when a term runs out, it looks at the files
    /// again and asks the desk if that is due. An outage throws nothing.
    /// </summary>
    ValueTask<LicenseStatus> GetStatusAsync(CancellationToken cancellationToken = default);

    /// <summary>Reads the files and drives now, and validates with the desk. An outage throws nothing.</summary>
    Task<LicenseStatus> CheckAsync(CancellationToken cancellationToken = default);

    /// <summary>Checks and registers now, and checks again at each interval. It returns when cancelled.</summary>
    Task WatchAsync(CancellationToken cancellationToken = default);

    /// <summary>Tells the desk of this computer, and learns whether it may start a trial.</summary>
    Task<DeviceRegistration> RegisterAsync(CancellationToken cancellationToken = default);

    /// <summary>Starts this computer's trial, or gets the running one again.</summary>
    Task<LicenseStatus> StartTrialAsync(UsbDrive? drive = null, CancellationToken cancellationToken = default);

    /// <summary>Takes a seat.</summary>
    /// <param name="key">The license key, as the customer typed it.</param>
    /// <param name="replace">Whether a full license moves its stalest seat here, as one of the plan's moves.</param>
    /// <param name="drive">The dongle, on a plan that has one. Null takes the only drive plugged in.</param>
    /// <param name="cancellationToken">Stops waiting. The desk may still have given the seat.</param>
    Task<LicenseStatus> ActivateAsync(
        string key, bool replace = false, UsbDrive? drive = null, CancellationToken cancellationToken = default);

    /// <summary>Gives the seat up, as one of the plan's moves. A <c>license.lic</c> needs its key.</summary>
    Task<LicenseStatus> DeactivateAsync(string? key = null, CancellationToken cancellationToken = default);

    /// <summary>Unlocks by an account's subscription. The password is sent once and not kept.</summary>
    Task<LicenseStatus> LogInAsync(
        string email, string password, bool replace = false, CancellationToken cancellationToken = default);

    /// <summary>Ends the login here, and tells the desk if it can be reached.</summary>
    Task<LicenseStatus> LogOutAsync(CancellationToken cancellationToken = default);

    /// <summary>
    /// Holds a floating seat until the lease is disposed. No key means the stored one, or any other
    /// license that is here. A license that does not float is activated and watched, and keeps its seat.
    /// </summary>
    Task<LicenseLease> LeaseAsync(
        string? key = null, UsbDrive? drive = null, CancellationToken cancellationToken = default);

    /// <summary>Saves a picked <c>license.lic</c>, in any encoding.</summary>
    /// <exception cref="NotLicensedException">It is no license for here, and has replaced nothing.</exception>
    Task<LicenseStatus> InstallAsync(ReadOnlyMemory<byte> file, CancellationToken cancellationToken = default);

    /// <summary>Saves the pasted text of a <c>license.lic</c>.</summary>
    /// <exception cref="NotLicensedException">It is no license for here, and has replaced nothing.</exception>
    Task<LicenseStatus> InstallAsync(string text, CancellationToken cancellationToken = default);

    /// <summary>Writes <c>hardware-id.txt</c> and returns its path. The kit also does so by itself.</summary>
    Task<string> WriteHardwareIdAsync(
        string? path = null, UsbDrive? drive = null, CancellationToken cancellationToken = default);

    /// <summary>This computer, as the kit reads it.</summary>
    Task<Machine> GetMachineAsync(CancellationToken cancellationToken = default);

    /// <summary>The USB drives that are plugged in and could serve as a dongle.</summary>
    Task<IReadOnlyList<UsbDrive>> GetDrivesAsync(CancellationToken cancellationToken = default);

    /// <summary>Challenges the server, and sees whether its name leads outside your networks.</summary>
    Task<ServerReport> InspectServerAsync(
        IEnumerable<IPNetwork>? networks = null, CancellationToken cancellationToken = default);
}
