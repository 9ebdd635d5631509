using System.Security.Cryptography;
using System.Text;

namespace LicenseDesk.Storage;

/// <summary>
/// Encryption that only this computer opens, even after one of its parts is swapped. A random key
/// encrypts the content. That key is stored in a slot for each pair of the computer's serials, so any
/// two that are left recover it. The raw serials are used, since their hashes are in
/// <c>hardware-id.txt</c> for anyone to read.
/// </summary>
/// <remarks>The file is the magic, the number of slots, the slots and the content, all under AES-GCM.</remarks>
internal sealed class Seal
{
    private const int KeySize = 32;
    private const int LabelSize = 16;
    private const int NonceSize = 12;
    private const int TagSize = 16;
    private const int SlotSize = LabelSize + NonceSize + TagSize + KeySize;
    private const int MaxSlots = 64;
    private const int MaxOfAKind = 3;

    private readonly byte[] _key;
    private readonly byte[][] _slots;

    public Seal()
        : this(RandomNumberGenerator.GetBytes(KeySize), [])
    {
    }

    private Seal(byte[] key, byte[][] slots) => (_key, _slots) = (key, slots);

    private static ReadOnlySpan<byte> Magic => "LDN1"u8;

    /// <summary>Null if another computer sealed it, or serials that cannot be read just now.</summary>
    /// <exception cref="InvalidDataException">It is not sealed content, or has been changed.</exception>
    public static (byte[] Content, Seal Seal)? Open(byte[] stored, Machine machine, string product)
    {
        var start = Magic.Length + 1;
        var end = stored.Length < start ? start : start + (SlotSize * stored[Magic.Length]);
        if (!stored.AsSpan().StartsWith(Magic) || stored.Length < end + NonceSize + TagSize)
        {
            throw new InvalidDataException();
        }
        var slots = stored[start..end].Chunk(SlotSize).ToArray();
        var alone = SerialsOf(machine).Select(each => new[] { each.Value });
        foreach (var (label, secret) in PairsOf(machine).Concat(alone).Select(each => Derive(product, each)))
        {
            if (Array.Find(slots, slot => slot.AsSpan().StartsWith(label)) is { } found)
            {
                var key = Decrypt(secret, found.AsSpan(LabelSize), label);
                return (Decrypt(key, stored.AsSpan(end), stored.AsSpan(0, end)), new Seal(key, slots));
            }
        }
        return null;
    }

    /// <summary>Earlier slots stay, so that a run without root does not shut root out, or the reverse.</summary>
    public byte[] Close(byte[] content, Machine machine, string product)
    {
        var openers = PairsOf(machine).ToList();
        if (!machine.HasOwnParts)
        {
            // Its license hangs on one serial, so its state may too.
            string[] serials = [machine.SystemId, machine.Board, machine.Bios, machine.FirstDisk];
            openers.Add([serials.First(serial => serial != "")]);
        }
        var slots = openers.Select(each => Derive(product, each))
            .Select(byte[] (each) => [.. each.Label, .. Encrypt(each.Secret, _key, each.Label)])
            .Concat(_slots)
            .DistinctBy(slot => Convert.ToHexString(slot, 0, LabelSize))
            .Take(MaxSlots)
            .ToList();
        byte[] head = [.. Magic, (byte)slots.Count, .. slots.SelectMany(slot => slot)];
        return [.. head, .. Encrypt(_key, content, head)];
    }

    private static IEnumerable<string[]> PairsOf(Machine machine)
    {
        var serials = SerialsOf(machine);
        return serials.SelectMany((first, index) => serials.Skip(index + 1)
            .Where(second => second.Kind != first.Kind)
            .Select(second => new[] { first.Value, second.Value }));
    }

    /// <summary>All but the CPU id, which whole models share.</summary>
    private static List<(string Kind, string Value)> SerialsOf(Machine machine) =>
    [
        .. machine.Serials.Where(each => each.Kind != "cpu")
            .SelectMany(each => each.Values.Take(MaxOfAKind).Select(value => (each.Kind, Value: value)))
            .Append((Kind: "system", Value: machine.SystemId))
            .Where(each => each.Value != ""),
    ];

    /// <summary>The label by which a slot is found, and the secret that opens it.</summary>
    private static (byte[] Label, byte[] Secret) Derive(string product, string[] serials)
    {
        var derived = HKDF.DeriveKey(
            HashAlgorithmName.SHA256,
            Encoding.UTF8.GetBytes(string.Join('\n', serials)),
            LabelSize + KeySize,
            salt: Encoding.UTF8.GetBytes($"license-desk-state\n{product}"));
        return (derived[..LabelSize], derived[LabelSize..]);
    }

    private static byte[] Encrypt(byte[] key, byte[] content, byte[] context)
    {
        var nonce = RandomNumberGenerator.GetBytes(NonceSize);
        var (tag, encrypted) = (new byte[TagSize], new byte[content.Length]);
        using var aes = new AesGcm(key, TagSize);
        aes.Encrypt(nonce, content, encrypted, tag, context);
        return [.. nonce, .. tag, .. encrypted];
    }

    private static byte[] Decrypt(byte[] key, ReadOnlySpan<byte> box, ReadOnlySpan<byte> context)
    {
        var content = new byte[box.Length - NonceSize - TagSize];
        using var aes = new AesGcm(key, TagSize);
        try
        {
            var tag = box.Slice(NonceSize, TagSize);
            aes.Decrypt(box[..NonceSize], box[(NonceSize + TagSize)..], tag, content, context);
            return content;
        }
        catch (AuthenticationTagMismatchException)
        {
            throw new InvalidDataException();
        }
    }
}
