using Selector.Foundation;
using Selector.Problems;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>A plan's table of runs, filled from the journal, with the answers on each instance cross-checked.</summary>
internal sealed class JournalTable
{
    private readonly TablePlan _plan;
    private readonly CollectJournal _journal;
    private readonly Action<Problem> _warn;
    private readonly HashSet<string> _refuted = [];
    private readonly MeasuredFeatures[] _features;
    private readonly Table<RunEntry?> _entries;

    public JournalTable(TablePlan plan, CollectJournal journal, Action<Problem> warn)
    {
        (_plan, _journal, _warn) = (plan, journal, warn);
        _features =
        [
            .. plan.Instances.Select(instance =>
                journal.FeaturesOf(instance.Key, plan.Definition ?? "")?.Features ?? MeasuredFeatures.None),
        ];
        _entries = new(plan.Instances.Count, plan.Solvers.Count, (i, s) =>
            journal.Recall(plan.Instances[i].Key, plan.Solvers[s], plan)
            ?? Stopped(journal.LongestCapped(plan.Instances[i].Key, plan.Solvers[s], plan.Cutoff)));

        // A solver with a wrong answer on one instance has no vote on another.
        HashSet<string> caught =
            [.. _entries.Cells.ToArray().Where(run => run?.Ending == Ending.Wrong).Select(run => run!.Solver)];
        Referee[] referees = [.. Enumerable.Range(0, _entries.Rows).Select(instance => RefereeOf(instance, caught))];
        Runs = new(_entries.Rows, _entries.Columns, (i, s) => Judge(i, s, referees[i]));
    }

    /// <summary>A run that was capped below the cutoff is stopped at its cap, and one never made at 0.</summary>
    public Table<RunResult> Runs { get; }

    public Scenario ScenarioNamed(string name) =>
        ScenarioAssembly.Of(name, _plan, _features, Runs, (instance, solver) => _entries[instance, solver]?.Program);

    private static RunEntry? Stopped(RunEntry? capped) =>
        capped is null ? null : capped with { Ending = Ending.Stopped, WallSeconds = capped.Cutoff };

    private RunResult Judge(int instance, int solver, Referee referee)
    {
        if (_entries[instance, solver] is not { } run)
        {
            return new RunResult(Ending.Stopped, 0, 0, 0);
        }

        var recorded = new RunResult(run.Ending, run.WallSeconds, run.CpuSeconds, run.PeakBytes)
        {
            Answer = run.WholeAnswer,
            MemoryGuard = run.MemoryGuard,
            Detail = run.Detail,
        };
        RunResult result = recorded.ReviewedBy(referee);
        if (result.Ending != recorded.Ending && _refuted.Add(run.Solver))
        {
            _warn(new Problem(
                _plan.Instances[instance].File.Path,
                null,
                $"solvers disagree, and \"{run.Solver}\" is recorded as {result.Ending.Word()}: {result.Detail}.",
                $"{RunDetails.FileName} lists any more. A model of these runs believes only what it can check."));
        }

        return result;
    }

    /// <summary>
    /// A referee that knows every recorded answer on the instance, under any limits and in any portfolio.
    /// </summary>
    private Referee RefereeOf(int instance, HashSet<string> caught)
    {
        var referee = new Referee(caught)
        {
            IsReputable = name => SolverProfile.Named(name) is not null,
            CodeBaseOf = name => SolverProfile.Named(name)?.CodeBase ?? name,
        };
        IEnumerable<(string, Answer)> answers = _journal.RunsOn(_plan.Instances[instance].Key)
            .Select(run => (run.Solver, run.WholeAnswer))
            .Append(("the simplification", new(_features[instance].IsSatisfiable ? AnswerKind.Satisfiable : default)));
        foreach ((string solver, Answer answer) in answers)
        {
            if (answer.ToFinding() is { } finding)
            {
                referee.Hear(solver, finding);
            }
        }

        return referee;
    }
}
