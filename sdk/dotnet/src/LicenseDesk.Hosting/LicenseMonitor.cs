using Microsoft.Extensions.Hosting;

namespace LicenseDesk.Hosting;

/// <summary>Runs the background check for as long as the host runs. The host's start does not wait for it.</summary>
internal sealed class LicenseMonitor(ILicenseService licenses) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => licenses.WatchAsync(stoppingToken);
}
