namespace Selector.Scenarios;

/// <summary>How a recorded run ended, in ASlib's words.</summary>
public enum RunStatus
{
    /// <summary>The solver gave an answer.</summary>
    Ok,

    /// <summary>It ran out of time.</summary>
    Timeout,

    /// <summary>It ran out of memory.</summary>
    Memout,

    /// <summary>It cannot be run on this instance.</summary>
    NotApplicable,

    /// <summary>It failed.</summary>
    Crash,

    /// <summary>Anything else, such as a wrong answer or a run that was never made.</summary>
    Other,
}

/// <summary>The recorded result of one solver on one instance.</summary>
/// <param name="Value">The running time, or the solution's quality; NaN where none was recorded.</param>
/// <param name="Status">How the run ended.</param>
public readonly record struct Run(double Value, RunStatus Status);
