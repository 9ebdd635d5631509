using System.ComponentModel;
using System.Diagnostics;
using LicenseDesk.Storage;

namespace LicenseDesk.Hardware;

/// <summary>Runs one of the system's own tools for what it prints.</summary>
internal static class Tools
{
    private const int MaxOutput = 16 * 1024 * 1024;
    private static readonly TimeSpan LongestRun = TimeSpan.FromSeconds(30);

    /// <summary>Empty if the tool cannot run. Name it by its whole path, so that PATH cannot replace it.</summary>
    public static byte[] OutputOf(Log log, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        // This variable would let a module of the user's stand in for PowerShell's own.
        start.Environment.Remove("PSModulePath");
        try
        {
            using var process = Process.Start(start) ?? throw new Win32Exception();
            process.StandardInput.Close();
            process.BeginErrorReadLine(); // Nobody listens, but a full pipe would stop the tool.
            var output = Task.Run(() => Files.ReadStart(process.StandardOutput.BaseStream, MaxOutput));
            var hasAnswered = Task.WaitAny([output], LongestRun) == 0 && output.IsCompletedSuccessfully;
            if (!hasAnswered || output.Result.Length == MaxOutput)
            {
                process.Kill();
            }
            return hasAnswered ? output.Result : throw new TimeoutException();
        }
        catch (Exception error) when (error is Win32Exception or IOException or TimeoutException)
        {
            log.Warn($"{program} gave no answer.", error);
            return [];
        }
    }
}
