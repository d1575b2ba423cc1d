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

    /// <summary>Its instances by its solvers: how each run ended, in more detail than the scenario holds.</summary>
    public Table<RunResult> Runs { get; }

    /// <summary>How many runs were made. The others were in the journal.</summary>
    public int NewRuns { get; }
}
