using LicenseDesk.Hosting;
using Microsoft.Extensions.DependencyInjection;
using static LicenseDesk.Hosting.LicenseFailure;

namespace LicenseDesk.Driver;

/// <summary>A vendor's services, with an attribute in each place and on each kind of member.</summary>
internal static class Guarded
{
    public static void Register(IServiceCollection services, string? mistake)
    {
        services.AddLicensedScoped<IReports, Reports>().AddLicensedTransient<IVault, Vault>();
        _ = mistake switch
        {
            "plain registration" => services.AddSingleton<IVault, Vault>(),
            "no interface" => services.AddLicensedSingleton<Vault, Vault>(),
            "stray attribute" => services.AddLicensedSingleton<IOpenable, Stray>(),
            _ => services,
        };
    }

    /// <summary>What each member gave. "faulted" means that a task was returned, and then failed.</summary>
    public static async Task<Dictionary<string, object?>> CallEachAsync(IServiceProvider services)
    {
        using var scope = services.CreateScope();
        var reports = scope.ServiceProvider.GetRequiredService<IReports>();
        var vault = scope.ServiceProvider.GetRequiredService<IVault>();
        vault.Opened += (_, _) => { };
        return new()
        {
            ["free"] = Call(reports.Free),
            ["checked"] = Call(reports.Checked),
            ["on_class_method"] = Call(reports.OnClassMethod),
            ["all"] = Call(reports.All),
            ["any"] = Call(reports.Any),
            ["number"] = Call(() => reports.Number),
            ["generic"] = Call(() => reports.Echo(7)),
            ["out"] = Call(() => $"{reports.TryCount(out var count)} {count}"),
            ["own_error"] = Call(reports.Fail),
            ["task"] = await AwaitAsync(Done(reports.SaveAsync())),
            ["task_of"] = await AwaitAsync(reports.LoadAsync()),
            ["task_default"] = await AwaitAsync(reports.CountAsync()),
            ["value_task"] = await AwaitAsync(Done(reports.FlushAsync().AsTask())),
            ["value_task_default"] = await AwaitAsync(reports.PeekAsync().AsTask()),
            ["stream_default"] = await AwaitAsync(ListAsync(reports.RowsAsync())),
            ["whole_type"] = Call(vault.Open),
            ["nearest_decides"] = Call(vault.Peek),
        };
    }

    private static object? Call<T>(Func<T> member)
    {
        try
        {
            return member();
        }
        catch (Exception error)
        {
            return $"threw {Describe(error)}";
        }
    }

    private static async Task<object?> AwaitAsync<T>(Task<T> task)
    {
        try
        {
            return await task;
        }
        catch (Exception error)
        {
            return $"faulted {Describe(error)}";
        }
    }

    private static string Describe(Exception error) => error is NotLicensedException refusal
        ? string.Join(' ', [refusal.Status.Reason.ToString(), .. refusal.MissingFeatures])
        : error.GetType().Name;

    private static async Task<string> Done(Task task)
    {
        await task;
        return "ran";
    }

    private static async Task<List<int>> ListAsync(IAsyncEnumerable<int> rows)
    {
        var list = new List<int>();
        await foreach (var row in rows)
        {
            list.Add(row);
        }
        return list;
    }

    internal interface IReports
    {
        [LicenseRequired("exportData", OnFailure = ReturnDefault)]
        int Number { get; }

        string Free();

        [LicenseCheck]
        string Checked();

        string OnClassMethod();

        [LicenseRequired("exportData", "sync")]
        string All();

        [LicenseRequired("exportData", "sync", Any = true)]
        string Any();

        [LicenseRequired("exportData", OnFailure = ReturnDefault)]
        T Echo<T>(T value);

        [LicenseRequired("exportData", OnFailure = ReturnDefault)]
        bool TryCount(out int count);

        [LicenseCheck]
        string Fail();

        [LicenseRequired("exportData")]
        Task SaveAsync();

        [LicenseRequired("exportData")]
        Task<string> LoadAsync();

        [LicenseRequired("exportData", OnFailure = ReturnDefault)]
        Task<int> CountAsync();

        [LicenseRequired("exportData")]
        ValueTask FlushAsync();

        [LicenseRequired("exportData", OnFailure = ReturnDefault)]
        ValueTask<string> PeekAsync();

        [LicenseRequired("exportData", OnFailure = ReturnDefault)]
        IAsyncEnumerable<int> RowsAsync();
    }

    internal interface IOpenable
    {
        string Open();
    }

    [LicenseCheck]
    internal interface IVault : IOpenable, IDisposable
    {
        event EventHandler Opened;

        string Peek();
    }

    internal sealed class Reports : IReports, IDisposable
    {
        public int Number => 7;

        public string Free() => "ran";

        public string Checked() => "ran";

        [LicenseRequired("exportData")]
        public string OnClassMethod() => "ran";

        public string All() => "ran";

        public string Any() => "ran";

        public T Echo<T>(T value) => value;

        public bool TryCount(out int count) => (count = 7) > 0;

        public string Fail() => throw new FormatException();

        public Task SaveAsync() => Task.CompletedTask;

        public Task<string> LoadAsync() => Task.FromResult("ran");

        public Task<int> CountAsync() => Task.FromResult(7);

        public ValueTask FlushAsync() => ValueTask.CompletedTask;

        public ValueTask<string> PeekAsync() => ValueTask.FromResult("ran");

        public async IAsyncEnumerable<int> RowsAsync()
        {
            await Task.Yield();
            yield return 7;
        }

        public void Dispose()
        {
        }
    }

    internal sealed class Stray : IOpenable
    {
        [LicenseCheck]
        public static string Helper() => "ran";

        public string Open() => Helper();
    }

    internal sealed class Vault : IVault
    {
        public event EventHandler? Opened;

        public string Open()
        {
            Opened?.Invoke(this, EventArgs.Empty);
            return "ran";
        }

        [LicenseRequired("exportData", OnFailure = ReturnDefault)]
        string IVault.Peek() => "ran";

        public void Dispose()
        {
        }
    }
}
