using System.Text.Json.Serialization;
using LicenseDesk.Online;
using LicenseDesk.Storage;
using LicenseDesk.Tokens;

namespace LicenseDesk;

/// <summary>The JSON that the kit reads and stores. It is generated, since a trimmed program cannot reflect.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(AccessClaims))]
[JsonSerializable(typeof(Audience))]
[JsonSerializable(typeof(DeviceRegistration))]
[JsonSerializable(typeof(Grant))]
[JsonSerializable(typeof(LicenseClaims))]
[JsonSerializable(typeof(RefusalBody))]
[JsonSerializable(typeof(Session))]
[JsonSerializable(typeof(Signed))]
[JsonSerializable(typeof(State))]
[JsonSerializable(typeof(TokenHeader))]
internal sealed partial class DeskJson : JsonSerializerContext;
