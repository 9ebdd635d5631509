using static System.Environment;

namespace LicenseDesk.Storage;

/// <summary>Where the kit's files are.</summary>
/// <param name="Own">Where the customer finds <c>hardware-id.txt</c> and puts <c>license.lic</c>.</param>
/// <param name="State">Where the state and the locks are.</param>
/// <param name="Searched">Each folder in which a license or a revocation list counts.</param>
internal sealed record Folders(string Own, string State, IReadOnlyList<string> Searched)
{
    public string StateLock => Path.Combine(State, "dotnet-state.lock");

    public static Folders Only(string folder)
    {
        var path = Path.GetFullPath(folder);
        return new Folders(path, path, [path]);
    }

    /// <summary>The user's own, which alone is written to; then the computer's; then the program's.</summary>
    public static Folders Usual(string product)
    {
        string Under(SpecialFolder folder) =>
            Path.GetFullPath(Path.Combine(GetFolderPath(folder, SpecialFolderOption.DoNotVerify), product));

        var own = Under(SpecialFolder.ApplicationData);
        var shared = OperatingSystem.IsWindows() ? Under(SpecialFolder.CommonApplicationData)
            : OperatingSystem.IsMacOS() ? $"/Library/Application Support/{product}"
            : $"/etc/{product}";
        // %APPDATA% roams, and a roaming profile would put an old state back over a newer one.
        var state = OperatingSystem.IsWindows() ? Under(SpecialFolder.LocalApplicationData) : own;
        return new Folders(own, state, [own, shared, AppContext.BaseDirectory]);
    }
}
