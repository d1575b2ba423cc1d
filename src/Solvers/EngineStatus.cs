namespace Selector.Solvers;

/// <summary>What an engine has found out about a formula.</summary>
public enum EngineStatus
{
    /// <summary>It was cancelled, or met its limit.</summary>
    Unknown,

    /// <summary>It has an assignment, which it checked against the formula.</summary>
    Satisfiable,

    /// <summary>It derived the empty clause.</summary>
    Unsatisfiable,
}
