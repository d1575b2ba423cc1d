using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>What a collection has written.</summary>
public sealed class CollectResult
{
    internal CollectResult(Scenario scenario, Table<RunResult> runs, int newRuns) =>
        (Scenario, Runs, NewRuns) = (scenario, runs, newRuns);

    /// <summary>The scenario.</summary>
    public Scenario Scenario { get; }

    /// <summary>
    /// Instances × solvers: how each run ended, in more detail than the scenario holds. A run that was capped below the
    /// cutoff is <see cref="Ending.Stopped"/> at its cap, and one that was never made is stopped at 0.
    /// </summary>
    public Table<RunResult> Runs { get; }

    /// <summary>How many runs were made. The others were in the journal.</summary>
    public int NewRuns { get; }

    /// <summary>The CPU seconds of all runs and features, over all calls on the folder.</summary>
    public double Spent { get; internal init; }

    /// <summary>What a collection on a budget has learnt; null without one.</summary>
    public Lessons? Lessons { get; internal init; }
}

/// <summary>What a collection would do, before it does it.</summary>
/// <param name="Features">The instances whose features are to be computed.</param>
/// <param name="Runs">The runs whose end is not known yet. A budget may allow only some of them.</param>
/// <param name="MostSeconds">The most CPU seconds that these features and runs can cost, within any budget.</param>
/// <param name="LikelySeconds">
/// The expected CPU seconds of the runs, by the mean share of the cutoff that recorded runs took; null if none is
/// recorded, or if there is a budget.
/// </param>
/// <param name="Spent">The CPU seconds of earlier calls.</param>
public sealed record CollectForecast(
    IReadOnlyList<string> Features,
    IReadOnlyList<OpenRun> Runs,
    double MostSeconds,
    double? LikelySeconds,
    double Spent);

/// <summary>A run that a collection has yet to make.</summary>
/// <param name="Instance">The instance's name.</param>
/// <param name="Solver">The solver's name.</param>
/// <param name="MostSeconds">The cutoff times the solver's threads.</param>
public sealed record OpenRun(string Instance, string Solver, double MostSeconds);
