using Selector.Configuration.Search;
using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Configuration.Runs;

/// <summary>Makes the search's runs with real solvers, here or on a cluster, and journals each as it ends.</summary>
internal sealed class BatchTarget(
    Batch batch, SolverCatalogue catalogue, InstanceSplit split, SearchJournal journal, ConfigurationOptions options,
    CancellationToken cancellation) : ITarget
{
    // A batch ends with its slowest run. With two runs a job, less of it is spent waiting for that one.
    public int Width => batch.Jobs == 1 && IsLocal ? 1 : 2 * batch.Jobs;

    public double Elapsed => journal.Elapsed;

    private bool IsLocal => batch is LocalBatch;

    /// <summary>Whether a run with so many threads would have a core for each.</summary>
    public bool HasRoomFor(int threads) => !IsLocal || threads <= Machine.Cores;

    public void Run(IReadOnlyList<Request> requests, double deadline, Action<RunKey, Observation> ended)
    {
        if (!IsLocal)
        {
            journal.Append(requests);
        }

        RunWithin<RunResult>(deadline - Elapsed, [.. requests.Select(TaskOf)], (index, result) =>
        {
            Observation observation = ObservationOf(result, requests[index].Limit);
            journal.Append(requests[index], observation);
            ended(requests[index].Key, observation);
        });
    }

    /// <summary>The features of each training instance; none for those that are not done within the time.</summary>
    /// <exception cref="InputException">An instance cannot be read.</exception>
    public MeasuredFeatures[] ComputeFeatures(double seconds)
    {
        // Held-out instances are read too, so that a faulty one is refused now and not when the budget is spent.
        FeatureResult[] results = [.. split.Paths.Select(_ => new FeatureResult(MeasuredFeatures.None, []))];
        if (catalogue.Portfolio is { IsSat: true } or { FeatureCommand: not null })
        {
            FeatureTask[] tasks = [.. split.Paths.Select(path => FeatureTaskOf(path, seconds))];
            RunWithin<FeatureResult>(seconds, tasks, (index, result) => results[index] = result);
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
        // A solver that is told its limit may give up just before it.
        const double NearlyAll = 0.9;
        double seconds = Math.Round(result.WallSeconds, 5);
        return (result.Ending, result.Answer.Kind) switch
        {
            (Ending.Solved, AnswerKind.Satisfiable) => new(Finding.Satisfiable, seconds),
            (Ending.Solved, AnswerKind.Unsatisfiable) => new(Finding.Unsatisfiable, seconds),
            (Ending.Solved, _) => new(Finding.Solved, seconds),
            (Ending.Timeout or Ending.CpuTimeout, _) => new(Finding.Capped, limit),
            (Ending.GaveUp, _) when seconds >= NearlyAll * limit => new(Finding.Capped, limit),
            (Ending.Wrong, _) => new(Finding.Wrong, seconds, result.Detail),
            (Ending.Crashed or Ending.Missing, _) => new(Finding.Crashed, seconds, result.Detail),
            _ => new(Finding.GaveUp, seconds, result.Detail),
        };
    }

    private SolverTask TaskOf(Request request) => new(
        catalogue.SolverOf(request.Key.Setting),
        Path.GetFullPath(split.Paths[request.Key.Instance]),
        request.Key.Seed,
        request.Limit,
        options.MemoryMegabytes);

    private FeatureTask FeatureTaskOf(string path, double seconds) => new(
        Path.GetFullPath(path),
        catalogue.Portfolio.IsSat,
        catalogue.Portfolio.FeatureCommand,
        Math.Min(seconds, options.Cutoff),
        options.MemoryMegabytes)
    {
        IsCheapOnly = true,
    };

    /// <summary>Hands over the result of each task that ends within a time. The others are stopped then.</summary>
    private void RunWithin<TResult>(double seconds, BatchTask<TResult>[] tasks, Action<int, TResult> ended)
        where TResult : class
    {
        using CancellationTokenSource timer = TimeLimit.CancelAfter(seconds, cancellation);
        try
        {
            foreach ((int index, TResult result) in batch.Run(tasks, timer.Token))
            {
                ended(index, result);
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // The time is up, and the caller sees that on the clock.
        }
    }
}
