using Selector.Foundation;

namespace Selector.Solving;

/// <summary>What came of one instance among many.</summary>
/// <param name="Path">The instance.</param>
/// <param name="Result">Null if it could not be solved at all.</param>
/// <param name="Refusal">Why it could not.</param>
public sealed record InstanceOutcome(string Path, SolveResult? Result, Problem? Refusal)
{
    /// <summary>Writes a line of JSON: the result, or the status <c>ERROR</c> and the refusal.</summary>
    public void WriteJsonLine(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (Result is not null)
        {
            Result.WriteJsonLine(stream);
            return;
        }

        JsonOutput.WriteObject(stream, isIndented: false, json =>
        {
            json.WriteString("instance", Path);
            json.WriteString("status", "ERROR");
            json.WriteBoolean("checked", false);
            json.WriteString("error", Refusal?.ToString());
        });
    }
}

/// <summary>Solves many instances on the cores of one request.</summary>
public static class ManyInstances
{
    /// <summary>
    /// Gives each instance a core of its own, or an even share where the cores outnumber the instances. Each has
    /// the whole timeout, and its cores' share of the memory. On nodes they are solved one after another.
    /// </summary>
    /// <param name="request">All but the instance.</param>
    /// <param name="paths">The instances.</param>
    /// <param name="solve">Carries out one instance's request. It is called on several threads.</param>
    /// <returns>The outcomes in the order of the paths, each as soon as it and those before it are known.</returns>
    public static IEnumerable<InstanceOutcome> ForEach(
        this SolveRequest request, IReadOnlyList<string> paths, Func<SolveRequest, SolveResult> solve)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(paths);
        return new Sharing(request.WithOwnPortfolio(), paths, solve).Outcomes();
    }

    private sealed class Sharing(
        SolveRequest request, IReadOnlyList<string> paths, Func<SolveRequest, SolveResult> solve)
    {
        private readonly Queue<TaskCompletionSource<InstanceOutcome>> _unread =
            new(paths.Select(_ => new TaskCompletionSource<InstanceOutcome>()));
        private readonly Lock _lock = new();
        private TaskCompletionSource<InstanceOutcome>?[] _promises = [];
        private int _next;
        private int _freeCores = request.Cores;

        // No instance can do with fewer than its pins and its narrowest solver take.
        private int LeastCores => field > 0 ? field : field = request.Nodes is not null ? request.Cores : Math.Min(
            request.Cores,
            request.Pinned.Sum(name => request.Portfolio?.Find(name)?.Threads ?? 1)
                + (request.Portfolio?.Solvers.Min(solver => (int?)solver.Threads) ?? 1));

        public IEnumerable<InstanceOutcome> Outcomes()
        {
            _promises = [.. _unread];
            for (int worker = 0; worker < Math.Min(paths.Count, request.Cores / LeastCores); worker++)
            {
                new Thread(Work) { IsBackground = true }.Start();
            }

            try
            {
                while (_unread.TryDequeue(out TaskCompletionSource<InstanceOutcome>? promise))
                {
                    yield return promise.Task.GetAwaiter().GetResult();
                }
            }
            finally
            {
                StartNoMore();
            }
        }

        private void StartNoMore()
        {
            lock (_lock)
            {
                _next = paths.Count;
            }
        }

        private void Work()
        {
            for (int cores = 0; Take(ref cores) is int index;)
            {
                // An outcome holds its parsed instance, so this reference is dropped to let that be freed once it is
                // read.
                TaskCompletionSource<InstanceOutcome> promise = Interlocked.Exchange(ref _promises[index], null)!;
                try
                {
                    promise.SetResult(new InstanceOutcome(paths[index], solve(RequestFor(paths[index], cores)), null));
                }
                catch (InputException refusal)
                {
                    promise.SetResult(new InstanceOutcome(paths[index], null, refusal.Problem));
                }
                catch (Exception failure)
                {
                    promise.SetException(failure);
                }
            }
        }

        /// <summary>
        /// Gives back a worker's cores, and takes the next instance with its cores; null if none is left.
        /// </summary>
        private int? Take(ref int cores)
        {
            lock (_lock)
            {
                _freeCores += cores;
                int waiting = paths.Count - _next;
                cores = waiting > 0 && _freeCores >= LeastCores ? Math.Max(LeastCores, _freeCores / waiting) : 0;
                _freeCores -= cores;
                return cores > 0 ? _next++ : null;
            }
        }

        private SolveRequest RequestFor(string path, int cores) => request with
        {
            Path = path,
            Cores = cores,
            IsOneOfMany = true,
            MemoryMegabytes = (int?)((long?)request.MemoryMegabytes * cores / request.Cores) is { } share
                ? Math.Max(1, share)
                : null,
        };
    }
}
