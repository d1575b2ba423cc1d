namespace Selector.Scenarios;

/// <summary>How a feature step ended on one instance, in ASlib's words.</summary>
public enum StepStatus
{
    /// <summary>Its features were computed.</summary>
    Ok,

    /// <summary>It ran out of time.</summary>
    Timeout,

    /// <summary>It ran out of memory.</summary>
    Memout,

    /// <summary>It solved the instance.</summary>
    Presolved,

    /// <summary>It failed.</summary>
    Crash,

    /// <summary>It ended in some other way.</summary>
    Other,

    /// <summary>Nothing was recorded.</summary>
    Unknown,
}
