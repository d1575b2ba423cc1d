using Selector.Features;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>Puts runs and features into the tables of a scenario.</summary>
internal static class ScenarioAssembly
{
    private const int MostFolds = 10;

    public static Scenario Of(
        List<Subject> subjects,
        Portfolio portfolio,
        Table<RunResult> runs,
        string? definition,
        CollectSettings settings)
    {
        FeatureStep[] steps = StepsOf(subjects, areBuiltIn: definition == BaseFeatures.Definition);
        string[] features = [.. steps.SelectMany(step => step.Provides)];

        Table<T> BySteps<T>(Func<MeasuredStep, T> cell) =>
            new(subjects.Count, steps.Length, (row, step) => cell(subjects[row].Features.Steps[step]));

        return new Scenario
        {
            Name = new DirectoryInfo(settings.Folder).Name,
            Cutoff = settings.Cutoff,
            MemoryLimit = settings.MemoryMegabytes,
            Instances = [.. subjects.Select(subject => subject.File.Name)],
            Solvers = [.. portfolio.Solvers.Select(solver => new Solver(solver.Name, solver.Threads))],
            Runs = new Table<Run>(runs.Rows, runs.Columns, (row, column) => RunOf(runs[row, column], settings.Cutoff)),
            Features = features,
            FeatureValues = new Table<double>(
                subjects.Count, features.Length, [.. subjects.SelectMany(subject => ValuesOf(subject, features))]),
            FeatureDefinition = steps.Length == 0 ? null : definition,
            Steps = steps,
            DefaultSteps = [.. steps.Select(step => step.Name)],
            StepCosts = BySteps(step => Math.Round(step.Seconds, 6)),
            StepStatuses = BySteps(step => step.Status),
            Folds = FoldsOf(subjects),
        };
    }

    // A program that reads the time and overlooks the status must not see a crash or a lie as a fast run.
    private static Run RunOf(RunResult result, double cutoff) =>
        new(result.Ending == Ending.Solved ? result.WallSeconds : cutoff, result.Ending.ToRunStatus());

    private static IEnumerable<double> ValuesOf(Subject subject, string[] features)
    {
        var values = subject.Features.Steps.SelectMany(step => step.Features.Zip(step.Values)).ToDictionary();
        return features.Select(feature => values.GetValueOrDefault(feature, double.NaN));
    }

    // A command may print a feature for some instances only, or fail on all of them.
    private static FeatureStep[] StepsOf(List<Subject> subjects, bool areBuiltIn) =>
    [
        .. subjects.SelectMany(subject => subject.Features.Steps)
            .GroupBy(step => step.Name)
            .Select((same, index) => new FeatureStep(
                same.Key,
                [.. same.SelectMany(step => step.Features).Distinct()],
                areBuiltIn && index > 0 ? [nameof(BaseStep.Pre)] : []))
            .Where(step => step.Provides.Count > 0),
    ];

    // Copies of one instance share a fold, so that none is tested on what it was trained on.
    private static Table<int>? FoldsOf(List<Subject> subjects)
    {
        Dictionary<string, int> folds = subjects.Select(subject => subject.Lot).Distinct().Order(StringComparer.Ordinal)
            .Select((lot, rank) => (lot, (rank % MostFolds) + 1))
            .ToDictionary();
        return folds.Count < 2 ? null : new Table<int>(subjects.Count, 1, (row, _) => folds[subjects[row].Lot]);
    }
}
