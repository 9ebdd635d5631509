using System.Text.RegularExpressions;
using LicenseDesk.Online;
using LicenseDesk.Tokens;

namespace LicenseDesk;

/// <summary>How to license one product. A service reads these once, when it is made.</summary>
public sealed class LicensingOptions
{
    private bool _isDevelopmentMode;

    /// <summary>The product's short name in the catalog, such as "moniplan".</summary>
    public string Product { get; set; } = "";

    /// <summary>
    /// The output of <c>license-desk keys public desk --es256</c>, or several such keys one after
    /// another. Any of them is believed, and the desk is asked to sign with the first.
    /// </summary>
    public string PublicKey { get; set; } = "";

    /// <summary>The desk: https, or http on loopback. Without it, the kit never uses the network.</summary>
    public string? ServerUrl { get; set; }

    /// <summary>Your bot's link or @name, for the message that asks for <c>hardware-id.txt</c>.</summary>
    public string? Bot { get; set; }

    /// <summary>The only folder to read and write, in place of the system's usual ones.</summary>
    public string? Folder { get; set; }

    /// <summary>The program's version, which the desk shows you with the device.</summary>
    public string? AppVersion { get; set; }

    /// <summary>This version's date, which a license's updates must reach. Without it, every version runs.</summary>
    public DateTimeOffset? AppReleasedAt { get; set; }

    /// <summary>How long each request may take, name lookup included.</summary>
    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>The time between background checks. A floating seat shortens it as needed.</summary>
    public TimeSpan CheckInterval { get; set; } = Times.Recheck;

    /// <summary>Whether the background check tells the desk of this computer, once in a run.</summary>
    public bool RegisterAtStart { get; set; } = true;

    /// <summary>Sets a proxy or a private certificate authority. Redirects stay off.</summary>
    public Action<SocketsHttpHandler>? ConfigureHttp { get; set; }

    /// <summary>Receives the kit's warnings, which hold no secret. It must not call the service.</summary>
    public Action<string, Exception?>? OnWarning { get; set; }

    /// <summary>The clock and the timers, for your own tests.</summary>
    public TimeProvider TimeProvider { get; set; } = TimeProvider.System;

    /// <summary>The computer, for your own tests. Null reads the real one.</summary>
    public IHardware? Hardware { get; set; }

    /// <summary>Whether <see cref="EnableDevelopmentMode"/> was called.</summary>
    public bool IsDevelopmentMode => _isDevelopmentMode;

    /// <summary>
    /// Opens every feature and lifts every limit. This is a method, so that no settings file or
    /// environment variable that is bound to these options can do it.
    /// </summary>
    public void EnableDevelopmentMode() => _isDevelopmentMode = true;

    /// <summary>A sentence for each option that is wrong. Empty if all are right.</summary>
    public IReadOnlyList<string> Validate() => [.. Mistakes()];

    private IEnumerable<string> Mistakes()
    {
        if (!Regex.IsMatch(Product ?? "", @"\A[a-z0-9][a-z0-9_-]{0,23}\z"))
        {
            yield return "Product must be the product's short name in the catalog, such as moniplan.";
        }
        if (!PinnedKeys.AreReadable(PublicKey))
        {
            yield return "PublicKey must be the desk's P-256 public key in PEM. "
                + "Pin the output of: license-desk keys public desk --es256";
        }
        if (!string.IsNullOrEmpty(ServerUrl) && !Transport.IsAcceptable(ServerUrl))
        {
            yield return "ServerUrl must start with https://, unless it is on loopback, "
                + "and takes no user, query or fragment.";
        }
        if (Folder is not null && (string.IsNullOrWhiteSpace(Folder) || Folder.Contains('\0')))
        {
            yield return "Folder must be a path, or null for the usual folders.";
        }
        if (AppVersion?.Length > 255)
        {
            yield return "AppVersion may have 255 characters at most.";
        }
        if (Timeout <= TimeSpan.Zero || Timeout > TimeSpan.FromMinutes(10))
        {
            yield return "Timeout must be above zero, and ten minutes at most.";
        }
        if (CheckInterval < TimeSpan.FromSeconds(1) || CheckInterval > Times.Day)
        {
            yield return "CheckInterval must be between a second and a day.";
        }
        if (TimeProvider is null)
        {
            yield return "TimeProvider must not be null.";
        }
    }
}
