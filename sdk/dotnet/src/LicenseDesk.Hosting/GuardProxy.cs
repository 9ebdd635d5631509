using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace LicenseDesk.Hosting;

/// <summary>Stands in front of a service, and judges the license at each call of a guarded member.</summary>
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it at run time.")]
internal class GuardProxy : DispatchProxy
{
    private object _target = null!;
    private GuardPlan _plan = null!;
    private ILicenseService _licenses = null!;

    public static TService Around<TService>(TService target, GuardPlan plan, ILicenseService licenses)
        where TService : class
    {
        var service = Create<TService, GuardProxy>();
        var proxy = (GuardProxy)(object)service;
        (proxy._target, proxy._plan, proxy._licenses) = (target, plan, licenses);
        return service;
    }

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
    {
        ArgumentNullException.ThrowIfNull(targetMethod);
        var call = new GuardedCall(_licenses, _plan.RulesOf(targetMethod), _target, targetMethod, args ?? []);
        return call.Run();
    }
}
