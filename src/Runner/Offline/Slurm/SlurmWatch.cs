using System.Diagnostics;
using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>
/// Follows one batch's jobs through the queue. The caller collects results between <see cref="Look"/> and
/// <see cref="Act"/>, so a job that has ended is not taken for lost before its results were read.
/// </summary>
internal sealed class SlurmWatch(TaskLedger ledger, Spool spool, SlurmSubmitter submitter, Action<Problem> warn)
{
    // NFS clients may show a folder as it was up to a minute ago.
    private const double SecondsForFilesToShow = 90;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<Element> _underWay = [];
    private readonly HashSet<string> _takenOver = [];
    private readonly Dictionary<Element, double> _completedAt = [];
    private ILookup<(string Name, int Element), QueueEntry>? _queue;
    private double? _lookedAt;
    private double _answeredAt;
    private bool _maySubmit = true;
    private string _lastLoss = "";

    private double Now => _clock.Elapsed.TotalSeconds;

    /// <summary>
    /// Waits a little, and asks for the queue when that is due: often at first, later twice a minute.
    /// </summary>
    /// <returns>False once cancelled.</returns>
    public bool Look(CancellationToken cancellation)
    {
        _queue = null;
        try
        {
            if (_lookedAt is null)
            {
                _lookedAt = Now;
                TakeOver(cancellation);
            }
            else if (!cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Clamp(Now / 100, 0.05, 3)))
                && Now - _lookedAt >= Math.Clamp(Now / 10, 1, 30))
            {
                _lookedAt = Now;
                AskForQueue(cancellation);
            }
        }
        catch (OperationCanceledException)
        {
            return false;
        }

        return !cancellation.IsCancellationRequested;
    }

    /// <summary>Finds out what is lost, and submits what there is room for.</summary>
    public void Act(CancellationToken cancellation)
    {
        _underWay.RemoveAll(element => !element.IsOpen);
        if (_queue is { } queue)
        {
            foreach (Element element in _underWay.ToArray())
            {
                QueueEntry? job = queue[(element.Name, element.Index)].FirstOrDefault();
                if (element.IsOpen && IsLost(element, job))
                {
                    Lose(element, job);
                }
            }

            _maySubmit = true;
        }

        _maySubmit = _maySubmit && ledger.AreOpen && submitter.Fill(ledger, _underWay, cancellation);
    }

    /// <summary>Cancels every job of the folder, and no other.</summary>
    public void CancelAll()
    {
        string[] names = spool.Names();
        if (TryCancel(names) && ledger.GivenUp == 0)
        {
            Array.ForEach(names, spool.Remove);
        }
    }

    /// <summary>Clears up after a batch in which nothing is open any more.</summary>
    /// <exception cref="IOException">Tasks were given up. Their logs stay.</exception>
    public void Finish()
    {
        if (ledger.GivenUp > 0)
        {
            string what = ledger.AreHopeless ? "no task succeeds" : $"{ledger.GivenUp} of the tasks keep failing";
            throw new IOException(
                $"{what} on Slurm. {_lastLoss} Mend the cause, and the same command then does only what is missing.");
        }

        // Jobs that were taken over may go on to tasks that nobody wants any more.
        TryCancel([.. _takenOver]);
        foreach (string name in spool.Names().Where(name => ElementsOf(name).Any(e => e.Tasks.Length > 0)))
        {
            spool.Remove(name);
        }
    }

    private void TakeOver(CancellationToken cancellation)
    {
        string[] names = spool.Names();
        ILookup<string, int> live = SlurmClient.Queue(names, cancellation)
            .Where(job => !job.HasEnded)
            .ToLookup(job => job.Name, job => job.Element);
        foreach (string name in names.Where(live.Contains))
        {
            _underWay.AddRange(ElementsOf(name).IntersectBy(live[name], e => e.Index).Where(e => e.IsOpen));
        }

        Array.ForEach([.. names.Where(name => !live.Contains(name))], spool.Remove);
        ledger.MarkSent(_underWay.SelectMany(element => element.Tasks));
        _takenOver.UnionWith(_underWay.Select(element => element.Name));
    }

    private IEnumerable<Element> ElementsOf(string name) =>
        spool.ElementsOf(name).Select((packed, index) => new Element(name, index, ledger.Among(packed)));

    private void AskForQueue(CancellationToken cancellation)
    {
        try
        {
            _queue = SlurmClient.Queue(_underWay.Select(element => element.Name), cancellation)
                .ToLookup(job => (job.Name, job.Element));
            _answeredAt = Now;
        }
        catch (IOException silence) when (Now - _answeredAt < SlurmClient.SilenceBorne.TotalSeconds)
        {
            warn(SlurmClient.StillAsking(silence));
        }
    }

    private bool IsLost(Element element, QueueEntry? job)
    {
        if (job is { IsStuck: true })
        {
            warn(job.Warning);
        }

        // With a short MinJobAge, a job that has completed is forgotten before it is seen to have.
        if (job is { State: "COMPLETED" } || (job is null && !element.IsDoubtful))
        {
            _completedAt.TryAdd(element, Now);
        }

        bool resultsMayShow = _completedAt.TryGetValue(element, out double at) && Now - at < SecondsForFilesToShow;
        return job is not { HasEnded: false } && !resultsMayShow;
    }

    private void Lose(Element element, QueueEntry? job)
    {
        string fate = job is null ? "left the queue" : $"ended as {job.State}";
        string? lastLine = spool.LastLogLine(element.Name, element.Index)?.TrimEnd('.');
        string cause = $"job {element.Index} {fate} with tasks undone.";
        var loss = new Problem(
            spool.FolderOf(element.Name), null, lastLine is null ? cause : $"{cause} Its log ends: {lastLine}.");
        _lastLoss = loss.ToString();
        warn(loss);
        ledger.Lose(element.Tasks);
        _underWay.Remove(element);
    }

    private bool TryCancel(string[] names)
    {
        try
        {
            SlurmClient.Cancel(names);
            return true;
        }
        catch (IOException failure)
        {
            warn(new Problem(null, null, failure.Message, $"Cancel the jobs named {string.Join(", ", names)}."));
            return false;
        }
    }
}
