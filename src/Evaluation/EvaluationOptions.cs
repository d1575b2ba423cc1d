using Selector.Planning;

namespace Selector.Evaluation;

/// <summary>What to cross-validate, and how.</summary>
public sealed record EvaluationOptions
{
    /// <summary>The methods' names.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [Method.Default];

    /// <summary>The core counts.</summary>
    public IReadOnlyList<int> Cores { get; init; } = [1, 2, 4, 8];

    /// <summary>How each method is trained. The seed also draws the folds of a scenario that has none.</summary>
    public TrainingOptions Training { get; init; } = new();

    /// <summary>Solvers that run on every instance.</summary>
    public IReadOnlyList<string> Pinned { get; init; } = [];

    /// <summary>Whether instances that no solver solves count in the figures.</summary>
    public bool KeepUnsolvable { get; init; }

    /// <summary>Which repetition of the scenario's cross-validation to use, counted from 1.</summary>
    public int Repetition { get; init; } = 1;

    /// <summary>
    /// Whether each outcome holds the whole schedule, as a trace needs. If not, an instance that presolving solves is
    /// not planned, which is quicker and gives the same figures.
    /// </summary>
    public bool WholeSchedules { get; init; } = true;
}
