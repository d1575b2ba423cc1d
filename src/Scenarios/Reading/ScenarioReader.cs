using System.Text.RegularExpressions;
using Selector.Foundation;
using Selector.Scenarios.Reading.Columns;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>
/// Puts a scenario together from its files. A fault in one file does not keep the others from being checked.
/// </summary>
internal sealed partial class ScenarioReader(
    string folder, ScenarioFiles files, Description description, ScenarioOptions options, Diagnostics diagnostics)
{
    public static Scenario? Read(string folder, ScenarioOptions options, Diagnostics diagnostics)
    {
        var files = ScenarioFiles.In(folder, options, diagnostics);
        Description? described = files.Description is string path
            ? diagnostics.Attempt(() => DescriptionReader.Read(path, diagnostics))
            : null;
        if (described is { IsWrittenBySelector: true, Steps: [{ Name: Description.NoFeatures }] })
        {
            files = files with { Features = null, Costs = null, Statuses = null };
            described = described with { Steps = [], Features = [], DefaultSteps = [] };
        }

        // The gap is no column of the runs: it follows from their details.
        bool isGap = PrimalGap.IsNamed(options.Measure)
            && described is { IsWrittenBySelector: true, Measures: [{ Objective: Objective.RunningTime }] };
        if (isGap && options.Cutoff < described!.Cutoff)
        {
            const string Cause = "the objectives are those at the recorded cutoff, so a lower one has no gap.";
            throw new InputException(folder, null, Cause, "Leave it out, or collect at that cutoff.").About("cutoff");
        }

        ScenarioOptions plain = isGap ? options with { Measure = null, Objective = null } : options;
        described ??= new Description(folder);
        bool isInMilliseconds =
            described is { TimeUnit: null, IsWrittenBySelector: false } && SaysMilliseconds(files.Readme);
        described = isInMilliseconds ? described with { TimeUnit = "ms" } : described;
        Scenario? read = new ScenarioReader(folder, files, described, plain, diagnostics).Read();
        return isGap && read is not null ? ByGap(read, options.Measure!, folder, diagnostics) : read;
    }

    private static Scenario ByGap(Scenario scenario, string measure, string folder, Diagnostics diagnostics)
    {
        if (scenario.LowerBounds is not null)
        {
            const string Cause = "some runs were capped or never made, so their gaps are too large.";
            diagnostics.Warn(folder, null, Cause, "Collect all runs, if need be at a lower cutoff.");
        }

        return PrimalGap.Of(scenario, measure) ?? throw new InputException(
            folder,
            null,
            "no run has recorded an objective, so there is no gap.",
            "Leave the measure out.").About("measure");
    }

    private Scenario? Read()
    {
        // In a folder from collect, wall and processor times are columns of run_details.csv.
        bool isRetimed = description.IsWrittenBySelector && files.Details is not null
            && DetailReader.ClockOf(options.Measure) is not null;
        DescribedMeasure measure = MeasureNamed(isRetimed ? null : options.Measure);
        double? cutoff = options.Cutoff ?? description.Cutoff;
        RunTable? runs = files.Runs is null
            ? Read(files.Features, sheet => NoRuns(sheet, measure))
            : Read(files.Runs, sheet => new RunReader(sheet, description, measure, options, diagnostics).Read());
        if (isRetimed && runs is not null)
        {
            runs = Read(files.Details, sheet => DetailReader.Retimed(runs, sheet, options.Measure!));
        }

        var join = new InstanceJoin(runs?.Instances ?? [], diagnostics) { Aliases = runs?.Aliases ?? [] };
        FeatureColumns features =
            Read(files.Features, sheet => FeatureReader.Read(join.Aligned(sheet), description, join, diagnostics))
            ?? NoFeatures(join.Count);
        StepGraph graph = StepGraph.Of(description, features.Names, diagnostics);
        (Table<double> costs, Table<StepStatus> statuses) = ReadSteps(graph, features, join);
        Table<int>? folds = Read(files.Folds, sheet => FoldReader.Read(join.Aligned(sheet), join, diagnostics));
        Family?[]? families = Read(files.Families, sheet => FamilyReader.Read(join.Aligned(sheet), join));
        GivenSplit[]? splits = Read(files.Splits, sheet => SplitReader.Read(join.Aligned(sheet), join, diagnostics));
        if (runs is null)
        {
            return null;
        }

        var scenario = new Scenario
        {
            Name = description.Name ?? (files.Runs == folder
                ? Path.GetFileNameWithoutExtension(Containers.InnerName(folder))
                : new DirectoryInfo(folder).Name),
            Objective = measure.Objective,
            Measure = runs.Measure,
            Cutoff = cutoff ?? (measure.Objective == Objective.RunningTime ? AskForCutoff(runs.Runs) : double.NaN),
            TimeUnit = description.TimeUnit ?? "s",
            MemoryLimit = description.MemoryLimit,
            Instances = runs.Instances,
            Solvers = runs.Solvers,
            Runs = runs.Runs,
            LowerBounds = Read(files.Bounds, sheet => BoundReader.Read(sheet, runs)) ?? runs.LowerBounds,
            SeededSolvers = description.SeededSolvers,
            FeatureCutoff = description.FeatureCutoff,
            SolveOverhead = description.SolveOverhead,
            Details = ReadDetails(runs) ?? WrongRuns(runs),
            Features = features.Names,
            FeatureValues = features.Values,
            FeatureDefinition = description.FeatureDefinition,
            Steps = graph.Steps,
            DefaultSteps = graph.Defaults,
            StepCosts = costs,
            StepStatuses = statuses,
            Folds = folds,
            Families = families,
            Splits = splits,
        };
        var plausibility = new Plausibility(scenario, folder, files, description, diagnostics);
        if (files.Runs is not null)
        {
            plausibility.Check(cutoffIsGiven: options.Cutoff is not null);
        }

        if (diagnostics.IsInspection)
        {
            plausibility.ListConstantFeatures();
        }

        return scenario;
    }

    private Table<RunDetail>? ReadDetails(RunTable runs) =>
        Read(files.Details, sheet => DetailReader.Read(sheet, runs.Instances, runs.Solvers)) is { } known
            ? Read(files.Programs, sheet => DetailReader.AddPrograms(known, sheet, runs.Instances, runs.Solvers))
                ?? known
            : null;

    private static Table<RunDetail>? WrongRuns(RunTable runs) => runs.Wrong.Count == 0 ? null : new(
        runs.Instances.Length,
        runs.Solvers.Length,
        (i, s) => new(double.NaN, 0, runs.Wrong.Contains((runs.Instances[i], runs.Solvers[s].Name)), IsChecked: false));

    /// <summary>The instances of a table of features, with no run made.</summary>
    private RunTable NoRuns(Sheet features, DescribedMeasure measure)
    {
        IEnumerable<string> names = features.WholeRows.Select(row => row[features.InstanceColumn]);
        string[] instances = [.. names.Distinct().Order(StringComparer.Ordinal)];
        var runs = new Table<Run>(instances.Length, description.Solvers.Count, (_, _) => Run.NeverMade);
        return new RunTable(instances, [.. description.Solvers], runs, measure.Name ?? "runtime");
    }

    private T? Read<T>(string? file, Func<Sheet, T?> interpret)
        where T : class => file is null ? null : diagnostics.Attempt(() => interpret(Sheet.Read(file, diagnostics)));

    private DescribedMeasure MeasureNamed(string? name)
    {
        DescribedMeasure? described = description.Measures.FirstOrDefault(measure =>
            name is null || string.Equals(measure.Name, name, StringComparison.OrdinalIgnoreCase));
        return new DescribedMeasure(
            described?.Name ?? name, options.Objective ?? described?.Objective ?? Objective.RunningTime);
    }

    private FeatureColumns NoFeatures(int instances)
    {
        if (files.Features is null && description.Steps.FirstOrDefault(step => step.Provides.Length > 0) is { } step)
        {
            const string Remedy = "Add feature_values.arff or features.csv, or remove the feature_steps.";
            diagnostics.Error(
                description.File, step.Line, "it describes features, but no file holds their values.", Remedy);
        }

        return new FeatureColumns([], new Table<double>(instances, 0, []));
    }

    private (Table<double> Costs, Table<StepStatus> Statuses) ReadSteps(
        StepGraph graph, FeatureColumns features, InstanceJoin join)
    {
        int steps = graph.Steps.Length;
        if ((long)join.Count * steps > ScenarioLimits.Cells)
        {
            string cause =
                $"instances by steps are more than the limit of {Words.Count(ScenarioLimits.Cells, "cell")}.";
            throw new InputException(description.File, null, cause, "Merge some steps.");
        }

        var reader = new StepReader(graph, join, diagnostics);
        Table<StepStatus> implied = reader.ImpliedStatuses(features);
        double unit = Heading.UnitOf(description.TimeUnit ?? "s") ?? 1;
        return (
            Read(steps > 0 ? files.Costs : null, sheet => reader.Costs(join.Aligned(sheet), unit))
                ?? new Table<double>(join.Count, steps, (_, _) => 0),
            Read(steps > 0 ? files.Statuses : null, sheet => reader.Statuses(join.Aligned(sheet), implied)) ?? implied);
    }

    /// <summary>
    /// Reports that the cutoff is unknown. The longest time stands in, so that the rest can be inspected.
    /// </summary>
    private double AskForCutoff(Table<Run> runs)
    {
        double longest = runs.Cells.ToArray().Max(run => double.IsNaN(run.Value) ? 0 : run.Value);
        string cause = $"the cutoff is not known; the longest recorded time is {Words.Number(longest)}.";
        (string remedy, string setting) = description.Measures.Count > 0
            ? ("Give the runs' time limit.", "cutoff")
            : ("Give the runs' time limit. If the values are not times, give the objective.", "cutoff, objective");
        diagnostics.Error(description.File, null, cause, remedy, setting);
        return longest;
    }

    // ASlib has no key for the unit. GRAPHS-2015 gives it in a sentence of its readme.
    private static bool SaysMilliseconds(string? readme) =>
        readme is not null
        && new Diagnostics().Attempt(() => SheetText.Read(readme, ScenarioLimits.DescriptionBytes, new()).ToString())
            is { } text
        && Milliseconds().IsMatch(text);

    [GeneratedRegex(@"(?i)(times?|values)\s+(are|is)\s+((given|measured)\s+)?in (milliseconds|ms)\b")]
    private static partial Regex Milliseconds();
}
