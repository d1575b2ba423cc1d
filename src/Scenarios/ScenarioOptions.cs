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

    /// <summary>The roles of some columns of the runs, each by its heading or by its number from 1.</summary>
    public IReadOnlyDictionary<string, ColumnRole> Columns { get; init; } = new Dictionary<string, ColumnRole>();

    /// <summary>
    /// Whether a folder may have features alone, as one of test instances may. No run is then solved.
    /// </summary>
    public bool MayLackRuns { get; init; }

    /// <summary>
    /// A table with the columns <c>instance</c> and <c>family</c>, and perhaps <c>fold</c>. A path that leads to no
    /// file is sought in the scenario's folder.
    /// </summary>
    public string? Families { get; init; }

    /// <summary>
    /// A table with the column <c>instance</c> and one for each split, whose cells are <c>train</c> or <c>test</c>. It
    /// is found as <see cref="Families"/> is.
    /// </summary>
    public string? Splits { get; init; }
}
