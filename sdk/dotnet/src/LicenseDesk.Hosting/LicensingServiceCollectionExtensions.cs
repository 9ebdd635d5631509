using LicenseDesk;
using LicenseDesk.Hosting;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers licensing, and the services that it guards.</summary>
public static class LicensingServiceCollectionExtensions
{
    private static readonly Action<ILogger, string, Exception?> Warn =
        LoggerMessage.Define<string>(LogLevel.Warning, new EventId(1, "Licensing"), "{Warning}");

    /// <summary>Adds <see cref="ILicenseService"/>, and a background check that runs with the host.</summary>
    public static IServiceCollection AddLicensing(this IServiceCollection services, Action<LicensingOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(configure);
        services.AddLogging();
        services.AddOptions<LicensingOptions>()
            .Configure(configure)
            .PostConfigure<ILogger<LicenseService>>(
                (options, logger) => options.OnWarning ??= (message, error) => Warn(logger, message, error))
            .ValidateOnStart();
        services.TryAddEnumerable(
            ServiceDescriptor.Singleton<IValidateOptions<LicensingOptions>>(new LicensingValidator(services)));
        services.TryAddSingleton<ILicenseService>(
            provider => new LicenseService(provider.GetRequiredService<IOptions<LicensingOptions>>().Value));
        return services.AddHostedService<LicenseMonitor>();
    }

    /// <summary>Adds a singleton whose license attributes are enforced.</summary>
    public static IServiceCollection AddLicensedSingleton<TService, TImplementation>(this IServiceCollection services)
        where TService : class
        where TImplementation : class, TService =>
        services.AddLicensed<TService, TImplementation>(ServiceLifetime.Singleton);

    /// <summary>Adds a scoped service whose license attributes are enforced.</summary>
    public static IServiceCollection AddLicensedScoped<TService, TImplementation>(this IServiceCollection services)
        where TService : class
        where TImplementation : class, TService =>
        services.AddLicensed<TService, TImplementation>(ServiceLifetime.Scoped);

    /// <summary>Adds a transient service whose license attributes are enforced.</summary>
    public static IServiceCollection AddLicensedTransient<TService, TImplementation>(this IServiceCollection services)
        where TService : class
        where TImplementation : class, TService =>
        services.AddLicensed<TService, TImplementation>(ServiceLifetime.Transient);

    private static IServiceCollection AddLicensed<TService, TImplementation>(
        this IServiceCollection services, ServiceLifetime lifetime)
        where TService : class
        where TImplementation : class, TService
    {
        // The container makes and disposes the implementation, under a key that nobody else has.
        var plan = new GuardPlan(typeof(TService), typeof(TImplementation));
        services.Add(new ServiceDescriptor(typeof(TImplementation), plan, typeof(TImplementation), lifetime));
        services.Add(new ServiceDescriptor(typeof(TService), Guarded, lifetime));
        return services;

        TService Guarded(IServiceProvider provider) => GuardProxy.Around<TService>(
            provider.GetRequiredKeyedService<TImplementation>(plan),
            plan,
            provider.GetRequiredService<ILicenseService>());
    }
}
