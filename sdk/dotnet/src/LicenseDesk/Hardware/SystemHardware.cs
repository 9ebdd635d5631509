namespace LicenseDesk.Hardware;

/// <summary>Chooses the reader for the system that the program runs on.</summary>
internal static class SystemHardware
{
    /// <summary>Where Linux's files are. The kit's tests run whole programs on a made-up tree.</summary>
    internal static string LinuxRoot { get; set; } = "/";

    public static IHardware Open(Log log) =>
        OperatingSystem.IsWindows() ? new WindowsHardware(log)
        : OperatingSystem.IsMacOS() ? new MacHardware(log)
        : new LinuxHardware(LinuxRoot);
}
