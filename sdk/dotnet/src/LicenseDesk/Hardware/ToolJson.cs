using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace LicenseDesk.Hardware;

/// <summary>Reads the JSON that a tool prints. What is missing, or of another type, counts as nothing.</summary>
internal static class ToolJson
{
    public static JsonElement? Parse(string text)
    {
        try
        {
            // A device's own strings can hold control characters, which JSON forbids.
            using var document = JsonDocument.Parse(EscapeControls(text));
            return document.RootElement.Clone();
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public static JsonElement? Field(this JsonElement? row, string name) =>
        row is { ValueKind: JsonValueKind.Object } found && found.TryGetProperty(name, out var value) ? value : null;

    /// <summary>The objects in a list. PowerShell prints a list of one as that one.</summary>
    public static IEnumerable<JsonElement?> Rows(this JsonElement? table) => table switch
    {
        { ValueKind: JsonValueKind.Array } list => list.EnumerateArray().Select(row => (JsonElement?)row),
        { ValueKind: JsonValueKind.Object } => [table],
        _ => [],
    };

    public static string Text(this JsonElement? row, string name)
    {
        try
        {
            return row.Field(name) is { ValueKind: JsonValueKind.String } value ? value.GetString()! : "";
        }
        catch (InvalidOperationException)
        {
            // Half of a surrogate pair is no text, but the rest of the value is.
            var raw = row.Field(name)!.Value.GetRawText();
            return Parse(Regex.Replace(raw, @"(\\\\)|\\u[dD][89a-fA-F][0-9a-fA-F]{2}", "$1"))?.GetString() ?? "";
        }
    }

    public static long Number(this JsonElement? row, string name) =>
        row.Field(name) is { ValueKind: JsonValueKind.Number } value && value.TryGetInt64(out var number) ? number : 0;

    public static bool IsTrue(this JsonElement? row, string name) => row.Field(name)?.ValueKind is JsonValueKind.True;

    private static string EscapeControls(string text)
    {
        var escaped = new StringBuilder();
        var (inString, afterBackslash) = (false, false);
        foreach (var each in text)
        {
            escaped.Append(inString && each < ' ' ? $"\\u{(int)each:x4}" : each);
            inString ^= each == '"' && !afterBackslash;
            afterBackslash = each == '\\' && !afterBackslash;
        }
        return escaped.ToString();
    }
}
