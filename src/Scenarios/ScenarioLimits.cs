namespace Selector.Scenarios;

/// <summary>The largest scenario that is read. Anything larger is refused before memory is set aside for it.</summary>
internal static class ScenarioLimits
{
    /// <summary>The size of one table's file.</summary>
    public const long TableBytes = 512L << 20;

    /// <summary>The size of <c>description.txt</c>.</summary>
    public const long DescriptionBytes = 16L << 20;

    /// <summary>The number of solvers.</summary>
    public const int Solvers = 10_000;

    /// <summary>The number of columns in a table, and so of features.</summary>
    public const int Columns = 100_000;

    /// <summary>Instances times solvers, features, steps or repetitions of the cross-validation.</summary>
    public const long Cells = 100_000_000;
}
