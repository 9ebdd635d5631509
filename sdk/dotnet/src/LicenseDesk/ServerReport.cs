namespace LicenseDesk;

/// <summary>
/// Signs that the desk's name leads to another server. They lock nothing: company networks cause
/// them for honest reasons, and a fake server cannot sign anyway.
/// </summary>
/// <param name="Problem">Why the server did not meet a fresh challenge. Null if it did.</param>
/// <param name="HostsEntries">The addresses that the hosts file gives the desk's name.</param>
/// <param name="StrangeAddresses">The DNS answers outside the vendor's networks.</param>
public sealed record ServerReport(
    LicenseException? Problem, IReadOnlyList<string> HostsEntries, IReadOnlyList<string> StrangeAddresses)
{
    /// <summary>Whether the server signed the challenge with a pinned key.</summary>
    public bool IsGenuine => Problem is null;

    /// <summary>Whether the hosts file or DNS leads somewhere unexpected.</summary>
    public bool IsRedirected => HostsEntries.Count + StrangeAddresses.Count > 0;
}
