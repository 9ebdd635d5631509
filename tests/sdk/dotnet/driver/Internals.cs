using System.Text;
using LicenseDesk.Hardware;
using LicenseDesk.Online;
using LicenseDesk.Storage;
using LicenseDesk.Tokens;

namespace LicenseDesk.Driver;

/// <summary>The parts of the kit that the vectors are about, and that no public call reaches on Linux.</summary>
internal static class Internals
{
    public static object? Answer(Call call) => call.Action switch
    {
        "serial" => Serials.Clean(call.Text("text")),
        "linux" => View(new LinuxHardware(call.Text("root"))),
        "windows" => View(
            WindowsReadings.ParseMachine(call.Bytes("machine_query"), call.Text("machine_guid")),
            WindowsReadings.ParseDrives(call.Bytes("drives_query"))),
        "macos" => View(
            MacHardware.ParseMachine(
                call.Bytes("cpu"), call.Bytes("platform"), call.Bytes("storage"), call.Bytes("ports")),
            MacHardware.ParseDrives(call.Bytes("usb"))),
        "tool" => Encoding.UTF8.GetString(
            Tools.OutputOf(new Log(null), call.Text("program"), call.Arg<string[]>("arguments")!)),
        "hosts" => Impostors.HostsEntries(call.Text("host"), call.Text("path")),
        "reply" => Verify(call),
        "folders" => Folders.Usual("planner"),
        _ => throw new NotSupportedException(call.Action),
    };

    private static object View(LinuxHardware linux) => View(linux.ReadMachine(), linux.ReadDrives());

    private static object View(Machine machine, IReadOnlyList<UsbDrive> drives) => new
    {
        Machine = machine,
        Fingerprint = new { machine.Id, machine.HardwareHash, Components = machine.Components() },
        Dongles = drives.Select(drive => drive.Id),
    };

    private static string Verify(Call call)
    {
        var computer = new Computer { World = new World(call.Arg<DateTimeOffset>("clock"), 0, new Machine(), []) };
        var keys = new PinnedKeys(call.Text("public_key"), call.Text("product"));
        using var desk = new Desk(new Transport("http://127.0.0.1", TimeSpan.Zero, null), keys, computer);
        var response = new Response(
            call.Arg<int>("status"), call.Text("timestamp"), call.Text("signature"), call.Bytes("body"));
        desk.Verify(response, call.Text("nonce"), call.Text("request_line"), call.Bytes("sent"));
        return "trusted";
    }
}
