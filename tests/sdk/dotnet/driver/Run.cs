using System.Collections.Concurrent;
using System.Net;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace LicenseDesk.Driver;

/// <summary>One run of a vendor's program. Its host, and so its background check, starts only when told.</summary>
internal sealed class Run : ILoggerProvider, ILogger
{
    private readonly Computer _computer = new();
    private readonly ConcurrentQueue<string> _log = new();
    private readonly ConcurrentQueue<LicenseReason[]> _changes = new();
    private readonly List<LicenseLease> _leases = [];
    private readonly IHost _host;

    public Run(RunOptions given)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Logging.AddProvider(this);
        builder.Services.AddSingleton<IHostLifetime, QuietLifetime>();
        builder.Services.AddLicensing(options => Configure(options, given));
        Guarded.Register(builder.Services, given.Mistake);
        _host = builder.Build();
        Licenses.StatusChanged += (_, _) => throw new InvalidOperationException("A careless handler.");
        Licenses.StatusChanged += (_, change) => _changes.Enqueue([change.Previous.Reason, change.Current.Reason]);
    }

    private ILicenseService Licenses => _host.Services.GetRequiredService<ILicenseService>();

    public async Task<object?> AnswerAsync(Call call)
    {
        _computer.World = call.World!;
        using var cancelling = new CancellationTokenSource(call.Arg<int?>("cancel_after_ms") ?? Timeout.Infinite);
        var (key, replace, token) = (call.Text("key"), call.Arg<bool>("replace"), cancelling.Token);
        var drive = call.Arg<UsbDrive>("drive");
        return call.Action switch
        {
            "status" => Licenses.Status,
            "check" => await Licenses.CheckAsync(token),
            "check_from_threads" => await Task.WhenAll(
                Enumerable.Range(0, 8).Select(_ => Task.Run(() => Licenses.CheckAsync()))),
            "problem" => Licenses.LastProblem,
            "shortcuts" => Shortcuts(),
            "register" => await Licenses.RegisterAsync(token),
            "registration" => Licenses.Registration,
            "start_trial" => await Licenses.StartTrialAsync(drive, token),
            "activate" => await Licenses.ActivateAsync(key, replace, drive, token),
            "deactivate" => await Licenses.DeactivateAsync(key, token),
            "log_in" => await Licenses.LogInAsync(call.Text("email"), call.Text("password"), replace, token),
            "log_out" => await Licenses.LogOutAsync(token),
            "install" => await Licenses.InstallAsync(call.Bytes("file"), token),
            "write_hardware_id" => await Licenses.WriteHardwareIdAsync(null, drive, token),
            "inspect_server" => await Licenses.InspectServerAsync([IPNetwork.Parse(call.Text("network"))], token),
            "printed" => $"{Licenses.Status} {Licenses.CurrentLicense} {await Licenses.GetMachineAsync()}",
            "lease" => Keep(await Licenses.LeaseAsync(key, drive, token)),
            "held" => await ThenLease(Task.CompletedTask),
            "renew" => await ThenLease(_leases[^1].RenewAsync(token)),
            "ensure_held" => await ThenLease(_leases[^1].EnsureHeldAsync(token).AsTask()),
            "release" => await ThenLease(_leases[^1].DisposeAsync().AsTask()),
            "start_host" => await ThenNothing(_host.StartAsync(token)),
            "stop_host" => await ThenNothing(_host.StopAsync(token)),
            "waits" => _computer.Waits,
            "fire_timers" => _computer.FireTimers(),
            "changes" => _changes,
            "log" => _log,
            "guarded" => await Guarded.CallEachAsync(_host.Services),
            _ => throw new NotSupportedException(call.Action),
        };
    }

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter) =>
        _log.Enqueue($"{logLevel}: {formatter(state, exception)} {exception}");

    public void Dispose() => _host.Dispose();

    private static object View(LicenseLease lease) =>
        new { lease.IsHeld, lease.ExpiresAt, IsLost = lease.Lost.IsCancellationRequested, lease.LossCause };

    private static async Task<object?> ThenNothing(Task work)
    {
        await work;
        return null;
    }

    private async Task<object> ThenLease(Task work)
    {
        await work;
        return View(_leases[^1]);
    }

    private object Keep(LicenseLease lease)
    {
        lease.Lost.Register(lease.Dispose); // This must not deadlock.
        _leases.Add(lease);
        return View(lease);
    }

    private object Shortcuts() => new
    {
        Licenses.IsValid,
        Licenses.IsDonglePresent,
        Licenses.Features,
        Export = Licenses.HasFeature("exportData"),
        ExportOrSync = Licenses.HasAnyFeature("sync", "exportData"),
        Sync = Licenses.HasFeature("sync"),
        Projects = Licenses.GetLimit("projects", fallback: 1),
    };

    private void Configure(LicensingOptions options, RunOptions given)
    {
        (options.Product, options.PublicKey, options.ServerUrl) = (given.Product, given.PublicKey, given.Url);
        (options.Folder, options.Bot, options.AppReleasedAt) = (given.Folder, given.Bot, given.ReleasedAt);
        (options.TimeProvider, options.Hardware) = (_computer, _computer);
        options.Timeout = TimeSpan.FromSeconds(given.Timeout ?? 30);
        options.ConfigureHttp = handler =>
        {
            handler.AllowAutoRedirect = true; // The kit must overrule this.
            if (given.TrustedCertificate is { } trusted)
            {
                handler.SslOptions.RemoteCertificateValidationCallback =
                    (_, certificate, _, _) => Convert.ToBase64String(certificate!.GetRawCertData()) == trusted;
            }
        };
        if (given.Development)
        {
            options.EnableDevelopmentMode();
        }
        if (given.Settings is { } settings)
        {
            new ConfigurationBuilder().AddInMemoryCollection(settings).Build()
                .Bind(options, binder => binder.BindNonPublicProperties = true);
        }
    }

    /// <summary>In place of the console's lifetime, which would keep signals from ending the driver.</summary>
    private sealed class QuietLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
