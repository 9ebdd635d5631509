using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace LicenseDesk.Hardware;

/// <summary>Makes a machine and its drives of what PowerShell prints.</summary>
internal static class WindowsReadings
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private static readonly Regex StringValue = new("""("\w+":\s*")(.{0,512}?)(?="\s*(?:,\s*"\w+":|\}))""");

    // Windows makes up an id with "&" in it for a drive that has no serial, and it varies by port.
    // It puts MSFT30 before the serial of one that speaks UAS.
    private static readonly Regex UsbId = new(@"\AUSB\\VID_([0-9A-F]{4})&PID_([0-9A-F]{4})\\(?:MSFT[23]0)?([^&\\]+)\z");

    public static Machine ParseMachine(byte[] output, string machineGuid)
    {
        var tables = Tables(output);
        string First(string table, string column) =>
            Serials.First([.. tables.Field(table).Rows().Select(row => Ascii(row.Text(column)))]);

        var disks = tables.Field("disks").Rows().Where(IsBuiltIn).OrderBy(disk => disk.Number("Index"));
        var adapters = tables.Field("adapters").Rows()
            .Where(row => row.IsTrue("ConnectorPresent") && !row.IsTrue("Virtual"))
            .Select(row => new Adapter(
                row.Text("PermanentAddress"), row.Number("Speed"), row.Text("PnPDeviceID").StartsWith("USB", AnyCase)));
        return new Machine
        {
            Cpu = First("cpu", "ProcessorId"),
            Board = First("board", "SerialNumber"),
            Bios = First("bios", "SerialNumber"),
            Disks = Serials.Several(disks.Select(disk => Ascii(disk.Text("SerialNumber")))),
            Macs = Serials.FastestFirst(adapters),
            SystemId = Serials.Clean(Ascii(machineGuid)),
        };
    }

    public static List<UsbDrive> ParseDrives(byte[] output) => Serials.Dongles(
        from row in Tables(output).Field("drives").Rows()
        let id = UsbId.Match(row.Text("DeviceID").ToUpperInvariant())
        where id.Success
        select new UsbDrive(id.Groups[3].Value, Hex(id.Groups[1]), Hex(id.Groups[2]), row.Text("Name")));

    private static bool IsBuiltIn(JsonElement? disk) =>
        disk.Text("InterfaceType") != "USB"
        && !disk.Text("MediaType").StartsWith("removable", AnyCase)
        && !disk.Text("MediaType").StartsWith("external", AnyCase);

    /// <summary>Serials are ASCII. Anything else in one is noise, which varies with the system's language.</summary>
    private static string Ascii(string value) => string.Concat(value.Where(char.IsAscii));

    private static int Hex(Group digits) => Convert.ToInt32(digits.Value, 16);

    /// <summary>A code page can turn a character into a backslash or a quote. That spoils only its value.</summary>
    private static JsonElement? Tables(byte[] output)
    {
        var console = OperatingSystem.IsWindows() && !Utf8.IsValid(output)
            ? CodePagesEncodingProvider.Instance.GetEncoding(GetOEMCP())
            : null;
        var text = (console ?? Encoding.UTF8).GetString(output).TrimStart('\uFEFF');
        return ToolJson.Parse(text) ?? ToolJson.Parse(StringValue.Replace(text, Mended));
    }

    private static string Mended(Match found)
    {
        var (name, value) = (found.Groups[1].Value, found.Groups[2].Value);
        return ToolJson.Parse($"\"{value}\"") is null ? name + value.Replace("\"", "").Replace("\\", "") : found.Value;
    }

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int GetOEMCP();
}
