namespace Selector.Runner.Batches;

/// <summary>
/// Where many independent runs are made side by side: on this machine (<see cref="LocalBatch"/>) or on a cluster
/// (<see cref="SlurmBatch"/>). One collection or search at a time uses it.
/// </summary>
public abstract class Batch : IDisposable
{
    private protected Batch()
    {
    }

    /// <summary>How many runs it takes to keep it busy.</summary>
    public abstract int Jobs { get; }

    /// <summary>Removes the files that it no longer needs.</summary>
    public abstract void Dispose();

    /// <summary>
    /// Starts the tasks in about their order, and yields each one's index and result once, as it ends. Keep a result
    /// safe before asking for the next: that is when a batch lets go of it.
    /// </summary>
    /// <exception cref="OperationCanceledException">
    /// Cancelled. All work is stopped, and what had ended is yielded first.
    /// </exception>
    /// <exception cref="IOException">Some tasks could not be carried out.</exception>
    internal abstract IEnumerable<(int Index, TResult Result)> Run<TResult>(
        IReadOnlyList<BatchTask<TResult>> tasks, CancellationToken cancellation = default)
        where TResult : class;
}
