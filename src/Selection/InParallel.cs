using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Selector.Selection;

/// <summary>
/// Long tasks on all cores. Each writes a result of its own, so the order in which they run does not show.
/// </summary>
internal static class InParallel
{
    /// <summary>Calls <paramref name="work"/> for each number below the count. A failure is thrown as it is.</summary>
    public static void For(int count, Action<int> work, CancellationToken cancellation)
    {
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        try
        {
            Parallel.ForEach(
                Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering),
                options,
                work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.Flatten().InnerExceptions[0]);
        }
    }
}
