using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace LicenseDesk.Tokens;

/// <summary>A token that is not the desk's, or not for this product and purpose.</summary>
internal sealed class BadTokenException(LicenseReason reason)
    : ServerUntrustedException("The license server sent a token that this program cannot accept.")
{
    public LicenseReason Reason { get; } = reason;
}

/// <summary>The desk's public keys, and what they vouch for: tokens and signed lines.</summary>
internal sealed class PinnedKeys
{
    private const int MaxPem = 64 * 1024;
    private const string P256 = "1.2.840.10045.3.1.7";

    // As DER, since an ECDsa object is not safe across threads.
    private readonly List<byte[]> _keys;

    public PinnedKeys(string pem, string product)
    {
        _keys = KeysIn(pem);
        FirstId = Digest.Of(_keys[0])[..16];
        Product = product;
    }

    /// <summary>The id of the key that the desk is asked to sign with.</summary>
    public string FirstId { get; }

    public string Product { get; }

    public static bool AreReadable(string? pem) => pem?.Length <= MaxPem && KeysIn(pem).Count > 0;

    public bool HaveSigned(string? signature, params string[] lines)
    {
        var message = Encoding.UTF8.GetBytes(string.Join('\n', lines));
        return FromBase64Url(signature ?? "") is { } bytes && _keys.Exists(der =>
        {
            using var key = ECDsa.Create();
            key.ImportSubjectPublicKeyInfo(der, out _);
            return key.VerifyData(
                message, bytes, HashAlgorithmName.SHA256, DSASignatureFormat.IeeeP1363FixedFieldConcatenation);
        });
    }

    public License ReadLicense(string token) =>
        Read(token, "ld-license+jwt", DeskJson.Default.LicenseClaims).ToLicense();

    public AccessClaims ReadAccess(string token) => Read(token, "ld-access+jwt", DeskJson.Default.AccessClaims);

    public RevocationList ReadRevocations(string token) =>
        Read(token, "ld-revocations+jwt", DeskJson.Default.RevocationList);

    /// <summary>Whether a token that has been read is signed by the first key.</summary>
    public bool IsByFirst(string token) => Parse(token.Split('.')[0], DeskJson.Default.TokenHeader).Kid == FirstId;

    /// <summary>Empty unless all are P-256 keys. Indented, or joined into one line, a PEM is still read.</summary>
    private static List<byte[]> KeysIn(string pem)
    {
        var keys = new List<byte[]>();
        foreach (Match block in Regex.Matches(pem, "-----BEGIN PUBLIC KEY-----([^-]*)-----END PUBLIC KEY-----"))
        {
            using var key = ECDsa.Create();
            try
            {
                key.ImportSubjectPublicKeyInfo(Convert.FromBase64String(block.Groups[1].Value), out _);
            }
            catch (Exception error) when (error is FormatException or CryptographicException or NotSupportedException)
            {
                return [];
            }
            if (key.ExportParameters(includePrivateParameters: false).Curve.Oid?.Value != P256)
            {
                return [];
            }
            keys.Add(key.ExportSubjectPublicKeyInfo());
        }
        return keys;
    }

    private static T Parse<T>(string part, JsonTypeInfo<T> shape)
    {
        try
        {
            return JsonSerializer.Deserialize(FromBase64Url(part), shape) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new BadTokenException(LicenseReason.Damaged);
        }
    }

    private static byte[]? FromBase64Url(string text)
    {
        var padded = text.Replace('-', '+').Replace('_', '/').PadRight((text.Length + 3) / 4 * 4, '=');
        var bytes = new byte[padded.Length];
        return Convert.TryFromBase64String(padded, bytes, out var length) ? bytes[..length] : null;
    }

    private static bool IsBase64Url(string part) =>
        part != "" && part.All(each => char.IsAsciiLetterOrDigit(each) || each is '-' or '_');

    /// <summary>The claims of this product's token for that purpose. Its end is the caller's to judge.</summary>
    private T Read<T>(string? token, string purpose, JsonTypeInfo<T> shape)
    {
        if (token?.Split('.', 4) is not [var head, var claims, var signature] parts || !parts.All(IsBase64Url))
        {
            throw new BadTokenException(LicenseReason.Damaged);
        }
        // The signature comes first, so that nothing but the desk's own JSON is ever parsed.
        if (!HaveSigned(signature, $"{head}.{claims}"))
        {
            throw new BadTokenException(LicenseReason.BadSignature);
        }
        var header = Parse(head, DeskJson.Default.TokenHeader);
        if (header.Alg != "ES256" || header.Typ != purpose)
        {
            throw new BadTokenException(LicenseReason.Damaged);
        }
        return Parse(claims, DeskJson.Default.Audience).Aud == Product
            ? Parse(claims, shape)
            : throw new BadTokenException(LicenseReason.WrongProduct);
    }
}
