namespace LicenseDesk;

/// <summary>Reads the computer. Implement it to give your own tests a made-up one.</summary>
public interface IHardware
{
    /// <summary>The computer's serials, leaving out what cannot be read. It may take seconds.</summary>
    Machine ReadMachine();

    /// <summary>The USB drives that are plugged in and have a serial of their own.</summary>
    IReadOnlyList<UsbDrive> ReadDrives();
}
