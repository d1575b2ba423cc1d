using Selector.Configuration.Search;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Configuration.Runs;

/// <summary>Makes the search's runs with real solvers, here or on a cluster, and journals each as it ends.</summary>
internal sealed class BatchTarget(
    IBatch batch, SolverCatalogue catalogue, InstanceSplit split, SearchJournal journal, int? megabytes,
    CancellationToken cancel) : ITarget
{
    // A batch ends with its slowest run. With two runs a job, less of it is spent waiting for that one.
    public int Width => batch.Jobs == 1 && IsLocal ? 1 : 2 * batch.Jobs;

    public double Elapsed => journal.Elapsed;

    private bool IsLocal => batch is LocalBatch;

    /// <summary>Whether a run with so many threads would have a core for each.</summary>
    public bool HasRoomFor(int threads) => !IsLocal || threads <= Machine.Cores;

    public void Run(IReadOnlyList<Request> requests, double deadline, Action<RunKey, Outcome> ended)
    {
        if (!IsLocal)
        {
            journal.Append(requests);
        }

        using CancellationTokenSource alarm = Alarm.After(deadline - Elapsed, cancel);
        try
        {
            foreach ((int index, RunResult result) in batch.Run([.. requests.Select(TaskOf)], alarm.Token))
            {
                Outcome outcome = OutcomeOf(result, requests[index].Limit);
                journal.Append(requests[index], outcome);
                ended(requests[index].Key, outcome);
            }
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            // The deadline has come, and the caller sees it on the clock.
        }
    }

    internal static Outcome OutcomeOf(RunResult result, double limit)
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
        megabytes);
}
