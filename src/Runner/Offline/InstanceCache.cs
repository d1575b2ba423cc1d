using Selector.Problems;

namespace Selector.Runner.Batches;

/// <summary>An LRU cache of parsed instances, since reading one can cost more than a short run on it.</summary>
internal sealed class InstanceCache : IDisposable
{
    private const int MostIdle = 100;
    private const long MostIdleBytes = 320 << 20;

    // The least recently used comes first.
    private readonly List<Entry> _entries = [];
    private readonly Lock _lock = new();

    public T Lend<T>(string path, ProblemKind kind, Func<StagedInstance, T> work, CancellationToken cancellation)
    {
        // A file that has changed is read anew.
        Entry entry = Borrow((path, kind, FileStamp.Of(path)));
        try
        {
            lock (entry.Opening)
            {
                entry.Instance ??= StagedInstance.Open(kind, path, cancellation);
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

    private Entry Borrow((string, ProblemKind, FileStamp?) key)
    {
        lock (_lock)
        {
            if (_entries.Find(known => known.Key == key) is not { } entry)
            {
                _entries.Add(entry = new Entry(key));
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
            while (idle.Count > MostIdle || idle.Sum(other => other.Bytes) > MostIdleBytes)
            {
                idle[0].Instance?.Dispose();
                _entries.Remove(idle[0]);
                idle.RemoveAt(0);
            }

            _entries.Add(entry);
        }
    }

    private sealed class Entry((string, ProblemKind, FileStamp?) key)
    {
        public (string Path, ProblemKind Kind, FileStamp? Stamp) Key { get; } = key;

        public Lock Opening { get; } = new();

        public StagedInstance? Instance { get; set; }

        public int Borrowers { get; set; }

        public long Bytes => Instance?.Instance.Bytes ?? 0;
    }
}
