using System.Reflection;

namespace LicenseDesk.Hosting;

/// <summary>The attributes that guard each method of a service, the nearest first.</summary>
internal sealed class GuardPlan
{
    private const BindingFlags Everything =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly string? ThisPackage = typeof(GuardPlan).Assembly.GetName().Name;

    private readonly Dictionary<MethodInfo, LicenseCheckAttribute[]> _rules = [];

    /// <exception cref="ArgumentException">An attribute could have no effect.</exception>
    public GuardPlan(Type service, Type implementation)
    {
        if (!service.IsInterface || implementation.IsAbstract)
        {
            throw new ArgumentException(
                $"A licensed service is an interface and a class, which {service} and {implementation} are not.");
        }
        foreach (var contract in service.GetInterfaces().Prepend(service))
        {
            var ofTypes = new[] { implementation, contract, service }.SelectMany(On).ToArray();
            var map = implementation.GetInterfaceMap(contract);
            foreach (var (declared, target) in map.InterfaceMethods.Zip(map.TargetMethods))
            {
                var inherited = IsHousekeeping(declared) ? [] : ofTypes;
                _rules[declared] = [.. OnMethod(target), .. OnMethod(declared), .. inherited];
            }
        }
        if (StrayMethod(implementation) is { } stray)
        {
            throw new ArgumentException(
                $"{implementation}.{stray.Name} has a license attribute, but only an interface's members are guarded.");
        }
        if (_rules.Values.SelectMany(rules => rules).OfType<LicenseRequiredAttribute>()
            .Any(rule => rule.Features.Any(string.IsNullOrWhiteSpace)))
        {
            throw new ArgumentException($"A [LicenseRequired] of {implementation} names an empty feature.");
        }
    }

    /// <summary>Whether a type, what it derives from, or a member of either has a license attribute.</summary>
    public static bool HasAttributes(Type type) =>
        type.GetInterfaces().Prepend(type)
            .Where(KnowsThisPackage)
            .SelectMany(each => each.GetMembers(Everything).Where(member => member is not Type).Prepend(each))
            .Any(member => Attribute.IsDefined(member, typeof(LicenseCheckAttribute)))
        || (type.BaseType is { } parent && HasAttributes(parent));

    public LicenseCheckAttribute[] RulesOf(MethodInfo method) =>
        _rules[method.IsGenericMethod ? method.GetGenericMethodDefinition() : method];

    /// <summary>Reading the members of other libraries' types is slow, and can fail for a missing assembly.</summary>
    private static bool KnowsThisPackage(Type type) =>
        type.Assembly.GetReferencedAssemblies().Any(each => each.Name == ThisPackage);

    private static MethodInfo? StrayMethod(Type implementation)
    {
        var reachable = implementation.GetInterfaces()
            .SelectMany(contract => implementation.GetInterfaceMap(contract).TargetMethods)
            .ToList();
        return implementation.GetMethods(Everything)
            .FirstOrDefault(method => OnMethod(method).Any() && !reachable.Exists(method.HasSameMetadataDefinitionAs));
    }

    /// <summary>An attribute on a type must keep nobody from disposing it or listening to it.</summary>
    private static bool IsHousekeeping(MethodInfo method) =>
        method.DeclaringType == typeof(IDisposable)
        || method.DeclaringType == typeof(IAsyncDisposable)
        || method.DeclaringType!.GetEvents().Any(each => each.AddMethod == method || each.RemoveMethod == method);

    private static IEnumerable<LicenseCheckAttribute> OnMethod(MethodInfo method) =>
        method.DeclaringType!.GetProperties(Everything)
            .Where(property => property.GetAccessors(nonPublic: true).Any(method.HasSameMetadataDefinitionAs))
            .Prepend<MemberInfo>(method)
            .SelectMany(On);

    private static IEnumerable<LicenseCheckAttribute> On(MemberInfo member) =>
        member.GetCustomAttributes<LicenseCheckAttribute>(inherit: true);
}
