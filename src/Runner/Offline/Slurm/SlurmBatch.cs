using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>
/// Makes runs as Slurm job arrays. Cancelling the work cancels its jobs. If it ends in any other way they run on, and
/// a later batch with the same folder and work takes them over, with all that they have delivered meanwhile.
/// </summary>
public sealed class SlurmBatch : Batch
{
    private const int UsualJobs = 32;

    private readonly SlurmOptions _options;
    private readonly HashSet<Problem> _told = [];
    private readonly Spool _spool;
    private readonly SlurmSubmitter _submitter;
    private bool _hasRun;

    /// <summary>Checks the options, and asks the cluster for its limits.</summary>
    /// <param name="options">How to use the cluster.</param>
    /// <param name="cancellation">Ends the wait for the cluster's answer.</param>
    /// <exception cref="InputException">Slurm is not installed, or an option cannot be passed on.</exception>
    /// <exception cref="IOException">Slurm does not answer.</exception>
    public SlurmBatch(SlurmOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        _options = options;
        _spool = new Spool(Path.GetFullPath(options.Folder));
        var arguments = new SbatchArguments(options.SbatchArguments);
        ClusterLimits limits = SlurmClient.Limits(WarnOnce, cancellation);
        _submitter = new SlurmSubmitter(options, _spool, arguments, limits, WarnOnce);
    }

    /// <inheritdoc/>
    public override int Jobs => _options.Jobs ?? UsualJobs;

    /// <summary>Removes the folder, unless jobs are under way or something is left to look into.</summary>
    public override void Dispose()
    {
        // An unused batch must not touch the folder, which may belong to another process.
        if (_hasRun)
        {
            _spool.RemoveIfIdle();
        }
    }

    internal override IEnumerable<BatchTask> Inherited =>
        _spool.Names().SelectMany(_spool.ElementsOf).SelectMany(element => element, (_, packed) => packed.Task);

    internal override IEnumerable<(int Index, TResult Result)> Run<TResult>(
        TaskFeed<TResult> feed, CancellationToken cancellation)
    {
        _hasRun = true;
        var ledger = new TaskLedger(feed.First, Jobs, _options.Attempts);
        ledger.TopUp(feed.Ask);
        var watch = new SlurmWatch(ledger, _spool, _submitter, WarnOnce);
        try
        {
            while (ledger.AreOpen)
            {
                bool goesOn = watch.Look(cancellation);
                foreach ((int Index, TResult Result) arrival in Arrivals<TResult>(ledger))
                {
                    yield return arrival;
                }

                if (!goesOn)
                {
                    throw new OperationCanceledException(cancellation);
                }

                ledger.TopUp(feed.Ask);
                watch.Act(cancellation);
            }
        }
        finally
        {
            if (cancellation.IsCancellationRequested || ledger.AreHopeless)
            {
                watch.CancelAll();
            }
        }

        watch.Finish();
    }

    private void WarnOnce(Problem problem)
    {
        if (_told.Add(problem))
        {
            _options.Warn?.Invoke(problem);
        }
    }

    private IEnumerable<(int Index, TResult Result)> Arrivals<TResult>(TaskLedger ledger)
        where TResult : class
    {
        foreach (string id in _spool.Delivered().Where(ledger.Includes))
        {
            if (_spool.Read<TResult>(id) is { } result)
            {
                foreach (int index in ledger.Close(id))
                {
                    yield return (index, result);
                }
            }

            _spool.Discard(id);
        }
    }
}
