using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Planning;

/// <summary>How to train a <see cref="Model"/>.</summary>
public sealed record TrainingOptions
{
    /// <summary>A method's name, with its settings if any: see <see cref="Planning.Method.Named(string)"/>.</summary>
    public string Method { get; init; } = Planning.Method.Default;

    /// <summary>The methods of your own that a name may stand for.</summary>
    [Experimental(Seam.Id)]
    public IReadOnlyList<Method> OwnMethods { get; init; } = [];

    /// <summary>The seed of every random choice.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// The feature steps to use, with those that they require. Null leaves the choice among the scenario's default
    /// steps to the method.
    /// </summary>
    public IReadOnlyList<string>? Steps { get; init; }

    /// <summary>Where this is set, only these features of the steps are used.</summary>
    public IReadOnlyCollection<string>? Features { get; init; }

    /// <summary>
    /// Whether a static schedule may run before the features are computed, if that pays on the training data.
    /// </summary>
    public bool Presolve { get; init; } = true;

    /// <summary>
    /// Solvers that are known from elsewhere to be strong, the best first. The first that can run starts each solve,
    /// and gets one core's worth of the time past the cutoff, which the recorded runs do not cover.
    /// </summary>
    public IReadOnlyList<string> Champions { get; init; } = [];

    /// <summary>
    /// Whether the model is for any machine and any instance, as the default models are. A solver that is not
    /// installed is then no fault, spare cores go to other well-known solvers and further seeds, and the built-in
    /// engine tries each small formula first.
    /// </summary>
    public bool IsGeneral { get; init; }

    /// <summary>The text of a portfolio file, which the model keeps so that it can run its solvers.</summary>
    public string? Portfolio { get; init; }

    /// <summary>Told of solvers that the scenario records as wrong.</summary>
    public Action<Problem>? Warn { get; init; }

    /// <summary>Whether the default method is compared with the single best solver in simulated solves.</summary>
    internal bool TestsPayoff { get; init; } = true;
}
