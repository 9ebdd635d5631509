using System.Collections.Concurrent;

namespace LicenseDesk.Driver;

/// <summary>The clocks and the hardware, as the test last stated them. Timers fire only when it says so.</summary>
internal sealed class Computer : TimeProvider, IHardware
{
    private readonly ConcurrentDictionary<Timer, TimeSpan> _timers = new();

    public World World { get; set; } = null!;

    public override long TimestampFrequency => 1;

    public double[] Waits => [.. _timers.Values.Select(due => due.TotalSeconds)];

    public override DateTimeOffset GetUtcNow() => World.Clock;

    public override long GetTimestamp() => World.Uptime;

    public Machine ReadMachine() => World.Machine;

    public IReadOnlyList<UsbDrive> ReadDrives() => World.Drives;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new Timer(this, () => callback(state));
        timer.Change(dueTime, period);
        return timer;
    }

    public int FireTimers()
    {
        var waiting = _timers.Keys.ToList();
        waiting.ForEach(timer => timer.Fire());
        return waiting.Count;
    }

    private sealed class Timer(Computer computer, Action fire) : ITimer
    {
        public Action Fire => fire;

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            computer._timers[this] = dueTime;
            return true;
        }

        public void Dispose() => computer._timers.TryRemove(this, out _);

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
