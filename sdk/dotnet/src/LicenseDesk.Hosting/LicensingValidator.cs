using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace LicenseDesk.Hosting;

/// <summary>Stops a program whose options are wrong, or whose license attributes would be ignored in silence.</summary>
internal sealed class LicensingValidator(IServiceCollection services) : IValidateOptions<LicensingOptions>
{
    public ValidateOptionsResult Validate(string? name, LicensingOptions options)
    {
        var unguarded = services.Select(UnguardedType).OfType<Type>().Select(type =>
            $"{type} has license attributes, which have no effect as it is registered. "
            + "Use AddLicensedSingleton, AddLicensedScoped or AddLicensedTransient.");
        List<string> mistakes = [.. options.Validate(), .. unguarded];
        return mistakes is [] ? ValidateOptionsResult.Success : ValidateOptionsResult.Fail(mistakes);
    }

    private static Type? UnguardedType(ServiceDescriptor service)
    {
        if (service.ServiceKey is GuardPlan)
        {
            return null;
        }
        // What a factory makes is not known, and it may well hand on a guarded service.
        var type = service.IsKeyedService
            ? service.KeyedImplementationType ?? service.KeyedImplementationInstance?.GetType()
            : service.ImplementationType ?? service.ImplementationInstance?.GetType();
        return type is not null && GuardPlan.HasAttributes(type) ? type : null;
    }
}
