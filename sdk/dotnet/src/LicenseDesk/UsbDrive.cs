namespace LicenseDesk;

/// <summary>A USB drive that could serve as a dongle.</summary>
/// <param name="Serial">The serial in its USB descriptor.</param>
/// <param name="VendorId">Its USB vendor id.</param>
/// <param name="ProductId">Its USB product id.</param>
/// <param name="Name">What to call it when the customer has to choose.</param>
public sealed record UsbDrive(string Serial, int VendorId, int ProductId, string Name = "")
{
    /// <summary>The id by which the desk knows it. Windows knows a serial only in capitals.</summary>
    public string Id => Digest.OfParts(Serial.ToUpperInvariant(), $"{VendorId:x4}", $"{ProductId:x4}");

    /// <summary>The name and the id, without the serial.</summary>
    public override string ToString() => $"{Name} ({Id})";
}
