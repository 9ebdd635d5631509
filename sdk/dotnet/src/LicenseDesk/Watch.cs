namespace LicenseDesk;

/// <summary>The background check.</summary>
internal static class Watch
{
    private static readonly TimeSpan Retry = TimeSpan.FromMinutes(1);

    public static async Task RunAsync(ILicenseService service, Setup setup, CancellationToken stopping)
    {
        // A lease can be taken while the loop pauses, and must not wait for the end of that pause.
        var changed = new SemaphoreSlim(0);
        void WakeForLease(object? sender, LicenseChangedEventArgs change)
        {
            if (change.Current.License?.LeaseLength != change.Previous.License?.LeaseLength)
            {
                changed.Release();
            }
        }
        service.StatusChanged += WakeForLease;
        try
        {
            while (true)
            {
                var pause = await CheckAsync(service, setup, stopping).ConfigureAwait(false);
                using var timer = new CancellationTokenSource(pause, setup.Time);
                using var either = CancellationTokenSource.CreateLinkedTokenSource(timer.Token, stopping);
                await ((Task)changed.WaitAsync(either.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                stopping.ThrowIfCancellationRequested();
            }
        }
        catch (Exception error) when (stopping.IsCancellationRequested || error is ObjectDisposedException)
        {
            // The program is ending, or has disposed the service.
        }
        finally
        {
            service.StatusChanged -= WakeForLease;
        }
    }

    /// <summary>One round. Returns the pause before the next, which is short enough to keep a floating seat.</summary>
    private static async Task<TimeSpan> CheckAsync(ILicenseService service, Setup setup, CancellationToken stopping)
    {
        var pause = Times.Shorter(setup.CheckInterval, Retry);
        try
        {
            var status = await service.CheckAsync(stopping).ConfigureAwait(false);
            // A computer that starts before its network does should not stay locked for half an hour.
            if (status.IsValid || service.LastProblem is not ServerUnreachableException)
            {
                pause = setup.CheckInterval;
            }
            pause = Times.Shorter(pause, status.License?.LeaseLength / 3);
            if (setup.RegistersAtStart && service.Registration is null)
            {
                await service.RegisterAsync(stopping).ConfigureAwait(false);
            }
        }
        catch (LicenseException error)
        {
            setup.Log.Warn($"This computer was not registered, which will be tried again. {error.Message}");
        }
        catch (Exception error) when (!stopping.IsCancellationRequested && error is not ObjectDisposedException)
        {
            setup.Log.Warn("The license check failed, and will be tried again.", error);
        }
        return pause;
    }
}
