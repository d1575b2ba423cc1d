using Selector.Foundation;

namespace Selector.Scenarios;

/// <summary>What a scenario's runs measure.</summary>
public enum Objective
{
    /// <summary>The time to an answer.</summary>
    RunningTime,

    /// <summary>The quality of the solution, where less is better.</summary>
    MinimiseQuality,

    /// <summary>The quality of the solution, where more is better.</summary>
    MaximiseQuality,
}

/// <summary>The recorded runs of some solvers on some instances, with the instances' features.</summary>
public sealed record Scenario
{
    /// <summary>The scenario's name.</summary>
    public required string Name { get; init; }

    /// <summary>What <see cref="Run.Value"/> measures.</summary>
    public Objective Objective { get; init; } = Objective.RunningTime;

    /// <summary>The name of that measure, such as <c>runtime</c> or <c>accuracy</c>.</summary>
    public string Measure { get; init; } = "runtime";

    /// <summary>
    /// The time limit of each run. Only a scenario of solution quality may lack one, and then has NaN.
    /// </summary>
    public required double Cutoff { get; init; }

    /// <summary>A failed run counts as this many times the cutoff: 10 for PAR10, 2 for PAR2.</summary>
    public double Penalty
    {
        get;
        init => field = value is >= 1 and <= 1e6 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = 10;

    /// <summary>The symbol of the unit that the cutoff, the running times and the features' costs share.</summary>
    public string TimeUnit { get; init; } = "s";

    /// <summary>The memory limit of each run in megabytes; null where the scenario does not say.</summary>
    public double? MemoryLimit { get; init; }

    /// <summary>The instances' names, which index the rows of every table here.</summary>
    public required IReadOnlyList<string> Instances { get; init; }

    /// <summary>The solvers.</summary>
    public required IReadOnlyList<Solver> Solvers { get; init; }

    /// <summary>Instances by <see cref="Solvers"/>.</summary>
    public required Table<Run> Runs { get; init; }

    /// <summary>
    /// Instances by <see cref="Solvers"/>: for a run that was capped below the cutoff, the time that it is known to
    /// exceed; 0 for one that was never made; NaN for one whose end is known. Null where all ends are known. In
    /// <see cref="Runs"/> such a run is not solved.
    /// </summary>
    public Table<double>? LowerBounds { get; init; }

    /// <summary>Instances by <see cref="Solvers"/>; null where the scenario has no such details.</summary>
    public Table<RunDetail>? Details { get; init; }

    /// <summary>The solvers whose runs depend on a seed. Those with several threads are stochastic anyway.</summary>
    public IReadOnlyCollection<string> SeededSolvers { get; init; } = [];

    /// <summary>The time limit of an instance's features; null where the scenario does not say.</summary>
    public double? FeatureCutoff { get; init; }

    /// <summary>
    /// The time that a solve takes beyond its solvers and its features, on the machine that recorded the runs; null
    /// where that was not measured.
    /// </summary>
    public double? SolveOverhead { get; init; }

    /// <summary>The features' names.</summary>
    public required IReadOnlyList<string> Features { get; init; }

    /// <summary>Instances by <see cref="Features"/>; NaN is a missing value.</summary>
    public required Table<double> FeatureValues { get; init; }

    /// <summary>
    /// Names the extractor and definition behind the feature values; null where the scenario does not say.
    /// </summary>
    public string? FeatureDefinition { get; init; }

    /// <summary>The steps in which the features are computed.</summary>
    public required IReadOnlyList<FeatureStep> Steps { get; init; }

    /// <summary>The names of the steps that a selector may use unless it is told otherwise.</summary>
    public required IReadOnlyList<string> DefaultSteps { get; init; }

    /// <summary>Instances by <see cref="Steps"/>: the time that each step took, 0 where none was recorded.</summary>
    public required Table<double> StepCosts { get; init; }

    /// <summary>Instances by <see cref="Steps"/>: how each step ended.</summary>
    public required Table<StepStatus> StepStatuses { get; init; }

    /// <summary>
    /// Instances by repetitions of the cross-validation: the instance's fold, counted from 1. Null where the scenario
    /// brings no folds.
    /// </summary>
    public Table<int>? Folds { get; init; }

    /// <summary>
    /// Each instance's family, or null for one that is a family of its own. Null where the user has named no families.
    /// </summary>
    public IReadOnlyList<Family?>? Families { get; init; }

    /// <summary>The splits to evaluate on in place of folds; null where the user has named none.</summary>
    public IReadOnlyList<GivenSplit>? Splits { get; init; }

    /// <summary>
    /// Whether the run has the status <c>ok</c> and a value, which for a time must be within the cutoff.
    /// </summary>
    public bool IsSolved(int instance, int solver)
    {
        Run run = Runs[instance, solver];
        return run.Status == RunStatus.Ok
            && (Objective == Objective.RunningTime ? run.Value <= Cutoff : double.IsFinite(run.Value));
    }

    /// <summary>Whether a run might still succeed within the cutoff, as it was capped below it or never made.</summary>
    public bool IsUnknown(int instance, int solver) =>
        Objective == Objective.RunningTime && LowerBounds?[instance, solver] < Cutoff;

    /// <summary>Whether any solver solves the instance.</summary>
    public bool IsSolvable(int instance) => Enumerable.Range(0, Solvers.Count).Any(s => IsSolved(instance, s));

    /// <summary>The places of the instances that are <see cref="IsSolvable"/>.</summary>
    public int[] SolvableInstances() => [.. Enumerable.Range(0, Instances.Count).Where(IsSolvable)];

    /// <summary>The same scenario with only the given solvers, in the given order.</summary>
    public Scenario TakeSolvers(IReadOnlyList<int> solvers) => this with
    {
        Solvers = [.. solvers.Select(s => Solvers[s])],
        Runs = Runs.TakeColumns(solvers),
        LowerBounds = LowerBounds?.TakeColumns(solvers),
        Details = Details?.TakeColumns(solvers),
    };

    /// <summary>The same scenario with only the solvers of these names.</summary>
    /// <exception cref="InputException">It has no such solver.</exception>
    public Scenario KeepSolvers(IReadOnlyCollection<string> names)
    {
        var index = new NameIndex([.. Solvers.Select(solver => solver.Name)]);
        return TakeSolvers([.. names.Select(NumberOf).Distinct().Order()]);

        int NumberOf(string name) => index.Find(name) ?? throw new InputException(
            $"{Name} has no solver {Words.Quote(name)}.", Spelling.Suggest(name, index.Names)).About("solvers");
    }

    /// <summary>The same scenario with only the given instances, in the given order.</summary>
    public Scenario TakeInstances(IReadOnlyList<int> instances) => this with
    {
        Instances = [.. instances.Select(i => Instances[i])],
        Runs = Runs.TakeRows(instances),
        LowerBounds = LowerBounds?.TakeRows(instances),
        Details = Details?.TakeRows(instances),
        FeatureValues = FeatureValues.TakeRows(instances),
        StepCosts = StepCosts.TakeRows(instances),
        StepStatuses = StepStatuses.TakeRows(instances),
        Folds = Folds?.TakeRows(instances),
        Families = Families is { } families ? [.. instances.Select(i => families[i])] : null,
    };
}
