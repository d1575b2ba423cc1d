using Selector.Configuration.Search;
using Selector.Foundation;
using Selector.Problems.Sat;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Configuration.Runs;

/// <summary>Makes the search's runs with real solvers, here or on a cluster, and journals each as it ends.</summary>
internal sealed class BatchTarget(
    Batch batch, SolverCatalogue catalogue, InstanceSplit split, SearchJournal journal, ConfigurationOptions options,
    CancellationToken cancellation) : ITarget, IDisposable
{
    private readonly List<Request> _asked = [];
    private readonly HashSet<Request> _underWay = [];
    private Queue<Request> _wanted = [];
    private CancellationTokenSource? _timer;
    private IEnumerator<(int Index, RunResult Result)>? _results;
    private double _deadline;

    // A round ends with its slowest race. Two races for each job keep the jobs busy while that one finishes.
    public int Width => batch.Jobs == 1 && IsLocal ? 1 : 2 * batch.Jobs;

    public double Elapsed => journal.Elapsed;

    private bool IsLocal => batch is LocalBatch;

    /// <summary>Whether a run with so many threads would have a core for each.</summary>
    public bool HasRoomFor(int threads) => !IsLocal || threads <= Machine.Cores;

    public void Run(IReadOnlyList<Request> requests, double deadline, Action<RunKey, Observation> ended)
    {
        if (deadline != _deadline)
        {
            StopBatch();
        }

        _wanted = new(requests.Where(wanted => !_underWay.Any(own => own.Key == wanted.Key)));
        if (!IsLocal && _wanted.Count > 0)
        {
            journal.Append([.. _underWay, .. _wanted]);
        }

        _results ??= Open(deadline);
        try
        {
            if (_results.MoveNext() && _results.Current is (int index, RunResult result))
            {
                Observation observation = ObservationOf(result, _asked[index].Limit);
                journal.Append(_asked[index], observation);
                _underWay.Remove(_asked[index]);
                ended(_asked[index].Key, observation);
                return;
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The time is up, and the caller sees that on the clock.
        }

        StopBatch();
    }

    public void Dispose() => StopBatch();

    /// <summary>Stops the runs that are under way.</summary>
    private void StopBatch()
    {
        // With no run under way, let the batch end normally, so that it cleans up after itself.
        _wanted.Clear();
        if (_underWay.Count == 0 && _timer is { IsCancellationRequested: false })
        {
            _results?.MoveNext();
        }

        _timer?.Cancel();
        _results?.Dispose();
        _timer?.Dispose();
        (_results, _timer) = (null, null);
        _asked.Clear();
        _underWay.Clear();
    }

    /// <summary>The features of each training instance; none for those that are not done within the time.</summary>
    /// <exception cref="InputException">An instance cannot be read.</exception>
    public MeasuredFeatures[] ComputeFeatures(double seconds)
    {
        // Held-out instances are read too, so that a faulty one is refused now and not when the budget is spent.
        FeatureResult[] results = [.. split.Paths.Select(_ => new FeatureResult(MeasuredFeatures.None, []))];
        if (catalogue.Portfolio.FeatureSource is { } own)
        {
            // The search needs only to tell instances apart, and the base features would take much of its budget.
            Problems.IFeatureSource source = own == SatFeatures.Base ? SatFeatures.Cheap : own;
            FeatureTask[] tasks = [.. split.Paths.Select(path => FeatureTaskOf(path, source, seconds))];
            ComputeWithin(seconds, tasks, results);
        }

        Problem FirstProblemOf(int instance) => results[instance].Problems[0] with { File = split.Paths[instance] };

        if (Array.FindIndex(results, result => result.Features is null) is >= 0 and int unreadable)
        {
            throw new InputException(FirstProblemOf(unreadable));
        }

        if (Array.FindIndex(results, result => result.Problems.Count > 0) is >= 0 and int remarkable)
        {
            options.Warn?.Invoke(FirstProblemOf(remarkable));
        }

        return [.. results.Take(split.Training).Select(result => result.Features!)];
    }

    private static Observation ObservationOf(RunResult result, double limit)
    {
        double seconds = Math.Round(result.WallSeconds, 5);
        return (result.Ending, result.Answer.Kind) switch
        {
            (Ending.Solved, AnswerKind.Satisfiable) when result.Answer.IsChecked => new(Outcome.Satisfiable, seconds),
            (Ending.Solved, AnswerKind.Unsatisfiable) => new(Outcome.Unsatisfiable, seconds),
            (Ending.Solved, _) => new(Outcome.Solved, seconds) { Answer = result.Answer },
            (Ending.Timeout or Ending.CpuTimeout, _) => new(Outcome.Capped, limit),
            _ when result.GaveUpAt(limit) => new(Outcome.Capped, limit),
            (Ending.Wrong, _) => new(Outcome.Wrong, seconds, result.Detail),
            (Ending.Crashed or Ending.Missing, _) => new(Outcome.Crashed, seconds, result.Detail),
            _ => new(Outcome.GaveUp, seconds, result.Detail),
        };
    }

    private IEnumerator<(int Index, RunResult Result)> Open(double deadline)
    {
        (_deadline, _timer) = (deadline, TimeLimit.CancelAfter(deadline - Elapsed, cancellation));
        SolverTask? Ask() => _wanted.TryDequeue(out Request next) ? Begin(next) : null;

        // A cluster gets all tasks at the start, so that it recognises the jobs that an earlier call submitted.
        SolverTask[] first = [.. Enumerable.Range(0, IsLocal ? 0 : _wanted.Count).Select(_ => Ask()!)];
        var feed = new TaskFeed<RunResult>(first) { Ask = Ask, Widest = options.Cores };
        return batch.Run(feed, _timer.Token).GetEnumerator();
    }

    private SolverTask Begin(Request request)
    {
        _asked.Add(request);
        _underWay.Add(request);
        return TaskOf(request);
    }

    private SolverTask TaskOf(Request request) => new(
        catalogue.SolverOf(request.Key.Setting),
        Path.GetFullPath(split.Paths[request.Key.Instance]),
        request.Key.Seed,
        request.Limit,
        options.MemoryMegabytes)
    {
        Problem = catalogue.Portfolio.Kind,
    };

    private FeatureTask FeatureTaskOf(string path, Problems.IFeatureSource source, double seconds) => new(
        Path.GetFullPath(path),
        catalogue.Portfolio.Kind,
        source,
        Math.Min(seconds, options.Cutoff),
        options.MemoryMegabytes);

    /// <summary>Fills in the result of each task that ends within a time. The others are stopped then.</summary>
    private void ComputeWithin(double seconds, FeatureTask[] tasks, FeatureResult[] results)
    {
        using CancellationTokenSource timer = TimeLimit.CancelAfter(seconds, cancellation);
        try
        {
            foreach ((int index, FeatureResult result) in batch.Run(tasks, timer.Token))
            {
                results[index] = result;
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The time is up. Unfinished tasks keep their empty results.
        }
    }
}
