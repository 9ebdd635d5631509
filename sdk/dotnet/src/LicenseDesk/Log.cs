namespace LicenseDesk;

/// <summary>Where the kit's warnings go, if the program listens.</summary>
internal sealed class Log(Action<string, Exception?>? listener)
{
    public void Warn(string message, Exception? error = null) => listener?.Invoke(message, error);
}
