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
