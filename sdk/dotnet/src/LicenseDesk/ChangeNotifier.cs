namespace LicenseDesk;

/// <summary>
/// Tells the program of changes, in order and from the thread pool, so that a handler may call the
/// kit and wait for it without meeting one of the kit's locks.
/// </summary>
internal sealed class ChangeNotifier(object sender, Log log)
{
    private LicenseStatus _last = new(LicenseReason.NoLicense);
    private Task _delivery = Task.CompletedTask;

    public event EventHandler<LicenseChangedEventArgs>? Changed;

    /// <summary>Takes in the latest status. Callers take turns.</summary>
    public void Note(LicenseStatus status)
    {
        var change = new LicenseChangedEventArgs(_last, status);
        _last = status;
        if (Changed is { } handlers && !AreAlike(change.Previous, status))
        {
            _delivery = _delivery.ContinueWith(_ => Deliver(handlers, change), TaskScheduler.Default);
        }
    }

    private static bool AreAlike(LicenseStatus first, LicenseStatus second) =>
        first.Reason == second.Reason
        && (first.License is { } one && second.License is { } other
            ? one.HasTermsOf(other)
            : first.License == second.License);

    private void Deliver(EventHandler<LicenseChangedEventArgs> handlers, LicenseChangedEventArgs change)
    {
        foreach (var handler in handlers.GetInvocationList().Cast<EventHandler<LicenseChangedEventArgs>>())
        {
            try
            {
                handler(sender, change);
            }
            catch (Exception error)
            {
                log.Warn("A handler of StatusChanged failed.", error);
            }
        }
    }
}
