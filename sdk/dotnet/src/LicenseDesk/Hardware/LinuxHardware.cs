using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using LicenseDesk.Storage;

namespace LicenseDesk.Hardware;

/// <summary>Linux, where everything comes from files under /sys, /proc, /run and /etc.</summary>
internal sealed class LinuxHardware(string root) : IHardware
{
    private const int MaxFile = 64 * 1024;
    private const int MaxLinks = 40;
    private const string Ethernet = "1";
    private const string Permanent = "0";
    private const string MassStorage = "08";

    // Four of x86, and four of ARM.
    private static readonly string[] CpuFields =
        ["vendor_id", "cpu family", "model", "stepping", "CPU implementer", "CPU variant", "CPU part", "CPU revision"];

    public Machine ReadMachine()
    {
        var dmi = new Dictionary<string, string>
        {
            ["board"] = At("sys/class/dmi/id/board_serial"),
            ["bios"] = At("sys/class/dmi/id/product_serial"),
        };
        return new Machine
        {
            Cpu = CpuIn(Text(At("proc/cpuinfo"))),
            Board = Serials.First(Text(dmi["board"]), Text(At("sys/firmware/devicetree/base/serial-number"))),
            Bios = Serials.Clean(Text(dmi["bios"])),
            Disks = Serials.Several(Entries("sys/block").Where(IsBuiltIn).Select(SerialOfDisk)),
            Macs = Serials.FastestFirst(Entries("sys/class/net").Where(IsPhysical).Select(AdapterAt)),
            SystemId = Serials.First(Text(At("etc/machine-id")), Text(At("var/lib/dbus/machine-id"))),
            Denied = [.. dmi.Where(each => IsDenied(each.Value)).Select(each => each.Key)],
        };
    }

    public IReadOnlyList<UsbDrive> ReadDrives() => Serials.Dongles(
        from port in Entries("sys/bus/usb/devices")
        where Text($"{port}/bInterfaceClass") == MassStorage
        let device = At($"sys/bus/usb/devices/{Path.GetFileName(port).Split(':')[0]}")
        let vendor = Hex(Text($"{device}/idVendor"))
        let product = Hex(Text($"{device}/idProduct"))
        where vendor.HasValue && product.HasValue // It may have been unplugged meanwhile.
        select new UsbDrive(Text($"{device}/serial"), vendor.Value, product.Value, Text($"{device}/product")));

    private static string CpuIn(string cpuinfo)
    {
        var first = cpuinfo.Split("\n\n")[0].Split('\n')
            .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
            .Where(parts => parts is [_, not ""])
            .ToLookup(parts => parts[0], parts => parts[1]);
        return string.Join('-', CpuFields.Where(first.Contains).Select(name => first[name].Last()));
    }

    private static bool IsBuiltIn(string disk) =>
        Text($"{disk}/removable") != "1" && Path.Exists($"{disk}/device") && !IsOnUsb(disk);

    private static bool IsPhysical(string adapter) =>
        Path.Exists($"{adapter}/device")
        && Text($"{adapter}/type") == Ethernet
        && Text($"{adapter}/addr_assign_type") is Permanent or "";

    private static Adapter AdapterAt(string adapter)
    {
        // Without a link, the speed is -1 or unreadable.
        var hasSpeed = long.TryParse(Text($"{adapter}/speed"), NumberStyles.None, null, out var speed);
        return new Adapter(Text($"{adapter}/address"), hasSpeed ? speed : 0, IsOnUsb(adapter));
    }

    private static bool IsOnUsb(string entry) => Regex.IsMatch(RealPath($"{entry}/device"), @"/usb\d+(/|\z)");

    /// <summary>The path without its links. sysfs has relative ones, which count from the real folder.</summary>
    private static string RealPath(string path)
    {
        var (real, links) = ("/", 0);
        var rest = new Stack<string>(path.Split('/').Reverse());
        while (links < MaxLinks && rest.TryPop(out var name))
        {
            var next = Path.GetFullPath(Path.Join(real, name));
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
                continue;
            }
            links++;
            real = Path.IsPathRooted(target) ? "/" : real;
            target.Split('/').Reverse().ToList().ForEach(rest.Push);
        }
        return real;
    }

    private static bool IsDenied(string path)
    {
        try
        {
            File.OpenRead(path).Dispose();
            return false;
        }
        catch (Exception error) when (Files.IsFailure(error))
        {
            return error is UnauthorizedAccessException;
        }
    }

    private static int? Hex(string text) =>
        int.TryParse(text, NumberStyles.AllowHexSpecifier, null, out var number) ? number : null;

    private static string Text(string path) => Encoding.UTF8.GetString(Files.ReadStart(path, MaxFile)).Trim();

    /// <summary>Only from files that anyone may read, so that root and others see the same disk.</summary>
    private string? SerialOfDisk(string disk)
    {
        var udev = Text(At($"run/udev/data/b{Text($"{disk}/dev")}"));
        string[] sources =
        [
            Text($"{disk}/device/serial"), // NVMe, eMMC
            Text($"{disk}/serial"), // virtio
            Encoding.Latin1.GetString([.. Files.ReadStart($"{disk}/device/vpd_pg80", MaxFile).Skip(4)]), // SATA, SCSI
            Regex.Match(udev, "^E:ID_SERIAL_SHORT=(.*)", RegexOptions.Multiline).Groups[1].Value,
        ];
        return Array.Find(sources, serial => serial != "");
    }

    private string At(string path) => Path.Combine(root, path);

    private List<string> Entries(string folder)
    {
        try
        {
            return [.. Directory.GetFileSystemEntries(At(folder)).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (Files.IsFailure(error))
        {
            return [];
        }
    }
}
