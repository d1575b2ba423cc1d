using Selector.Features;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>Puts runs and features into the tables of a scenario.</summary>
internal static class ScenarioAssembly
{
    private const int MostFolds = 10;

    public static Scenario Of(
        List<CollectedInstance> instances,
        Portfolio portfolio,
        Table<RunResult> runs,
        string? definition,
        CollectOptions options)
    {
        FeatureStep[] steps = StepsOf(instances, areBuiltIn: definition == BaseFeatures.Definition);
        string[] features = [.. steps.SelectMany(step => step.Provides)];

        Table<T> BySteps<T>(Func<MeasuredStep, T> cell) =>
            new(instances.Count, steps.Length, (row, step) => cell(instances[row].Features.Steps[step]));

        return new Scenario
        {
            Name = new DirectoryInfo(options.Folder).Name,
            Cutoff = options.Cutoff,
            MemoryLimit = options.MemoryMegabytes,
            Instances = [.. instances.Select(instance => instance.File.Name)],
            Solvers = [.. portfolio.Solvers.Select(solver => new Solver(solver.Name, solver.Threads))],
            Runs = new Table<Run>(runs.Rows, runs.Columns, (row, column) => RunOf(runs[row, column], options.Cutoff)),
            Features = features,
            FeatureValues = new Table<double>(
                instances.Count, features.Length, [.. instances.SelectMany(i => i.Features.ValuesOf(features))]),
            FeatureDefinition = steps.Length == 0 ? null : definition,
            Steps = steps,
            DefaultSteps = [.. steps.Select(step => step.Name)],
            StepCosts = BySteps(step => Math.Round(step.Seconds, 6)),
            StepStatuses = BySteps(step => step.Status),
            Folds = FoldsOf(instances),
        };
    }

    // A program that reads the time and overlooks the status must not see a crash or a lie as a fast run.
    private static Run RunOf(RunResult result, double cutoff) =>
        new(result.Ending == Ending.Solved ? result.WallSeconds : cutoff, result.Ending.ToRunStatus());

    // A command may print a feature for some instances only, or fail on all of them.
    private static FeatureStep[] StepsOf(List<CollectedInstance> instances, bool areBuiltIn) =>
    [
        .. instances.SelectMany(instance => instance.Features.Steps)
            .GroupBy(step => step.Name)
            .Select((same, index) => new FeatureStep(
                same.Key,
                [.. same.SelectMany(step => step.Features).Distinct()],
                areBuiltIn && index > 0 ? [nameof(BaseStep.Pre)] : []))
            .Where(step => step.Provides.Count > 0),
    ];

    // Copies of one instance share a fold, so that none is tested on what it was trained on.
    private static Table<int>? FoldsOf(List<CollectedInstance> instances)
    {
        Dictionary<string, int> folds = instances.Select(instance => instance.SortKey)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select((key, rank) => (key, (rank % MostFolds) + 1))
            .ToDictionary();
        return folds.Count < 2 ? null : new Table<int>(instances.Count, 1, (row, _) => folds[instances[row].SortKey]);
    }
}
