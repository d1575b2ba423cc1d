using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Problems;

/// <summary>Computes an instance's features in named steps, each with a cost and a status.</summary>
[Experimental(Seam.Id)]
public interface IFeatureSource
{
    /// <summary>
    /// The name under which scenarios and models record what the features mean, such as <c>sizes/1</c>. Change it with
    /// any change that alters a value.
    /// </summary>
    string Definition { get; }

    /// <summary>
    /// Whether it can only work on a file, which is then written before the clock of its steps starts.
    /// </summary>
    bool NeedsFile => false;

    /// <summary>Its own name for a feature that a model was trained on.</summary>
    string NameOf(string feature) => feature;

    /// <summary>Why it cannot compute a model's features; null if it can, as far as it knows.</summary>
    /// <param name="features">Their names.</param>
    /// <param name="definition">Their definition, where the model records one.</param>
    Problem? ObstacleTo(IReadOnlyList<string> features, string? definition) =>
        definition is null || definition == Definition
            ? null
            : new Problem(
                null,
                null,
                $"the model's features follow \"{definition}\", but Selector computes \"{Definition}\".",
                "To solve with it, collect the scenario's features anew and train again.");

    /// <summary>Computes the features. Every instance gets the same steps in the same order.</summary>
    /// <exception cref="OperationCanceledException">They are no longer needed.</exception>
    FeatureReport Compute(FeatureRequest request, CancellationToken cancellation);
}

/// <summary>An instance whose features are wanted, and what they may cost.</summary>
/// <param name="instance">The instance.</param>
/// <param name="path">Gives a file that holds it.</param>
[Experimental(Seam.Id)]
public sealed class FeatureRequest(Instance instance, Func<string> path)
{
    /// <summary>The instance; for SAT, a <see cref="Sat.SatInstance"/>.</summary>
    public Instance Instance => instance;

    /// <summary>A file that holds the instance. It is written on first use where there is none.</summary>
    public string Path => path();

    /// <summary>
    /// The features that are wanted; null for all. A step that provides none of them may be left out.
    /// </summary>
    public IReadOnlyList<string>? Wanted { get; init; }

    /// <summary>The seconds for all steps together.</summary>
    public double Seconds { get; init; } = double.PositiveInfinity;

    /// <summary>The limit on memory for a program that is started; null for none.</summary>
    public long? MemoryBytes { get; init; }

    /// <summary>The processors to which such a program is pinned; empty for any.</summary>
    public IReadOnlyList<int> Processors { get; init; } = [];

    /// <summary>Called before a costly step with the steps done so far. True skips the remaining steps.</summary>
    public Func<IReadOnlyList<MeasuredStep>, bool>? IsEnough { get; init; }

    /// <summary>The file in which a step that refutes the instance proves it; null if no proof is wanted.</summary>
    public string? ProofFile { get; init; }
}

/// <summary>What one feature step gave and cost.</summary>
/// <param name="Name">The step's name.</param>
/// <param name="Status">How it ended.</param>
/// <param name="Seconds">The time that it took.</param>
/// <param name="Features">The names of its features.</param>
/// <param name="Values">Their values, with NaN for a missing one.</param>
[Experimental(Seam.Id)]
public sealed record MeasuredStep(
    string Name, StepStatus Status, double Seconds, IReadOnlyList<string> Features, IReadOnlyList<double> Values);

/// <summary>What came of computing an instance's features.</summary>
/// <param name="Steps">The steps, in order.</param>
[Experimental(Seam.Id)]
public sealed record FeatureReport(IReadOnlyList<MeasuredStep> Steps)
{
    /// <summary>The instance's answer, where a step came upon it. It is verified like a solver's.</summary>
    public Claim? Claim { get; init; }

    /// <summary>Whether later steps were left out as <see cref="FeatureRequest.IsEnough"/> said.</summary>
    public bool HasStoppedEarly { get; init; }

    /// <summary>Why a step failed, as a sentence that starts in lower case; null if its status says all.</summary>
    public string? Failure { get; init; }
}
