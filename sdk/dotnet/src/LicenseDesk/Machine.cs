namespace LicenseDesk;

/// <summary>A computer's raw serials, empty where there is none. Only their hashes leave it.</summary>
public sealed class Machine
{
    /// <summary>The processor's id, which whole models share.</summary>
    public string Cpu { get; init; } = "";

    /// <summary>The mainboard's serial.</summary>
    public string Board { get; init; } = "";

    /// <summary>The system's serial in the firmware.</summary>
    public string Bios { get; init; } = "";

    /// <summary>The serials of the built-in disks, in the system's order.</summary>
    public IReadOnlyList<string> Disks { get; init; } = [];

    /// <summary>The burnt-in addresses of the network adapters, the fastest first.</summary>
    public IReadOnlyList<string> Macs { get; init; } = [];

    /// <summary>The operating system's own machine id.</summary>
    public string SystemId { get; init; } = "";

    /// <summary>The components that only root may read, of "board" and "bios".</summary>
    public IReadOnlyList<string> Denied { get; init; } = [];

    /// <summary>The id by which the desk knows this computer. Null if nothing tells it from others.</summary>
    public string? Id => UsesSystemId ? SystemHash : HardwareHash;

    /// <summary>Whether too little is readable, as in a container, so the system's id stands in.</summary>
    public bool UsesSystemId => SystemId != "" && !HasOwnParts;

    internal bool HasOwnParts => TellApart(Serials.Select(each => each.Kind));

    /// <summary>The combined hash, unless it would be that of the CPU id alone.</summary>
    internal string? HardwareHash =>
        Board + Bios + FirstDisk == "" ? null : Digest.OfParts(Cpu, Board, Bios, FirstDisk);

    /// <summary>Each component that is present, with every value that could stand for it.</summary>
    internal IEnumerable<(string Kind, IReadOnlyList<string> Values)> Serials =>
        new (string, IReadOnlyList<string> Values)[]
        {
            ("cpu", [Cpu]), ("board", [Board]), ("bios", [Bios]), ("disk", Disks), ("mac", Macs),
        }.Where(each => each.Values is [not "", ..]);

    internal string FirstDisk => Disks is [var first, ..] ? first : "";

    private string? SystemHash => SystemId == "" ? null : Digest.OfParts("machine-id", SystemId);

    /// <summary>The id and the names of the components, without their serials.</summary>
    public override string ToString() => $"{Id} ({string.Join(", ", Serials.Select(each => each.Kind))})";

    /// <summary>Whether these components can name one computer. Whole models share a CPU id.</summary>
    internal static bool TellApart(IEnumerable<string> kinds) => kinds.Count(kind => kind != "cpu") >= 2;

    /// <summary>
    /// The hash of each component. An unplugged cable changes which adapter is fastest, and a restart
    /// can renumber disks. Neither swaps anything, so a known one keeps its place while it is there.
    /// </summary>
    internal Dictionary<string, string> Components(IReadOnlyDictionary<string, string>? known = null) =>
        Serials.ToDictionary(
            each => each.Kind,
            each =>
            {
                var hashes = each.Values.Select(value => Digest.OfParts(value)).ToList();
                return hashes.Find(hash => hash == known?.GetValueOrDefault(each.Kind)) ?? hashes[0];
            });

    /// <summary>Either id counts, so what was licensed without root also runs with it.</summary>
    internal bool AnswersTo(string? id) => id is not null && (id == HardwareHash || id == SystemHash);

    internal string RequireId() => Id ?? throw new LicenseException(
        "This computer shows neither serial numbers nor a machine id, so it cannot be licensed. "
        + "In a container, mount the host's /etc/machine-id.");
}
