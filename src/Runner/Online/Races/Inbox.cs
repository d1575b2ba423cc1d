namespace Selector.Runner;

/// <summary>
/// The event queue of a race's thread. .NET's blocking collections spin and yield before they sleep, and where solvers
/// fill all cores, each yield costs the waiting thread a whole time slice.
/// </summary>
internal sealed class Inbox
{
    private readonly Queue<RaceEvent> _events = [];

    public void Add(RaceEvent happened)
    {
        lock (_events)
        {
            _events.Enqueue(happened);
            Monitor.Pulse(_events);
        }
    }

    /// <summary>Waits at most so long for the next event; null if none comes.</summary>
    public RaceEvent? Take(double seconds)
    {
        lock (_events)
        {
            if (_events.Count == 0 && seconds > 0)
            {
                Monitor.Wait(_events, (int)Math.Ceiling(1000 * seconds));
            }

            return _events.TryDequeue(out RaceEvent? next) ? next : null;
        }
    }
}
