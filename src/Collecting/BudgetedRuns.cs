using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;
using Selector.Selection.Censoring;

namespace Selector.Solving.Collecting;

/// <summary>Makes the runs that a <see cref="RunChooser"/> asks for, each as soon as the batch has room.</summary>
internal sealed class BudgetedRuns
{
    // The time to kill a run at its cap, which is reserved from the budget too.
    private const double SecondsToKill = 0.1;

    private readonly TablePlan _plan;
    private readonly CollectJournal _journal;
    private readonly RunRecorder _recorder;
    private readonly double _budget;
    private readonly Observations _seen;
    private readonly RunChooser _chooser;
    private readonly List<Probe> _asked = [];

    // The most that the runs under way can still cost.
    private double _reserved;

    public BudgetedRuns(TablePlan plan, CollectJournal journal, RunRecorder recorder, double budget, int seed)
    {
        Scenario known = new JournalTable(plan, journal, warn: _ => { }).ScenarioNamed("");
        (_plan, _journal, _recorder, _budget, _seen) = (plan, journal, recorder, budget, Observations.Of(known));
        _chooser = new RunChooser(_seen, known.FeatureValues, seed);
    }

    private double SecondsToStop => SecondsToKill + _recorder.SecondsToStop;

    private int Widest => _plan.Solvers.Max(solver => solver.Threads);

    private double Affordable => _budget - _journal.Spent - _reserved - (Widest * SecondsToStop);

    /// <summary>
    /// Returns whether any result was discarded (see <see cref="VoidEntry"/>). Such a run is not repeated in this pass.
    /// </summary>
    public bool Make(Batch batch, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        var feed = new TaskFeed<RunResult>([.. TakeOver(batch)])
        {
            Ask = () => _chooser.Ask(Affordable) is Probe probe ? Begin(probe) : null,
            Widest = Widest,
        };
        (double before, bool hasVoid) = (_journal.Spent, false);
        foreach ((int index, RunResult result) in batch.Run(feed, cancellation))
        {
            Probe probe = _asked[index];
            _reserved -= MostCostOf(probe);
            RunEntry? run = _recorder.Record(_plan.Instances[probe.Instance], probe.Solver, probe.Cap, result);
            hasVoid |= run is null;
            if (run is not null)
            {
                _chooser.Tell(probe, FateOf(run), run.Ending == Ending.Timeout ? probe.Cap : run.WallSeconds);
            }

            int total = (int)Math.Clamp(_budget - before, 1, int.MaxValue);
            progress?.Report(new WorkProgress((int)Math.Min(_journal.Spent - before, total), total, "CPU seconds"));
        }

        return hasVoid;
    }

    private static Fate FateOf(RunEntry run) =>
        run.Ending switch { Ending.Solved => Fate.Solved, Ending.Timeout => Fate.Censored, _ => Fate.Failed };

    private double MostCostOf(Probe probe) => (probe.Cap + SecondsToStop) * _plan.Solvers[probe.Solver].Threads;

    private SolverTask Begin(Probe probe)
    {
        _asked.Add(probe);
        _reserved += MostCostOf(probe);
        return _recorder.TaskOf(_plan.Instances[probe.Instance], probe.Solver, probe.Cap);
    }

    /// <summary>
    /// Adopts the runs that a killed call has left on a cluster, since their time is spent either way.
    /// </summary>
    private IEnumerable<SolverTask> TakeOver(Batch batch)
    {
        var instances = _plan.Instances.Index().ToDictionary(each => each.Item.FullPath, each => each.Index);
        var solvers = _plan.Solvers.Index().ToDictionary(each => each.Item.Name, each => each.Index);
        foreach (SolverTask task in batch.Inherited.OfType<SolverTask>().OrderByDescending(task => task.Cutoff))
        {
            if (instances.TryGetValue(task.InstancePath, out int i) && solvers.TryGetValue(task.Solver.Name, out int s)
                && _seen[i, s] is (Fate.Censored, double bound) && bound < task.Cutoff
                && task.Cutoff * task.Solver.Threads <= Affordable && _chooser.TryClaim(i, s))
            {
                yield return Begin(new Probe(i, s, task.Cutoff));
            }
        }
    }
}
