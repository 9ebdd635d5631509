using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace LicenseDesk.Hosting;

/// <summary>One call of a service's member, which is run, refused or skipped as its return type expects.</summary>
internal sealed class GuardedCall(
    ILicenseService licenses, LicenseCheckAttribute[] rules, object target, MethodInfo method, object?[] arguments)
{
    private static readonly ConcurrentDictionary<Type, MethodInfo?> AsyncRunners = new();

    public object? Run()
    {
        if (rules is [])
        {
            return Proceed();
        }
        SetOutParameters();
        if (AsyncRunners.GetOrAdd(method.ReturnType, AsyncRunnerFor) is { } runner)
        {
            return runner.Invoke(this, BindingFlags.DoNotWrapExceptions, null, null, null);
        }
        return Admits(licenses.Status) ? Proceed() : DefaultOf(method.ReturnType);
    }

    private static MethodInfo? AsyncRunnerFor(Type returned)
    {
        var shape = returned.IsGenericType ? returned.GetGenericTypeDefinition() : returned;
        var name = shape == typeof(Task) ? nameof(RunTask)
            : shape == typeof(Task<>) ? nameof(RunTaskOf)
            : shape == typeof(ValueTask) ? nameof(RunValueTask)
            : shape == typeof(ValueTask<>) ? nameof(RunValueTaskOf)
            : shape == typeof(IAsyncEnumerable<>) ? nameof(RunStreamOf)
            : null;
        var runner = name is null
            ? null
            : typeof(GuardedCall).GetMethod(name, BindingFlags.NonPublic | BindingFlags.Instance);
        return returned.IsGenericType ? runner?.MakeGenericMethod(returned.GetGenericArguments()) : runner;
    }

    private static object? DefaultOf(Type type) =>
        type.IsValueType && type != typeof(void) && Nullable.GetUnderlyingType(type) is null
            ? RuntimeHelpers.GetUninitializedObject(type)
            : null;

    // These keep the caller's context, since the member may expect to start on the UI thread.

    private async Task RunTask()
    {
        if (await AdmitsAsync().ConfigureAwait(true))
        {
            await ((Task)Proceed()!).ConfigureAwait(false);
        }
    }

    private async Task<T?> RunTaskOf<T>() =>
        await AdmitsAsync().ConfigureAwait(true) ? await ((Task<T>)Proceed()!).ConfigureAwait(false) : default;

    private async ValueTask RunValueTask()
    {
        if (await AdmitsAsync().ConfigureAwait(true))
        {
            await ((ValueTask)Proceed()!).ConfigureAwait(false);
        }
    }

    private async ValueTask<T?> RunValueTaskOf<T>() =>
        await AdmitsAsync().ConfigureAwait(true) ? await ((ValueTask<T>)Proceed()!).ConfigureAwait(false) : default;

    private IAsyncEnumerable<T> RunStreamOf<T>() => Stream<T>();

    private async IAsyncEnumerable<T> Stream<T>([EnumeratorCancellation] CancellationToken cancellation = default)
    {
        if (await AdmitsAsync().ConfigureAwait(true))
        {
            var items = (IAsyncEnumerable<T>)Proceed()!;
            await foreach (var item in items.WithCancellation(cancellation).ConfigureAwait(true))
            {
                yield return item;
            }
        }
    }

    private async ValueTask<bool> AdmitsAsync()
    {
        var cancellation = arguments.OfType<CancellationToken>().FirstOrDefault();
        return Admits(await licenses.GetStatusAsync(cancellation).ConfigureAwait(false));
    }

    /// <summary>The nearest attribute that is not met decides between throwing and the default.</summary>
    private bool Admits(LicenseStatus status) => Array.Find(rules, rule => !rule.Admits(status)) switch
    {
        null => true,
        { OnFailure: LicenseFailure.ReturnDefault } => false,
        var unmet => throw unmet.Refuse(status),
    };

    private object? Proceed() => method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    /// <summary>The proxy copies these back even if the member has not run.</summary>
    private void SetOutParameters()
    {
        foreach (var parameter in method.GetParameters().Where(each => each.ParameterType.IsByRef))
        {
            arguments[parameter.Position] ??= DefaultOf(parameter.ParameterType.GetElementType()!);
        }
    }
}
