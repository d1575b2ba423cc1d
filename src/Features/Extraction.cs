using Selector.Cnf;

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
/// <param name="Step">The step.</param>
/// <param name="Outcome">How it ended.</param>
/// <param name="Seconds">The wall-clock time that it took, on one thread.</param>
/// <param name="Values">
/// Its features, as <see cref="BaseFeatures.Of"/> orders them; all NaN unless it ended well.
/// </param>
public sealed record StepResult(BaseStep Step, StepOutcome Outcome, double Seconds, IReadOnlyList<double> Values);

/// <summary>The answer to a formula that the simplification decided.</summary>
/// <param name="Assignment">One that has been checked against the original formula; null if there is none.</param>
public sealed record Decision(Assignment? Assignment)
{
    /// <summary>Whether the formula is satisfiable.</summary>
    public bool IsSatisfiable => Assignment is not null;
}

/// <summary>The features of one formula.</summary>
/// <param name="Steps">Pre, and then the other steps that were asked for.</param>
/// <param name="Decision">The formula's answer, if the simplification found it.</param>
public sealed record Extraction(IReadOnlyList<StepResult> Steps, Decision? Decision)
{
    /// <summary>The time that all steps took.</summary>
    public double Seconds => Steps.Sum(step => step.Seconds);

    /// <summary>
    /// A feature's value, by any of ASlib's spellings; NaN if its step did not run or did not end well.
    /// </summary>
    /// <exception cref="KeyNotFoundException">It is not a base feature.</exception>
    public double this[string name]
    {
        get
        {
            string own = BaseFeatures.Find(name)
                ?? throw new KeyNotFoundException($"\"{name}\" is not a base feature.");
            foreach (StepResult step in Steps)
            {
                IReadOnlyList<string> names = BaseFeatures.Of(step.Step);
                for (int i = 0; i < names.Count; i++)
                {
                    if (names[i] == own)
                    {
                        return step.Values[i];
                    }
                }
            }

            return double.NaN;
        }
    }
}
