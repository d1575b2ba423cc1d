using Selector.Features;
using Selector.Problems;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>Puts runs and features into the tables of a scenario.</summary>
internal static class ScenarioAssembly
{
    private const int MostFolds = 10;

    /// <param name="name">The scenario's name.</param>
    /// <param name="plan">Its instances, solvers and limits.</param>
    /// <param name="measured">Each instance's features.</param>
    /// <param name="runs">Instances by solvers. A run that was stopped is known to need more than its time.</param>
    /// <param name="programOf">The digest of a run's program, if it is known.</param>
    public static Scenario Of(
        string name,
        TablePlan plan,
        MeasuredFeatures[] measured,
        Table<RunResult> runs,
        Func<int, int, string?> programOf)
    {
        FeatureStep[] steps = StepsOf(measured, areBuiltIn: plan.Definition == BaseFeatures.Definition);
        string[] features = [.. steps.SelectMany(step => step.Provides)];

        Table<T> BySteps<T>(Func<MeasuredStep?, FeatureStep, T> cell) => new(measured.Length, steps.Length, (row, s) =>
            cell(measured[row].Steps.FirstOrDefault(own => own.Name == steps[s].Name), steps[s]));

        Table<T> ByRuns<T>(Func<RunResult, T> cell) => new(runs.Rows, runs.Columns, (i, s) => cell(runs[i, s]));

        return new Scenario
        {
            Name = name,
            Cutoff = plan.Cutoff,
            MemoryLimit = plan.MemoryLimit,
            Instances = [.. plan.Instances.Select(instance => instance.File.Name)],
            Solvers = [.. plan.Solvers.Select(solver => new Solver(solver.Name, solver.Threads))],
            SeededSolvers = [.. plan.Solvers.Where(solver => solver.IsSeeded).Select(solver => solver.Name)],
            Runs = ByRuns(run => RunOf(run, plan.Cutoff)),
            LowerBounds = runs.Cells.ToArray().Any(run => run.Ending == Ending.Stopped)
                ? ByRuns(run => run.Ending == Ending.Stopped ? run.WallSeconds : double.NaN)
                : null,
            Details = new(runs.Rows, runs.Columns, (i, s) => DetailOf(runs[i, s]) with { Program = programOf(i, s) }),
            Features = features,
            FeatureValues = new(measured.Length, features.Length, [.. measured.SelectMany(i => i.ValuesOf(features))]),
            FeatureDefinition = steps.Length == 0 ? null : plan.Definition,
            FeatureCutoff = steps.Length == 0 ? null : plan.Cutoff,
            Steps = steps,
            DefaultSteps = [.. steps.Select(step => step.Name)],
            StepCosts = BySteps((own, _) => Math.Round(own?.Seconds ?? 0, 6)),
            StepStatuses = BySteps(StatusOf),
            Folds = FoldsOf(plan.Instances),
        };
    }

    // Unsolved runs get the cutoff as their time, so that a reader that ignores the status does not take a crash or a
    // wrong answer for a fast run.
    private static Run RunOf(RunResult result, double cutoff) => result switch
    {
        { Ending: Ending.Solved } => new(result.WallSeconds, RunStatus.Ok),
        { Ending: Ending.Stopped, WallSeconds: > 0 } => new(cutoff, RunStatus.Timeout),
        _ => new(cutoff, result.Ending.ToRunStatus()),
    };

    private static RunDetail DetailOf(RunResult run) =>
        new(run.WallSeconds, run.PeakBytes, run.Ending == Ending.Wrong, run.Answer.IsChecked)
        {
            Cost = (double?)(run.Answer.Sense == Sense.Maximise ? -run.Answer.Objective : run.Answer.Objective),
        };

    // ASlib wants the step's status to account for each value that is missing.
    private static StepStatus StatusOf(MeasuredStep? own, FeatureStep step) =>
        own is null ? StepStatus.Unknown
        : own.Status == StepStatus.Ok && own.Values.Count(double.IsFinite) < step.Provides.Count ? StepStatus.Other
        : own.Status;

    // A command may print a feature for some instances only, or fail on all of them.
    private static FeatureStep[] StepsOf(MeasuredFeatures[] measured, bool areBuiltIn) =>
    [
        .. measured.SelectMany(instance => instance.Steps)
            .GroupBy(step => step.Name)
            .Select(same => new FeatureStep(
                same.Key,
                [.. same.SelectMany(step => step.Features).Distinct()],
                areBuiltIn && BaseFeatures.FindStep(same.Key) > BaseStep.Pre ? [nameof(BaseStep.Pre)] : []))
            .Where(step => step.Provides.Count > 0),
    ];

    // Copies of one instance share a fold, so that none is tested on what it was trained on.
    private static Table<int>? FoldsOf(IReadOnlyList<CollectedInstance> instances)
    {
        Dictionary<string, int> folds = instances.Select(instance => instance.SortKey)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select((key, rank) => (key, (rank % MostFolds) + 1))
            .ToDictionary();
        return folds.Count < 2 ? null : new Table<int>(instances.Count, 1, (row, _) => folds[instances[row].SortKey]);
    }
}
