using System.Collections.Concurrent;

namespace Selector.Runner;

/// <summary>
/// Keeps watchdogs between the runs of a batch, since starting one costs as much as a short run. Any thread may use it.
/// Dispose of it once the runs are over.
/// </summary>
internal sealed class WatchdogPool : IDisposable
{
    private readonly ConcurrentStack<Watchdog> _idle = new();

    public void Keep(Watchdog watchdog) => _idle.Push(watchdog);

    /// <summary>Returns null if none is idle.</summary>
    public Watchdog? Take() => _idle.TryPop(out Watchdog? watchdog) ? watchdog : null;

    public void Dispose()
    {
        while (Take() is { } watchdog)
        {
            watchdog.Dismiss();
        }
    }
}
