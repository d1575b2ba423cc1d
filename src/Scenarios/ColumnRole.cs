namespace Selector.Scenarios;

/// <summary>What a column of a table of runs holds.</summary>
public enum ColumnRole
{
    /// <summary>Nothing that is used.</summary>
    Ignore,

    /// <summary>The instances' names.</summary>
    Instance,

    /// <summary>The solvers' names.</summary>
    Solver,

    /// <summary>A solver's settings. Each setting makes a solver of its own.</summary>
    Configuration,

    /// <summary>What tells repeated runs apart, such as a seed.</summary>
    Repetition,

    /// <summary>The running time, or the quality.</summary>
    Time,

    /// <summary>How a run ended. Here <c>false</c> and 0 are failures.</summary>
    Status,

    /// <summary>What the solver answered. Here <c>false</c> is an answer.</summary>
    Answer,

    /// <summary>The solver's exit code.</summary>
    ExitCode,

    /// <summary>Whether a run failed, as under the heading <c>timed_out</c>.</summary>
    Failure,

    /// <summary>The known right answer. A run that contradicts it is wrong.</summary>
    Expected,

    /// <summary>The measure that a row holds, where each has rows of its own.</summary>
    Measure,
}

/// <summary>What a column of the table of runs was taken for.</summary>
/// <param name="Name">Its heading, or its number where it has none.</param>
/// <param name="Role">What it holds.</param>
/// <param name="Solver">The solver that it belongs to, where each solver has its own columns; else null.</param>
public sealed record ColumnUse(string Name, ColumnRole Role, string? Solver);
