using Selector.Cnf;

namespace Selector.Features;

/// <summary>The answer to a formula that the simplification decided.</summary>
public sealed class PresolvedAnswer
{
    internal PresolvedAnswer(Assignment? assignment) => Assignment = assignment;

    /// <summary>An assignment that has been checked against the original formula; null if there is none.</summary>
    public Assignment? Assignment { get; }

    /// <summary>Whether the formula is satisfiable.</summary>
    public bool IsSatisfiable => Assignment is not null;
}
