using System.Net;
using System.Net.Sockets;
using System.Text;
using LicenseDesk.Storage;

namespace LicenseDesk.Online;

/// <summary>Looks for signs that the desk's name has been pointed at another server.</summary>
internal static class Impostors
{
    private const int MaxHosts = 16 * 1024 * 1024; // Ad blockers make the file long.

    private static string SystemHosts =>
        OperatingSystem.IsWindows() ? Path.Combine(Environment.SystemDirectory, @"drivers\etc\hosts") : "/etc/hosts";

    public static async Task<ServerReport> InspectAsync(Desk desk, IPNetwork[] networks, CancellationToken cancellation)
    {
        var answers = networks is [] ? [] : await ResolveAsync(desk.Host, cancellation).ConfigureAwait(false);
        LicenseException? problem = null;
        try
        {
            await desk.ChallengeAsync(cancellation).ConfigureAwait(false);
        }
        catch (LicenseException error)
        {
            problem = error;
        }
        var strange = answers.Distinct().Where(answer => !networks.Any(network => network.Contains(answer)));
        return new ServerReport(problem, HostsEntries(desk.Host, SystemHosts), [.. strange.Select(each => $"{each}")]);
    }

    public static List<string> HostsEntries(string host, string hostsPath)
    {
        if (Plain(host) == "localhost")
        {
            return [];
        }
        // Without these bytes, UTF-16 and a byte order mark read as ASCII.
        var ascii = Files.ReadStart(hostsPath, MaxHosts).Where(each => each is > 0 and < 0x80).ToArray();
        return
        [
            .. Encoding.ASCII.GetString(ascii).Split('\r', '\n')
                .Select(line => line.Split('#')[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
                .Where(words => words.Skip(1).Select(Plain).Contains(Plain(host)))
                .Select(words => words[0]),
        ];
    }

    private static async Task<IPAddress[]> ResolveAsync(string host, CancellationToken cancellation)
    {
        try
        {
            return await Dns.GetHostAddressesAsync(host, cancellation).ConfigureAwait(false);
        }
        catch (SocketException)
        {
            return [];
        }
    }

    private static string Plain(string name) => name.ToLowerInvariant().TrimEnd('.');
}
