using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using LicenseDesk.Rules;
using LicenseDesk.Storage;

namespace LicenseDesk.Online;

/// <summary>What the calls about seats and logins share: naming this computer, and noting the desk's time.</summary>
internal static class Calls
{
    private const int MaxOsVersion = 255;

    public static string Route(this Visit visit, string name) => visit.Setup.RequireDesk().Route(name);

    public static async Task<T> CallAsync<T>(
        this Visit visit,
        string path,
        JsonObject? fields,
        JsonTypeInfo<T> shape,
        string? bearer = null,
        int limit = Desk.MaxReply,
        bool mayCancel = true)
    {
        var cancellation = mayCancel ? visit.Cancellation : CancellationToken.None;
        var reply = await visit.Setup.RequireDesk().CallAsync(path, fields, bearer, limit, cancellation)
            .ConfigureAwait(false);
        visit.State.NoteReply(reply.At);
        return reply.Data(shape);
    }

    /// <summary>This computer, under the id that its seat has if it answers to that.</summary>
    public static JsonObject Device(this Visit visit, LicenseBinding? seat = null, string? dongle = null)
    {
        var (machine, system) = (visit.Machine, RuntimeInformation.OSDescription);
        // A restart can renumber the disks, so a stored license says which ones to name.
        var known = seat ?? Holding.Gather([], visit.Setup, visit.State).FirstOrDefault()?.License.Binding;
        var components = machine.Components(known?.Components)
            .Select(each => KeyValuePair.Create<string, JsonNode?>(each.Key, each.Value));
        return new JsonObject
        {
            ["machine_id"] = machine.AnswersTo(seat?.MachineId) ? seat?.MachineId : machine.RequireId(),
            ["machine_fingerprint"] = new JsonObject(components),
            ["hardware_hash"] = machine.HardwareHash,
            ["dongle"] = dongle,
            ["machine_name"] = HardwareIdFile.ComputerName(),
            ["os_version"] = system[..Math.Min(system.Length, MaxOsVersion)],
            ["app_version"] = visit.Setup.AppVersion,
        };
    }

    public static JsonObject With(this JsonObject fields, string name, JsonNode? value)
    {
        fields[name] = value;
        return fields;
    }

    public static JsonObject WithRelease(this JsonObject fields, DateTimeOffset? releasedAt) =>
        releasedAt is null ? fields : fields.With("app_released_at", releasedAt);

    /// <summary>By how much this clock leads that of the desk, which has just answered.</summary>
    public static TimeSpan ClockAhead(this Visit visit) =>
        Times.Longer(TimeSpan.Zero, visit.Setup.Clock - visit.State.Signed);
}
