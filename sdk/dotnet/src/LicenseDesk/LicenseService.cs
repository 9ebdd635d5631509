using System.Net;
using System.Text;
using LicenseDesk.Online;
using LicenseDesk.Storage;

namespace LicenseDesk;

/// <inheritdoc cref="ILicenseService"/>
public sealed class LicenseService : ILicenseService, IDisposable
{
    private readonly Setup _setup;
    private readonly ChangeNotifier _notifier;
    private readonly Keeper _keeper;
    private volatile DeviceRegistration? _registration;

    /// <summary>Makes a service, which reads nothing until it is first asked.</summary>
    /// <exception cref="ArgumentException">An option is wrong.</exception>
    public LicenseService(LicensingOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (options.Validate() is [_, ..] mistakes)
        {
            throw new ArgumentException(string.Join(' ', mistakes), nameof(options));
        }
        _setup = new Setup(options);
        _notifier = new ChangeNotifier(this, _setup.Log);
        _keeper = new Keeper(_setup, _notifier);
        if (_setup.IsDevelopment)
        {
            _setup.Log.Warn($"Development mode is on: no license of {options.Product} is checked.");
        }
    }

    /// <inheritdoc/>
    public event EventHandler<LicenseChangedEventArgs>? StatusChanged
    {
        add => _notifier.Changed += value;
        remove => _notifier.Changed -= value;
    }

    /// <inheritdoc/>
    public LicenseStatus Status => KnownStatus ?? GetStatusAsync().AsTask().GetAwaiter().GetResult();

    /// <inheritdoc/>
    public License? CurrentLicense => Status.License;

    /// <inheritdoc/>
    public bool IsValid => Status.IsValid;

    /// <inheritdoc/>
    public bool IsDonglePresent => Status.IsDonglePresent;

    /// <inheritdoc/>
    public IReadOnlySet<string> Features => Status.Features;

    /// <inheritdoc/>
    public LicenseException? LastProblem => _keeper.Problem;

    /// <inheritdoc/>
    public DeviceRegistration? Registration => _registration;

    private LicenseStatus? KnownStatus => _setup.IsDevelopment ? LicenseStatus.Development : _keeper.KnownStatus;

    /// <inheritdoc/>
    public bool HasFeature(string feature) => Status.HasFeature(feature);

    /// <inheritdoc/>
    public bool HasAnyFeature(params string[] features) => Status.HasAnyFeature(features);

    /// <inheritdoc/>
    public long GetLimit(string name, long fallback = 0) => Status.GetLimit(name, fallback);

    /// <inheritdoc/>
    public ValueTask<LicenseStatus> GetStatusAsync(CancellationToken cancellationToken = default) =>
        KnownStatus is { } known ? new(known) : new(_keeper.StatusAsync(cancellationToken));

    /// <inheritdoc/>
    public async Task<LicenseStatus> CheckAsync(CancellationToken cancellationToken = default) =>
        _setup.IsDevelopment
            ? LicenseStatus.Development
            : (await _keeper.LookAsync(insist: true, cancellationToken).ConfigureAwait(false)).Status;

    /// <inheritdoc/>
    public Task WatchAsync(CancellationToken cancellationToken = default) =>
        Watch.RunAsync(this, _setup, cancellationToken);

    /// <inheritdoc/>
    public async Task<DeviceRegistration> RegisterAsync(CancellationToken cancellationToken = default) =>
        _registration = await _keeper.RegisterAsync(cancellationToken).ConfigureAwait(false);

    /// <inheritdoc/>
    public Task<LicenseStatus> StartTrialAsync(
        UsbDrive? drive = null, CancellationToken cancellationToken = default) =>
        ChangeAsync(visit => new Seats(visit).StartTrialAsync(_setup.DongleId(drive)), cancellationToken);

    /// <inheritdoc/>
    public Task<LicenseStatus> ActivateAsync(
        string key, bool replace = false, UsbDrive? drive = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(key);
        return ChangeAsync(
            visit => new Seats(visit).ActivateAsync(key.Trim(), _setup.DongleId(drive), replace), cancellationToken);
    }

    /// <inheritdoc/>
    public Task<LicenseStatus> DeactivateAsync(string? key = null, CancellationToken cancellationToken = default) =>
        ChangeAsync(visit => new Seats(visit).DeactivateAsync(TrimmedOrNull(key)), cancellationToken);

    /// <inheritdoc/>
    public Task<LicenseStatus> LogInAsync(
        string email, string password, bool replace = false, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(email);
        ArgumentNullException.ThrowIfNull(password);
        return ChangeAsync(visit => new Logins(visit).LogInAsync(email.Trim(), password, replace), cancellationToken);
    }

    /// <inheritdoc/>
    public Task<LicenseStatus> LogOutAsync(CancellationToken cancellationToken = default) =>
        ChangeAsync(visit => new Logins(visit).LogOutAsync(), cancellationToken);

    /// <inheritdoc/>
    public Task<LicenseLease> LeaseAsync(
        string? key = null, UsbDrive? drive = null, CancellationToken cancellationToken = default) =>
        LicenseLease.TakeAsync(new LeasedSeat(_keeper, _setup, TrimmedOrNull(key), drive), _setup, cancellationToken);

    /// <inheritdoc/>
    public Task<LicenseStatus> InstallAsync(ReadOnlyMemory<byte> file, CancellationToken cancellationToken = default) =>
        ChangeAsync(
            visit =>
            {
                DroppedFiles.Install(file.Span, _setup, visit.Machine);
                return Task.CompletedTask;
            },
            cancellationToken);

    /// <inheritdoc/>
    public Task<LicenseStatus> InstallAsync(string text, CancellationToken cancellationToken = default) =>
        InstallAsync(Encoding.UTF8.GetBytes(text), cancellationToken);

    /// <inheritdoc/>
    public Task<string> WriteHardwareIdAsync(
        string? path = null, UsbDrive? drive = null, CancellationToken cancellationToken = default) =>
        Task.Run(() => HardwareIdFile.Write(_setup, _keeper.Machine, path, drive), cancellationToken);

    /// <inheritdoc/>
    public Task<Machine> GetMachineAsync(CancellationToken cancellationToken = default) =>
        Task.Run(() => _keeper.Machine, cancellationToken);

    /// <inheritdoc/>
    public Task<IReadOnlyList<UsbDrive>> GetDrivesAsync(CancellationToken cancellationToken = default) =>
        Task.Run(_setup.Hardware.ReadDrives, cancellationToken);

    /// <inheritdoc/>
    public async Task<ServerReport> InspectServerAsync(
        IEnumerable<IPNetwork>? networks = null, CancellationToken cancellationToken = default) =>
        await Impostors.InspectAsync(_setup.RequireDesk(), [.. networks ?? []], cancellationToken)
            .ConfigureAwait(false);

    /// <summary>Closes the connections to the desk. Dispose any lease first, so that its seat is returned.</summary>
    public void Dispose() => _setup.Desk?.Dispose();

    private static string? TrimmedOrNull(string? key) => string.IsNullOrWhiteSpace(key) ? null : key.Trim();

    private async Task<LicenseStatus> ChangeAsync(Func<Visit, Task> change, CancellationToken cancellation)
    {
        var status = await _keeper.ChangeAsync(change, cancellation).ConfigureAwait(false);
        return _setup.IsDevelopment ? LicenseStatus.Development : status;
    }
}
