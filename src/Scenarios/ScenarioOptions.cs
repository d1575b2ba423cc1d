namespace Selector.Scenarios;

/// <summary>What the user knows about a scenario that its files do not say, or say wrongly.</summary>
public sealed record ScenarioOptions
{
    /// <summary>The time limit of a run, in the scenario's unit. Runs that took longer count as unsolved.</summary>
    public double? Cutoff { get; init; }

    /// <summary>What the runs measure. Where neither this nor a description says, they are running times.</summary>
    public Objective? Objective { get; init; }

    /// <summary>The measure to use where the runs record several. The default is the first.</summary>
    public string? Measure { get; init; }
}
