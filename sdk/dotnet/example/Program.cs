// A program whose export is for paying customers of the starter catalog's product.
// From the desk's folder:
//
//   license-desk keys public desk --es256 > desk.pem
//   dotnet run --project sdk/dotnet/example                          # across an air gap
//   dotnet run --project sdk/dotnet/example -- --url URL --key KEY   # online

using LicenseDesk;
using LicenseDesk.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

var builder = Host.CreateApplicationBuilder(args);
builder.Logging.SetMinimumLevel(LogLevel.Warning);
builder.Services.AddLicensing(options =>
{
    options.Product = "moniplan";
    // In a real program, paste the key and the URL into the source: a file is easy to swap.
    options.PublicKey = File.ReadAllText("desk.pem");
    options.ServerUrl = builder.Configuration["url"];
});
builder.Services.AddLicensedSingleton<IBudget, Budget>();

using var host = builder.Build();
await host.StartAsync();
var licenses = host.Services.GetRequiredService<ILicenseService>();
var budget = host.Services.GetRequiredService<IBudget>();
try
{
    if (builder.Configuration["key"] is { } key)
    {
        await licenses.ActivateAsync(key);
    }
    var status = (await licenses.GetStatusAsync()).Require();
    Console.WriteLine($"MoniPlan {status.Tier}, {(status.DaysLeft is { } days ? $"{days} days left" : "no end")}");
    Console.WriteLine(await budget.ExportAsync() ?? "Export comes with a paid plan.");
    return 0;
}
catch (LicenseException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
finally
{
    await host.StopAsync();
}

internal interface IBudget
{
    [LicenseRequired("monisyncExportData", OnFailure = LicenseFailure.ReturnDefault)]
    Task<string?> ExportAsync();
}

internal sealed class Budget : IBudget
{
    public Task<string?> ExportAsync() => Task.FromResult<string?>("Exported: rent,900");
}
