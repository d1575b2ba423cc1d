namespace Selector.Features;

/// <summary>How a step ended. Each name is that of a status in ASlib.</summary>
public enum StepOutcome
{
    /// <summary>Its features were computed.</summary>
    Ok,

    /// <summary>It, or a step before it, ran out of time; or the clause graph is past the work limit.</summary>
    Timeout,

    /// <summary>It, or the simplification, ran out of memory.</summary>
    Memout,

    /// <summary>The simplification decided the formula, so there is nothing to measure.</summary>
    Presolved,
}

/// <summary>What one step gave and cost.</summary>
public sealed class StepResult
{
    internal StepResult(BaseStep step, StepOutcome outcome, double seconds, IReadOnlyList<double> values) =>
        (Step, Outcome, Seconds, Values) = (step, outcome, seconds, values);

    /// <summary>The step.</summary>
    public BaseStep Step { get; }

    /// <summary>How it ended.</summary>
    public StepOutcome Outcome { get; }

    /// <summary>The wall-clock time that it took, on one thread.</summary>
    public double Seconds { get; }

    /// <summary>Its features, as <see cref="BaseFeatures.Of"/> orders them; all NaN unless it ended well.</summary>
    public IReadOnlyList<double> Values { get; }
}
