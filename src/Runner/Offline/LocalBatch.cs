using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Selector.Runner.Batches;

/// <summary>Makes runs on this machine, each pinned to cores of its own.</summary>
public sealed class LocalBatch : Batch
{
    private readonly InstanceCache _instances = new();

    /// <summary>Prepares a batch.</summary>
    /// <param name="jobs">
    /// The most runs at once; by default one a core. Beyond that number they share cores, and their times suffer.
    /// </param>
    public LocalBatch(int? jobs = null)
    {
        Jobs = jobs ?? Machine.Cores;
        ArgumentOutOfRangeException.ThrowIfLessThan(Jobs, 1, nameof(jobs));
        TemporaryFolder.RemoveOrphans();
    }

    /// <inheritdoc/>
    public override int Jobs { get; }

    /// <summary>Removes the instances' temporary copies.</summary>
    public override void Dispose() => _instances.Dispose();

    internal override int? MemoryShare => (int)((Machine.MemoryBytes / Jobs) >> 20);

    internal override IEnumerable<(int Index, TResult Result)> Run<TResult>(
        TaskFeed<TResult> feed, CancellationToken cancellation)
    {
        long widest = feed.First.Select(task => task.Demand.Cores).Append(feed.Widest).Max();
        int cores = Math.Max(Jobs, (int)Math.Min(Jobs * widest, Machine.Cores));
        using var running = new RunningTasks(this, cores, cancellation);
        (int next, BatchTask? waiting) = (0, null);
        while (true)
        {
            while (!cancellation.IsCancellationRequested
                && running.HasRoom
                && (waiting ??= next < feed.First.Count ? feed.First[next] : feed.Ask()) is { } task
                && running.TryStart(next, task))
            {
                (next, waiting) = (next + 1, null);
            }

            if (!running.IsBusy)
            {
                break;
            }

            if (running.WaitForOne() is (int index, TResult result))
            {
                yield return (index, result);
            }
        }

        cancellation.ThrowIfCancellationRequested();
    }

    private sealed record Ended(int Index, int[] Cores, object? Result, ExceptionDispatchInfo? Failure);

    /// <summary>
    /// The tasks under way, one thread each. Disposing of it stops them and waits until they are gone.
    /// </summary>
    private sealed class RunningTasks(LocalBatch batch, int coreCount, CancellationToken cancellation) : IDisposable
    {
        private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        private readonly BlockingCollection<Ended> _ended = [];
        private readonly SortedSet<int> _freeCores = [.. Enumerable.Range(0, coreCount)];
        private readonly ProcessorClaim _claim = new(coreCount);
        private readonly IDisposable _watchdog = Watchdog.Keep();
        private int _running;

        public bool IsBusy => _running > 0;

        public bool HasRoom => _running < batch.Jobs;

        // A task with more threads than there are cores runs alone.
        public bool TryStart(int index, BatchTask task)
        {
            if (IsBusy && task.Demand.Cores > _freeCores.Count)
            {
                return false;
            }

            int[] cores = [.. _freeCores.Take(task.Demand.Cores)];
            _freeCores.ExceptWith(cores);
            var context = new TaskContext(
                batch._instances, _claim.ProcessorsOf(cores), Machine.MemoryBytes / batch.Jobs);
            new Thread(() => _ended.Add(Attempt(index, task, cores, context))) { IsBackground = true }.Start();
            _running++;
            return true;
        }

        /// <summary>The result is null for a task that was cancelled.</summary>
        public (int Index, object? Result) WaitForOne()
        {
            Ended ended = _ended.Take(CancellationToken.None);
            _running--;
            _freeCores.UnionWith(ended.Cores);
            if (!_stop.IsCancellationRequested)
            {
                ended.Failure?.Throw();
            }

            return (ended.Index, ended.Result);
        }

        public void Dispose()
        {
            _stop.Cancel();
            while (IsBusy)
            {
                WaitForOne();
            }

            _stop.Dispose();
            _claim.Dispose();
            _watchdog.Dispose();
        }

        private Ended Attempt(int index, BatchTask task, int[] cores, TaskContext context)
        {
            try
            {
                return new Ended(index, cores, task.Attempt(context, _stop.Token).Result, null);
            }
            catch (Exception failure)
            {
                return new Ended(index, cores, null, ExceptionDispatchInfo.Capture(failure));
            }
        }
    }
}
