namespace Selector.Runner.Batches;

/// <summary>
/// Keeps the instances that were used last ready, since reading one can cost more than a short run on it.
/// </summary>
internal sealed class InstanceCache : IDisposable
{
    private const int MostIdle = 100;
    private const long MostIdleLiterals = 64 << 20;

    // The one that was returned last comes last.
    private readonly List<Entry> _entries = [];
    private readonly Lock _lock = new();

    public T Lend<T>(string path, bool isSat, Func<Instance, T> work, CancellationToken cancellation)
    {
        Entry entry = Borrow(path, isSat);
        try
        {
            lock (entry.Opening)
            {
                entry.Instance ??= isSat ? Instance.OpenFormula(path, cancellation) : Instance.OpenOther(path);
            }

            return work(entry.Instance);
        }
        finally
        {
            Return(entry);
        }
    }

    public void Dispose()
    {
        _entries.ForEach(entry => entry.Instance?.Dispose());
        _entries.Clear();
    }

    private Entry Borrow(string path, bool isSat)
    {
        lock (_lock)
        {
            if (_entries.Find(known => known.Key == (path, isSat)) is not { } entry)
            {
                _entries.Add(entry = new Entry((path, isSat)));
            }

            entry.Borrowers++;
            return entry;
        }
    }

    // The instance just returned stays however large it is, as the next task probably wants it.
    private void Return(Entry entry)
    {
        lock (_lock)
        {
            entry.Borrowers--;
            _entries.Remove(entry);
            List<Entry> idle = _entries.FindAll(other => other.Borrowers == 0);
            while (idle.Count > MostIdle || idle.Sum(other => other.Literals) > MostIdleLiterals)
            {
                idle[0].Instance?.Dispose();
                _entries.Remove(idle[0]);
                idle.RemoveAt(0);
            }

            _entries.Add(entry);
        }
    }

    private sealed class Entry((string Path, bool IsSat) key)
    {
        public (string Path, bool IsSat) Key { get; } = key;

        public Lock Opening { get; } = new();

        public Instance? Instance { get; set; }

        public int Borrowers { get; set; }

        public long Literals => Instance?.Formula?.LiteralCount ?? 0;
    }
}
