using System.Security.Cryptography;
using System.Text;

namespace LicenseDesk;

/// <summary>SHA-256 in small hex digits, as the desk writes it.</summary>
internal static class Digest
{
    public static string Of(ReadOnlySpan<byte> content) =>
        Convert.ToHexString(SHA256.HashData(content)).ToLowerInvariant();

    public static string OfParts(params string[] parts) =>
        Of(Encoding.UTF8.GetBytes(string.Join('|', parts.Where(part => part != ""))));
}
