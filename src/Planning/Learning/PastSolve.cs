using Selector.Selection.Censoring;

namespace Selector.Planning.Learning;

/// <summary>What an earlier solve has shown of its instance.</summary>
/// <param name="key">The caller's identifier for the solve.</param>
/// <param name="features">Gives its prepared features, or null if it has none. It is called once at most.</param>
/// <param name="runs">Each solver's run, in the order of the model's solvers.</param>
internal sealed class PastSolve(long key, Func<float[]?> features, (Fate Fate, double Seconds)[] runs)
{
    private readonly Lazy<float[]?> _features = new(features);

    public long Key => key;

    public float[]? Features => _features.Value;

    /// <summary>The family that the user named for it, if any.</summary>
    public string? Family { get; init; }

    /// <summary>Each solver's run. Exploration updates the array in place.</summary>
    public (Fate Fate, double Seconds)[] Runs => runs;

    /// <summary>The solver that is known to be the quickest, and its time; −1 and infinity if none solved it.</summary>
    public (int Solver, double Seconds) Fastest => runs.Index().Where(run => run.Item.Fate == Fate.Solved)
        .Select(run => (run.Index, run.Item.Seconds)).DefaultIfEmpty((-1, double.PositiveInfinity))
        .MinBy(run => run.Item2);
}
