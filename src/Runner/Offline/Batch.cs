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

    /// <summary>The megabytes that a run gets if it names no limit; null where the batch does not know.</summary>
    internal virtual int? MemoryShare => null;

    /// <summary>The tasks that an earlier process left under way. They are taken over if they are run again.</summary>
    internal virtual IEnumerable<BatchTask> Inherited => [];

    /// <summary>Runs a fixed list of tasks.</summary>
    internal IEnumerable<(int Index, TResult Result)> Run<TResult>(
        IReadOnlyList<BatchTask<TResult>> tasks, CancellationToken cancellation = default)
        where TResult : class => Run(new TaskFeed<TResult>(tasks), cancellation);

    /// <summary>
    /// Starts the tasks in about their order, and yields each one's number and result once, as it ends. Store a result
    /// before asking for the next: the batch then deletes its own copy, and asks the feed for more. It ends when
    /// nothing is under way and the feed has nothing.
    /// </summary>
    /// <exception cref="OperationCanceledException">
    /// Cancelled. All work is stopped, and what had ended is yielded first.
    /// </exception>
    /// <exception cref="IOException">Some tasks could not be carried out.</exception>
    internal abstract IEnumerable<(int Index, TResult Result)> Run<TResult>(
        TaskFeed<TResult> feed, CancellationToken cancellation)
        where TResult : class;
}

/// <summary>The tasks that are known from the start, and a way to ask for more as results come in.</summary>
/// <param name="First">They are numbered from 0, and those that are asked for follow.</param>
internal sealed record TaskFeed<TResult>(IReadOnlyList<BatchTask<TResult>> First)
    where TResult : class
{
    /// <summary>Called whenever there is room. Null means that there is nothing for now.</summary>
    public Func<BatchTask<TResult>?> Ask { get; init; } = () => null;

    /// <summary>The most cores that a task which is asked for may need.</summary>
    public int Widest { get; init; } = 1;
}
