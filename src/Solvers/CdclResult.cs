using Selector.Cnf;

namespace Selector.Solvers;

/// <summary>How a run of <see cref="CdclEngine"/> ended.</summary>
public sealed class CdclResult
{
    internal CdclResult(EngineStatus status, Assignment? assignment, CdclStatistics statistics) =>
        (Status, Assignment, Statistics) = (status, assignment, statistics);

    /// <summary>What it found out.</summary>
    public EngineStatus Status { get; }

    /// <summary>A checked assignment if the formula is satisfiable; else null.</summary>
    public Assignment? Assignment { get; }

    /// <summary>What it did.</summary>
    public CdclStatistics Statistics { get; }
}
