using System.Text;
using System.Text.RegularExpressions;

namespace LicenseDesk.Storage;

/// <summary><c>hardware-id.txt</c>, which a customer sends to get a license across an air gap.</summary>
internal static class HardwareIdFile
{
    private const int MaxName = 64;

    public static string Write(Setup setup, Machine machine, string? path = null, UsbDrive? drive = null)
    {
        path = Path.GetFullPath(path ?? Path.Combine(setup.Folders.Own, "hardware-id.txt"));
        var lines = Lines(setup, machine, drive is null ? setup.Hardware.ReadDrives() : [drive]);
        Files.Write(path, Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + Environment.NewLine))));
        return path;
    }

    public static string ComputerName()
    {
        var name = Regex.Replace(Environment.MachineName, @"[^\w.-]+", "-");
        return name == "" ? "unnamed" : name[..Math.Min(name.Length, MaxName)];
    }

    private static IEnumerable<string> Lines(Setup setup, Machine machine, IReadOnlyList<UsbDrive> drives)
    {
        yield return $"Product: {setup.Keys.Product}";
        yield return $"KeyId: {setup.Keys.FirstId}";
        yield return $"Computer: {ComputerName()}";
        yield return $"CombinedHash: {machine.RequireId()}";
        foreach (var (kind, hash) in machine.Components())
        {
            var label = kind switch { "board" => "Board", "disk" => "Disk", _ => kind.ToUpperInvariant() };
            yield return $"{label}: {hash}";
        }
        if (drives is [var only])
        {
            yield return $"Dongle: {only.Id}";
        }
        else if (drives.Count > 1)
        {
            yield return "Note: several USB drives are in. To license one, unplug the others.";
        }
        if (machine.UsesSystemId)
        {
            yield return "Note: too little hardware is readable, so the system's machine id is used.";
        }
    }
}
