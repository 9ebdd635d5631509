using System.Runtime.Versioning;
using System.Security;
using System.Text;
using LicenseDesk.Storage;
using Microsoft.Win32;

namespace LicenseDesk.Hardware;

/// <summary>Windows: CIM through PowerShell, which needs no administrator. Every kit runs the same queries.</summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsHardware(Log log) : IHardware
{
    private const string MachineQuery = """
        @{
          cpu = @(Get-CimInstance Win32_Processor -Property ProcessorId | Select-Object ProcessorId)
          board = @(Get-CimInstance Win32_BaseBoard | Select-Object SerialNumber)
          bios = @(Get-CimInstance Win32_BIOS | Select-Object SerialNumber)
          disks = @(Get-CimInstance Win32_DiskDrive |
            Select-Object Index, SerialNumber, InterfaceType, MediaType)
          adapters = @(Get-CimInstance -Namespace root/StandardCimv2 MSFT_NetAdapter |
            Select-Object PermanentAddress, Speed, ConnectorPresent, Virtual, PnPDeviceID)
        }
        """;

    private const string DrivesQuery = """
        @{
          drives = @(Get-CimInstance Win32_PnPEntity -Filter "Service='USBSTOR' OR Service='UASPStor'" |
            Select-Object DeviceID, Name)
        }
        """;

    public Machine ReadMachine() => WindowsReadings.ParseMachine(PowerShell(MachineQuery), MachineGuid());

    public IReadOnlyList<UsbDrive> ReadDrives() => WindowsReadings.ParseDrives(PowerShell(DrivesQuery));

    private static string MachineGuid()
    {
        try
        {
            // The 64-bit view, also from a 32-bit program.
            using var hive = RegistryKey.OpenBaseKey(RegistryHive.LocalMachine, RegistryView.Registry64);
            using var key = hive.OpenSubKey(@"SOFTWARE\Microsoft\Cryptography");
            return key?.GetValue("MachineGuid") as string ?? "";
        }
        catch (Exception error) when (Files.IsFailure(error) || error is SecurityException)
        {
            return "";
        }
    }

    private byte[] PowerShell(string query)
    {
        // Constrained language mode forbids the second line, so the output can come in the console's code page.
        var script = $$"""
            $ErrorActionPreference = 'SilentlyContinue'
            try { [Console]::OutputEncoding = [Text.Encoding]::UTF8 } catch {}
            {{query}} | ConvertTo-Json -Depth 3
            """;
        // The folder comes from the system itself, since %SystemRoot% is the user's to set.
        var program = Path.Combine(Environment.SystemDirectory, @"WindowsPowerShell\v1.0\powershell.exe");
        var encoded = Convert.ToBase64String(Encoding.Unicode.GetBytes(script));
        return Tools.OutputOf(log, program, "-NoProfile", "-NonInteractive", "-EncodedCommand", encoded);
    }
}
