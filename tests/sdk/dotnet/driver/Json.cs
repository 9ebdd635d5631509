using System.Text.Json;
using System.Text.Json.Serialization;

namespace LicenseDesk.Driver;

/// <summary>A call, with the world as it is at that moment. A new name of a run starts the program anew.</summary>
internal sealed record Call(string Action, JsonElement Args, string? Run, RunOptions? Options, World? World)
{
    public T? Arg<T>(string name) =>
        Args.TryGetProperty(name, out var value) ? value.Deserialize<T>(Json.Options) : default;

    public string Text(string name) => Arg<string>(name)!;

    public byte[] Bytes(string name) => Arg<byte[]>(name)!;
}

internal sealed record World(DateTimeOffset Clock, long Uptime, Machine Machine, UsbDrive[] Drives);

internal sealed record RunOptions(
    string Product,
    string PublicKey,
    string? Url,
    string? Folder,
    string? Bot,
    DateTimeOffset? ReleasedAt,
    double? Timeout,
    string? TrustedCertificate,
    bool Development,
    Dictionary<string, string?>? Settings,
    string? Mistake);

internal static class Json
{
    private static readonly JsonNamingPolicy SnakeCase = JsonNamingPolicy.SnakeCaseLower;

    public static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = SnakeCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseUpper), new ErrorConverter() },
    };

    private sealed class ErrorConverter : JsonConverter<Exception>
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(Exception));

        public override Exception Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, Exception value, JsonSerializerOptions options)
        {
            var facts = value.GetType().GetProperties()
                .Where(each => each.DeclaringType!.IsAssignableTo(typeof(LicenseException)))
                .ToDictionary(each => SnakeCase.ConvertName(each.Name), each => each.GetValue(value));
            facts["type"] = value.GetType().Name;
            facts["message"] = value.Message;
            facts["whole"] = value.ToString();
            JsonSerializer.Serialize(writer, facts, options);
        }
    }
}
