using System.Diagnostics;
using System.Security.Cryptography;

namespace LicenseDesk.Storage;

/// <summary>Files that one holder at a time may have open. A crash lets a lock go.</summary>
internal static class FileLocks
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    /// <summary>Keeps other processes out. A folder that takes no lock, or a stuck process, stops nobody.</summary>
    public static async Task<FileStream?> TakeAsync(string path, CancellationToken cancellation)
    {
        var waiting = Stopwatch.StartNew();
        while (true)
        {
            var file = TryOpen(path, FileOptions.None, out var isTaken);
            if (!isTaken || waiting.Elapsed > LongestWait)
            {
                return file;
            }
            await Task.Delay(Pause, cancellation).ConfigureAwait(false);
        }
    }

    /// <summary>Holds a file of its own, by which <see cref="IsAnyonePresent"/> knows of the caller.</summary>
    public static FileStream? BePresent(string folder, string group)
    {
        var name = $"{group}-{RandomNumberGenerator.GetHexString(16, lowercase: true)}.lock";
        return TryOpen(Path.Combine(folder, name), FileOptions.DeleteOnClose, out _);
    }

    /// <summary>Whether any thread or process is present. Clears away the files of those that crashed.</summary>
    public static bool IsAnyonePresent(string folder, string group)
    {
        try
        {
            return Directory.GetFiles(folder, $"{group}-*.lock").Any(path =>
            {
                TryOpen(path, FileOptions.DeleteOnClose, out var isTaken)?.Dispose();
                return isTaken;
            });
        }
        catch (Exception error) when (Files.IsFailure(error))
        {
            return false;
        }
    }

    private static FileStream? TryOpen(string path, FileOptions options, out bool isTaken)
    {
        isTaken = false;
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None, bufferSize: 0, options);
        }
        catch (Exception error) when (Files.IsFailure(error))
        {
            // A sharing violation on Windows, and EWOULDBLOCK on Linux and on macOS.
            isTaken = error.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
                : OperatingSystem.IsLinux() ? 11
                : 35);
            return null;
        }
    }
}
