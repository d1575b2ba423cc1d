using Selector.Evaluation;
using Selector.Scenarios;
using Selector.Solving.Collecting;

namespace Selector.Cli.Inspecting;

/// <summary>Shows a scenario: its size, its solvers and its feature steps.</summary>
internal static class ScenarioView
{
    public static Inspection Print(string path, ScenarioOptions options)
    {
        Collector.WriteUnfinished(path, Terminal.Warn);
        ScenarioInspection inspection = ScenarioFolder.Inspect(path, options);
        if (inspection.Scenario is Scenario scenario)
        {
            PrintFacts(scenario);
            PrintColumns(inspection.Columns);
            PrintSolvers(scenario);
            PrintSteps(scenario);
        }

        return new Inspection(inspection.Errors, inspection.Warnings);
    }

    private static void PrintFacts(Scenario scenario) => Facts.Print(
        ("Scenario", scenario.Name),
        ("Measure", scenario.Objective switch
        {
            Objective.RunningTime => "running time",
            Objective.MinimiseQuality => $"{scenario.Measure}, to minimise",
            _ => $"{scenario.Measure}, to maximise",
        }),
        ("Cutoff", double.IsNaN(scenario.Cutoff) ? null : $"{scenario.Cutoff} {scenario.TimeUnit}"),
        ("Instances", Instances(scenario)),
        ("Solvers", $"{scenario.Solvers.Count}"),
        ("Runs", Runs(scenario)),
        ("Features", Features(scenario.FeatureValues)),
        ("Definition", scenario.FeatureDefinition),
        ("Folds", scenario.Folds is null ? "none" : Folds(scenario.Folds)));

    private static void PrintColumns(IReadOnlyList<ColumnUse> columns) => TextTable.Print(
        ["column", "taken for"],
        columns.Select(column => new[]
        {
            column.Name,
            column.Role == ColumnRole.Ignore ? "nothing"
            : column.Solver is null ? ScenarioFlags.NameOf(column.Role)
            : $"{ScenarioFlags.NameOf(column.Role)} of {column.Solver}",
        }));

    private static string Instances(Scenario scenario)
    {
        int unsolvable = scenario.Instances.Where((_, instance) => !scenario.IsSolvable(instance)).Count();
        return $"{scenario.Instances.Count}" + (unsolvable > 0 ? $", {unsolvable} of which no solver solves" : "");
    }

    private static string Runs(Scenario scenario) => string.Join(", ", scenario.Runs.Cells.ToArray()
        .Select((run, cell) => (run.Status, Bound: scenario.LowerBounds?.Cells[cell]))
        .OrderBy(run => (run.Bound < scenario.Cutoff, run.Status))
        .CountBy(run => run.Bound == 0 ? "not made" : run.Bound < scenario.Cutoff ? "capped" : $"{run.Status}")
        .Select(count => $"{count.Value} {count.Key.ToLowerInvariant()}"));

    private static string Features(Table<double> values)
    {
        double missing = (double)values.Cells.Count(double.NaN) / values.Cells.Length;
        return $"{values.Columns}" + (missing > 0 ? $", with {100 * missing:0.##}% of the values missing" : "");
    }

    private static string Folds(Table<int> folds) =>
        $"{folds.Cells.ToArray().Distinct().Count()}" + (folds.Columns > 1 ? $", repeated {folds.Columns} times" : "");

    /// <summary>Over the instances that some solver solves, as in an evaluation.</summary>
    private static void PrintSolvers(Scenario scenario)
    {
        int[] solvable = scenario.SolvableInstances();
        if (solvable.Length == 0)
        {
            return;
        }

        IReadOnlyList<Contribution> solvers = Contribution.Of(scenario.TakeInstances(solvable));
        var threads = scenario.Solvers.ToDictionary(solver => solver.Name, solver => solver.Threads);
        int sign = scenario.Objective == Objective.MaximiseQuality ? -1 : 1;
        bool isTimed = scenario.Objective == Objective.RunningTime;
        string Score(double score) => isTimed ? $"{score:0.00}" : $"{score:G5}";
        TextTable.Print(
            ["solver", "threads", "solved", "only by it", isTimed ? "PAR10" : "quality"],
            [
                .. solvers.OrderBy(solver => sign * solver.Score).Select(s =>
                    new[] { s.Solver, $"{threads[s.Solver]}", $"{s.Solved}", $"{s.SolvedAlone}", Score(s.Score) }),
                ["virtual best", "", $"{solvable.Length}", "", Score(solvers[^1].ScoreSoFar)],
            ]);
    }

    private static void PrintSteps(Scenario scenario)
    {
        if (scenario.Steps.Count == 0)
        {
            return;
        }

        int[] instances = [.. Enumerable.Range(0, scenario.Instances.Count)];
        static bool HasFailed(StepStatus status) => status is not (StepStatus.Ok or StepStatus.Presolved);
        TextTable.Print(
            ["step", "features", "default", "requires", "mean cost", "failed", "presolved"],
            scenario.Steps.Select((step, column) => new[]
            {
                step.Name,
                $"{step.Provides.Count}",
                scenario.DefaultSteps.Contains(step.Name) ? "yes" : "no",
                string.Join(", ", step.Requires),
                $"{instances.Average(i => scenario.StepCosts[i, column]):0.###} {scenario.TimeUnit}",
                $"{instances.Count(i => HasFailed(scenario.StepStatuses[i, column]))}",
                $"{instances.Count(i => scenario.StepStatuses[i, column] == StepStatus.Presolved)}",
            }));
    }
}
