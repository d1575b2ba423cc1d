using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>
/// Carries out tasks as Slurm job arrays. Cancelling it cancels its jobs. If it ends in any other way they run on, and
/// a later batch with the same folder and tasks takes them over, with all that they have delivered meanwhile.
/// </summary>
public sealed class SlurmBatch : IBatch
{
    private const int UsualJobs = 32;

    private readonly SlurmSettings _settings;
    private readonly Action<Problem> _warn;
    private readonly Spool _spool;
    private readonly SlurmSubmitter _submitter;
    private bool _hasRun;

    /// <summary>Checks the settings, and asks the cluster for its limits.</summary>
    /// <param name="settings">How to use the cluster.</param>
    /// <param name="warn">
    /// Told of lost tasks, of jobs that cannot start, and of a controller that does not answer.
    /// </param>
    /// <param name="cancel">Ends the wait for the cluster's answer.</param>
    /// <exception cref="InputException">Slurm is not installed, or an option cannot be passed on.</exception>
    /// <exception cref="IOException">Slurm does not answer.</exception>
    public SlurmBatch(SlurmSettings settings, Action<Problem>? warn = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(settings);
        HashSet<Problem> told = [];
        _warn = problem =>
        {
            if (told.Add(problem))
            {
                warn?.Invoke(problem);
            }
        };
        _settings = settings;
        _spool = new Spool(Path.GetFullPath(settings.Folder));
        var options = new SbatchOptions(settings.Options);
        _submitter = new SlurmSubmitter(settings, _spool, options, SlurmClient.Limits(cancel), _warn);
    }

    /// <inheritdoc/>
    public int Jobs => _settings.Jobs ?? UsualJobs;

    /// <inheritdoc/>
    public IEnumerable<(int Index, TResult Result)> Run<TResult>(
        IReadOnlyList<BatchTask<TResult>> tasks, CancellationToken cancel = default)
        where TResult : class
    {
        _hasRun = true;
        var errands = new Errands(tasks, Jobs, _settings.Attempts);
        var watch = new SlurmWatch(errands, _spool, _submitter, _warn);
        try
        {
            while (errands.AreOpen)
            {
                bool goesOn = watch.Look(cancel);
                foreach ((int Index, TResult Result) arrival in Arrivals<TResult>(errands))
                {
                    yield return arrival;
                }

                if (!goesOn)
                {
                    throw new OperationCanceledException(cancel);
                }

                watch.Act(cancel);
            }
        }
        finally
        {
            if (cancel.IsCancellationRequested || errands.AreHopeless)
            {
                watch.CancelAll();
            }
        }

        watch.Finish();
    }

    /// <summary>Removes the folder, unless jobs are under way or something is left to look into.</summary>
    public void Dispose()
    {
        // A batch that was never used may have been turned away because the folder is another's.
        if (_hasRun)
        {
            _spool.RemoveIfIdle();
        }
    }

    private IEnumerable<(int Index, TResult Result)> Arrivals<TResult>(Errands errands)
        where TResult : class
    {
        foreach (string id in _spool.Delivered().Where(errands.Includes))
        {
            if (_spool.Read<TResult>(id) is { } result)
            {
                foreach (int index in errands.Close(id))
                {
                    yield return (index, result);
                }
            }

            _spool.Discard(id);
        }
    }
}
