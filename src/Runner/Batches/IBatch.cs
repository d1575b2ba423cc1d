namespace Selector.Runner.Batches;

/// <summary>Carries out independent tasks side by side, on this machine or on a cluster.</summary>
public interface IBatch : IDisposable
{
    /// <summary>How many tasks it takes to keep it busy.</summary>
    int Jobs { get; }

    /// <summary>
    /// Starts the tasks in about their order, and yields each one's index and result once, as it ends. Keep a result
    /// safe before asking for the next: that is when a batch lets go of it.
    /// </summary>
    /// <exception cref="OperationCanceledException">
    /// Cancelled. All work is stopped, and what had ended is yielded first.
    /// </exception>
    /// <exception cref="IOException">Some tasks could not be carried out.</exception>
    IEnumerable<(int Index, TResult Result)> Run<TResult>(
        IReadOnlyList<BatchTask<TResult>> tasks, CancellationToken cancel = default)
        where TResult : class;
}
