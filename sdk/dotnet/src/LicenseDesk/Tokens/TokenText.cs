using System.Text;
using System.Text.Json;

namespace LicenseDesk.Tokens;

/// <summary>Finds the token in a file that has been through Notepad, mail or chat.</summary>
internal static class TokenText
{
    public const int MaxLicense = 64 * 1024;
    public const int MaxRevocations = 4 * 1024 * 1024;

    public static string In(ReadOnlySpan<byte> content)
    {
        // A token is ASCII. Whatever the encoding, its marks and its padding zeros are not among these
        // bytes, and neither are line ends or the invisible characters that copying picks up.
        var visible = content.ToArray().Where(each => each is >= 0x21 and <= 0x7e).ToArray();
        var text = Encoding.ASCII.GetString(visible).Trim('"', '\'', '`');
        if (!text.StartsWith('{'))
        {
            return text;
        }
        try
        {
            // The API's whole reply, as curl saves it.
            using var reply = JsonDocument.Parse(text);
            return reply.RootElement.GetProperty("data").GetProperty("token").GetString() ?? "";
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new BadTokenException(LicenseReason.Damaged);
        }
    }
}
