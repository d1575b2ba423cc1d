using Selector.Foundation;

namespace Selector.Scenarios;

/// <summary>What a folder holds, and all that is wrong with it.</summary>
public sealed class ScenarioInspection
{
    internal ScenarioInspection(Scenario? scenario, Diagnostics diagnostics) =>
        (Scenario, Errors, Warnings, Columns) =
            (scenario, diagnostics.Errors, diagnostics.Warnings, diagnostics.Columns);

    /// <summary>What could be read, without the faulty rows; null where the runs could not be read.</summary>
    public Scenario? Scenario { get; }

    /// <summary>What each column of the runs was taken for.</summary>
    public IReadOnlyList<ColumnUse> Columns { get; }

    /// <summary>The faults for which <see cref="ScenarioFolder.Read"/> refuses the folder.</summary>
    public IReadOnlyList<Problem> Errors { get; }

    /// <summary>What is handled, but may not be what the user meant.</summary>
    public IReadOnlyList<Problem> Warnings { get; }
}
