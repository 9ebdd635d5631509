using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace LicenseDesk.Hardware;

/// <summary>macOS: ioreg, sysctl, system_profiler and networksetup, none of which needs root.</summary>
internal sealed class MacHardware(Log log) : IHardware
{
    private const int MassStorage = 8;

    private static readonly Regex Port = new(@"Hardware Port: (.*)\nDevice: en\d+\nEthernet Address: (\S+)");
    private static readonly Regex NoAdapter = new(@"Bluetooth|Bridge|Thunderbolt \d|iPhone|iPad|VLAN");
    private static readonly Regex NotInXml = new(@"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]");

    public Machine ReadMachine() => ParseMachine(
        cpu: Tools.OutputOf(log, "/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string"),
        platform: Tools.OutputOf(log, "/usr/sbin/ioreg", "-a", "-r", "-d1", "-c", "IOPlatformExpertDevice"),
        storage: Tools.OutputOf(log, "/usr/sbin/system_profiler", "-json", "SPNVMeDataType", "SPSerialATADataType"),
        ports: Tools.OutputOf(log, "/usr/sbin/networksetup", "-listallhardwareports"));

    public IReadOnlyList<UsbDrive> ReadDrives() =>
        ParseDrives(Tools.OutputOf(log, "/usr/sbin/ioreg", "-a", "-r", "-l", "-c", "IOUSBHostDevice"));

    public static Machine ParseMachine(byte[] cpu, byte[] platform, byte[] storage, byte[] ports)
    {
        var expert = Registry(platform).FirstOrDefault();
        return new Machine
        {
            Cpu = Serials.Clean(Encoding.UTF8.GetString(cpu)),
            // Not every Mac shows its board's serial, but each has a UUID that comes from the board.
            Board = Serials.Clean(Text(expert, "IOPlatformUUID")),
            Bios = Serials.Clean(Text(expert, "IOPlatformSerialNumber")),
            Disks = Serials.Several(Disks(ToolJson.Parse(WellFormed(storage)))),
            Macs = Serials.FastestFirst(Adapters(Encoding.UTF8.GetString(ports))),
        };
    }

    public static List<UsbDrive> ParseDrives(byte[] output) =>
        Serials.Dongles(Registry(output).SelectMany(entry => Drives(entry, device: null)));

    /// <summary>An interface belongs to the nearest device above it, not to the hub above that.</summary>
    private static IEnumerable<UsbDrive> Drives(XElement entry, XElement? device)
    {
        if (Value(entry, "bDeviceClass") is not null && Value(entry, "bInterfaceClass") is null)
        {
            device = entry;
        }
        var (serial, name) = (Text(device, "USB Serial Number").Trim(), Text(device, "USB Product Name"));
        var below = (Value(entry, "IORegistryEntryChildren")?.Elements("dict") ?? [])
            .SelectMany(child => Drives(child, device));
        return Number(entry, "bInterfaceClass") == MassStorage
            && Number(device, "idVendor") is { } vendor
            && Number(device, "idProduct") is { } product
            ? below.Prepend(new UsbDrive(serial, vendor, product, name))
            : below;
    }

    private static IEnumerable<string> Disks(JsonElement? storage) =>
        storage.Field("SPNVMeDataType").Rows().Concat(storage.Field("SPSerialATADataType").Rows())
            .SelectMany(bus => bus.Field("_items").Rows())
            .Where(disk => disk.Text("removable_media") != "yes" && disk.Text("detachable_drive") != "yes")
            .OrderBy(disk => disk.Text("bsd_name") is not "" and var name ? name : "unnamed", StringComparer.Ordinal)
            .Select(disk => disk.Text("device_serial"));

    /// <summary>No speed is listed, so a wired port counts as faster than Wi-Fi.</summary>
    private static IEnumerable<Adapter> Adapters(string ports) =>
        from port in Port.Matches(ports)
        let name = port.Groups[1].Value
        where !NoAdapter.IsMatch(name)
        select new Adapter(port.Groups[2].Value, name.Contains("Ethernet") ? 1 : 0, name.Contains("USB"));

    /// <summary>The dictionaries in a property list.</summary>
    private static IEnumerable<XElement> Registry(byte[] output)
    {
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
            using var reader = XmlReader.Create(new StringReader(WellFormed(output)), settings);
            return XElement.Load(reader).Elements("array").Elements("dict");
        }
        catch (XmlException)
        {
            return [];
        }
    }

    /// <summary>Without the bytes in a device's own strings for which a parser refuses the whole output.</summary>
    private static string WellFormed(byte[] output) => NotInXml.Replace(Encoding.UTF8.GetString(output), "");

    private static XElement? Value(XElement? dictionary, string key) =>
        dictionary?.Elements("key").FirstOrDefault(each => each.Value == key)?.ElementsAfterSelf().FirstOrDefault();

    private static string Text(XElement? dictionary, string key) =>
        Value(dictionary, key) is { Name.LocalName: "string" } text ? text.Value : "";

    private static int? Number(XElement? dictionary, string key) =>
        int.TryParse(Value(dictionary, key)?.Value, out var number) ? number : null;
}
