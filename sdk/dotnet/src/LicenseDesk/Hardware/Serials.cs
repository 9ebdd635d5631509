using System.Text.RegularExpressions;

namespace LicenseDesk.Hardware;

internal sealed record Adapter(string Address, long Speed, bool IsOnUsb);

/// <summary>Tells a real serial or adapter from what firmware and hypervisors put in its place.</summary>
internal static class Serials
{
    private const int MaxSerial = 256;

    // VMware, VirtualBox, Hyper-V, Xen and Parallels.
    private static readonly string[] Virtual =
        ["000569", "000C29", "001C14", "005056", "080027", "00155D", "00163E", "001C42"];

    // This is compared with a value's letters and digits alone, in lower case. Licenses rest on what
    // it lets through, so it must stay the same in every kit.
    private static readonly Regex Placeholder = new(
        """
        \A(
          .{0,2} | (?<filler>.)\k<filler>* | 0+1
        | tobefilled.* | (tobeset|fill(ed)?)byoem | default(string)?
        | not(specified|available|applicable|present|settable|defined|found)
        | (system|chassis|oem|enter|(base|main|mother|type\d+)?board)?serial(numb(er)?)?\d?
        | (no|chassis)?asset(tag|information)
        | none | null | na | oem | unknow(n.*)? | invalid | empty | uninitialized | standard
        | unavailable | error | eval | .*denied
        | 0?1234567(8(9(0|abcdef?|012)?)?)? | 123456? | 0123456789ab | 123456789000 | 12345678901234567
        | (bsn|sys|mb|[cps]?sn|atn|asset|eeepc)123456789\d* | sn12345 | sys9876543210
        | qm0000\d     # QEMU's disks
        | 91wtx00xpxx  # a model's number
        | 03000200040005000006000700080009 | 00020003000400050006000700080009  # UUIDs of countless boards
        | 123456781234567890abcddeefaabbcc | (01){16}
        )\z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture);

    /// <summary>The value, trimmed; or nothing, if it is shared by every board of its make.</summary>
    public static string Clean(string? value)
    {
        var text = value?.Trim(' ', '\t', '\r', '\n', '\0') ?? "";
        var plain = string.Concat(text.ToLowerInvariant().Where(each => char.IsLetter(each) || char.IsNumber(each)));
        return text.Length > MaxSerial || Placeholder.IsMatch(plain) ? "" : text;
    }

    public static List<string> Several(IEnumerable<string?> values) =>
        [.. values.Select(Clean).Where(serial => serial != "").Distinct()];

    public static string First(params string?[] values) => Several(values).FirstOrDefault("");

    /// <summary>One on USB, such as a dock's, comes and goes, so it ranks last whatever its speed.</summary>
    public static List<string> FastestFirst(IEnumerable<Adapter> adapters) =>
    [
        .. adapters.Select(each => each with { Address = BurntIn(each.Address) })
            .Where(each => each.Address != "")
            .OrderBy(each => each.IsOnUsb)
            .ThenByDescending(each => each.Speed)
            .ThenBy(each => each.Address, StringComparer.Ordinal)
            .Select(each => each.Address)
            .Distinct(),
    ];

    /// <summary>The drives that a license could name, each once.</summary>
    public static List<UsbDrive> Dongles(IEnumerable<UsbDrive> drives) =>
        [.. drives.Where(drive => Clean(drive.Serial) != "").DistinctBy(drive => drive.Id)];

    private static string BurntIn(string address)
    {
        var digits = string.Concat(address.Trim().ToUpperInvariant().Where(each => each is not (':' or '.' or '-')));
        if (digits.Length != 12 || !digits.All(char.IsAsciiHexDigit) || digits.All(each => each == '0'))
        {
            return "";
        }
        // The two low bits mark a group address, and one that software made up.
        var isMadeUp = (Convert.FromHexString(digits)[0] & 0b11) != 0 || Virtual.Contains(digits[..6]);
        return isMadeUp ? "" : string.Join(':', digits.Chunk(2).Select(pair => new string(pair)));
    }
}
