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

/// <summary>A solver as a scenario or a model knows it.</summary>
/// <param name="Name">Its name, which is unique in the scenario.</param>
/// <param name="Threads">The cores that it takes while it runs.</param>
public sealed record Solver(string Name, int Threads = 1);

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
    /// Whether the run has the status <c>ok</c> and a value, which for a time must be within the cutoff.
    /// </summary>
    public bool IsSolved(int instance, int solver)
    {
        Run run = Runs[instance, solver];
        return run.Status == RunStatus.Ok
            && (Objective == Objective.RunningTime ? run.Value <= Cutoff : double.IsFinite(run.Value));
    }

    /// <summary>Whether any solver solves the instance.</summary>
    public bool IsSolvable(int instance)
    {
        for (int solver = 0; solver < Solvers.Count; solver++)
        {
            if (IsSolved(instance, solver))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The same scenario with only the given instances, in the given order.</summary>
    public Scenario TakeInstances(IReadOnlyList<int> instances) => this with
    {
        Instances = [.. instances.Select(i => Instances[i])],
        Runs = Runs.TakeRows(instances),
        FeatureValues = FeatureValues.TakeRows(instances),
        StepCosts = StepCosts.TakeRows(instances),
        StepStatuses = StepStatuses.TakeRows(instances),
        Folds = Folds?.TakeRows(instances),
    };
}
