using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Solving.Collecting;

/// <summary>Makes the runs that the journal lacks: all of them, or those that a budget allows.</summary>
internal sealed class RunStage(TablePlan plan, CollectJournal journal, RunRecorder recorder, InstanceWatch watch)
{
    // A run whose result was discarded is made again in a second pass, and after that by a later call.
    private const int Passes = 2;

    public required Batch Batch { get; init; }

    public required CollectOptions Options { get; init; }

    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>The runs that the journal lacks, grouped by instance so that each file is read once.</summary>
    public static List<(CollectedInstance Instance, int Solver)> Open(TablePlan plan, CollectJournal journal) =>
    [
        .. from instance in plan.Distinct()
           from solver in Enumerable.Range(0, plan.Solvers.Count)
           where journal.Recall(instance.Key, plan.Solvers[solver], plan) is null
           select (instance, solver),
    ];

    public void Run(CancellationToken cancellation)
    {
        recorder.WarnOfChangedPrograms();
        bool hasVoid = true;
        for (int pass = 0; pass < Passes && hasVoid; pass++)
        {
            recorder.Settle();
            TablePlan right = plan with { Instances = [.. plan.Distinct().Where(watch.IsRight)] };
            hasVoid = Options.Budget is double budget
                ? new BudgetedRuns(right, journal, recorder, budget, Options.Seed).Make(Batch, Progress, cancellation)
                : MakeAll(Open(right, journal), cancellation);
        }

        recorder.WarnOfABusyMachine();
    }

    /// <summary>Returns whether any result was discarded (see <see cref="VoidEntry"/>).</summary>
    private bool MakeAll(List<(CollectedInstance Instance, int Solver)> open, CancellationToken cancellation)
    {
        (var stage, bool hasVoid) = (new StageProgress(open.Count, "runs", Progress), false);
        SolverTask[] tasks = [.. open.Select(run => recorder.TaskOf(run.Instance, run.Solver, plan.Cutoff))];
        foreach ((int index, RunResult result) in Batch.Run(tasks, cancellation))
        {
            hasVoid |= recorder.Record(open[index].Instance, open[index].Solver, plan.Cutoff, result) is null;
            stage.Count();
        }

        return hasVoid;
    }
}
