// Lets the Python tests use the kit: a line of JSON comes in for each call, and one goes out.

using System.Text.Json;
using LicenseDesk.Driver;

var runs = new Dictionary<string, Run>();
while (Console.ReadLine() is { } line)
{
    var call = JsonSerializer.Deserialize<Call>(line, Json.Options)!;
    try
    {
        Console.WriteLine(JsonSerializer.Serialize(new { Value = await AnswerAsync(call) }, Json.Options));
    }
    catch (Exception error)
    {
        Console.WriteLine(JsonSerializer.Serialize(new { Error = error }, Json.Options));
    }
}

async Task<object?> AnswerAsync(Call call)
{
    if (call.Run is null)
    {
        return Internals.Answer(call);
    }
    if (!runs.TryGetValue(call.Run, out var run))
    {
        runs[call.Run] = run = new Run(call.Options!);
    }
    return await run.AnswerAsync(call).WaitAsync(TimeSpan.FromSeconds(60));
}
