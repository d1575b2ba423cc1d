using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Solving.Collecting;

/// <summary>
/// Makes a run's task, and journals its result. That is discarded if the instance changed meanwhile, or if the run
/// failed while its program was changing.
/// </summary>
internal sealed class RunRecorder(
    Portfolio portfolio, TablePlan plan, int seed, CollectJournal journal, InstanceWatch watch, Action<Problem> warn)
{
    private readonly ProgramWatch[] _programs = [.. portfolio.Solvers.Select(solver => new ProgramWatch(solver))];
    private readonly HashSet<(int, Ending)> _reported = [];
    private readonly List<RunEntry> _made = [];

    /// <summary>The time after its cap in which a solver may hand its best solution over.</summary>
    public double SecondsToStop => 5 * portfolio.SecondsToStop;

    public int Made => _made.Count;

    /// <summary>The solvers that have failed in this pass while their program was changing.</summary>
    public HashSet<string> Unsettled { get; } = [];

    public SolverTask TaskOf(CollectedInstance instance, int solver, double cap)
    {
        PortfolioSolver own = portfolio.Solvers[solver];
        return new SolverTask(own, instance.FullPath, portfolio.SeedOf(own, seed), cap, plan.MemoryLimit)
        {
            Problem = portfolio.Kind,
            SecondsToStop = SecondsToStop,
        };
    }

    /// <summary>Begins a pass over the runs, with the programs' present files as the baseline.</summary>
    public void Settle()
    {
        Unsettled.Clear();
        Array.ForEach(_programs, program => program.Settle());
    }

    /// <summary>The run as it was journalled; null if it is void.</summary>
    public RunEntry? Record(CollectedInstance instance, int solver, double cap, RunResult result)
    {
        PlannedSolver column = plan.Solvers[solver];

        // A solver that optimises is told its limit rounded down.
        bool isToldLess = SecondsToStop > 0 && cap > 1
            && Placeholders.Occurs(Placeholders.Timeout, portfolio.Solvers[solver].Command);
        double told = isToldLess ? Math.Floor(cap) : cap;
        bool gaveUpAtCap = told < plan.Cutoff && result.GaveUpAt(told);
        var run = new RunEntry(
            instance.Key,
            column.Name,
            column.Call,
            _programs[solver].Program,
            cap,
            plan.MemoryLimit,
            gaveUpAtCap ? Ending.Timeout : result.Ending,
            result.Answer.Kind,
            Math.Round(result.WallSeconds, 6),
            Math.Round(result.CpuSeconds, 6),
            result.PeakBytes,
            result.Detail)
        {
            MemoryShare = plan.MemoryShare,
            Threads = column.Threads,
            Found = result.Answer == new Answer(result.Answer.Kind) ? null : result.Answer,
            MemoryGuard = result.MemoryGuard,
        };
        bool isFault = run.Ending is Ending.Crashed or Ending.GaveUp or Ending.Missing or Ending.Wrong;
        bool isUnsettled = isFault && _programs[solver].IsUnsettled;
        if (isUnsettled)
        {
            Unsettled.Add(column.Name);
        }

        if (!watch.IsUntouched(instance) || isUnsettled)
        {
            journal.Append(new VoidEntry(run.Cost));
            return null;
        }

        journal.Append(run);
        _made.Add(run);

        // Said at once, so that a solver that is called wrongly does not fail unseen for days.
        if (isFault && _reported.Add((solver, run.Ending)))
        {
            string detail = run.Detail is null ? "" : $": {run.Detail.TrimEnd('.')}";
            string cause = $"the run of \"{column.Name}\" ended as {run.Ending.Word()}{detail}.";
            warn(new Problem(instance.File.Path, null, cause, $"{RunDetails.FileName} will list any more of these."));
        }

        return run;
    }

    // Days of runs are not thrown away unasked, since an update of the system changes many programs.
    public void WarnOfChangedPrograms()
    {
        foreach ((PlannedSolver solver, string program) in plan.Solvers.Zip(_programs.Select(each => each.Program)))
        {
            if (plan.Instances.Any(i => journal.Recall(i.Key, solver, plan) is { } run && run.Program != program))
            {
                string cause = $"the program of \"{solver.Name}\" has changed since its runs were recorded.";
                const string Remedy = "They are kept unless you ask to redo them.";
                warn(new Problem(null, null, cause, Remedy) { Setting = $"redo {solver.Name}" });
            }
        }
    }

    public void WarnOfABusyMachine()
    {
        const double SecondsToJudgeBy = 30;
        const double UsualShare = 0.8;
        List<RunEntry> longer = _made.FindAll(run => run.WallSeconds > 0.1);
        double wall = longer.Sum(run => run.WallSeconds);
        double share = longer.Sum(run => Math.Min(run.CpuSeconds, run.WallSeconds)) / wall;
        if (wall > SecondsToJudgeBy && share < UsualShare)
        {
            string cause = $"the solvers had a core for only {(int)(100 * share)}% of their time.";
            const string Remedy = "Unless they wait by themselves, the machine was busy: redo them when it is quiet.";
            warn(new Problem(null, null, cause, Remedy) { Setting = "redo" });
        }
    }
}
