using Selector.Scheduling;
using Selector.Scheduling.Hedging;

namespace Selector.Planning;

/// <summary>Which training instances a new one may be like.</summary>
/// <param name="Weights">One for each training instance.</param>
/// <param name="Hedging">How strongly a plan hedges against the weights being wrong.</param>
internal sealed record Belief(float[] Weights, HedgeOptions Hedging)
{
    /// <summary>The sample is condensed to about this size, since planning time is linear in it.</summary>
    public const int MostWeighed = 256;

    /// <summary>The fraction of its <see cref="UsualShares"/> that each solver is guaranteed.</summary>
    /// <remarks>Below a novelty of 0.2 the features still tell who wins, and a floor only costs time.</remarks>
    public double Floor { get; init; } = Math.Clamp(3 * (Hedging.Novelty - 0.2), 0, 1);
}

/// <summary>
/// Each solver's time in the schedule without features. A plan for a novel instance guarantees a fraction of it (the
/// floor). More weight on the prior would not do: timeouts come from hard instances, and a few hard neighbours of
/// another family outweigh a prior that is mostly easy.
/// </summary>
/// <param name="data">The training instances.</param>
/// <param name="whole">All the cores and the time.</param>
internal sealed class UsualShares(TrainingData data, Window whole)
{
    // The floors together take at most this many cores, since with more the plan has room for its own hedges.
    private const double MostCores = 2;

    private readonly Lazy<ILookup<int, double>> _seconds =
        new(() => data.StaticAgenda(whole).Turns.ToLookup(turn => turn.Solver, turn => turn.Seconds));

    /// <summary>Each solver's floor as a share of one core: part · min(1, 2 / cores) · seconds / window.</summary>
    public double[] Times(double part) =>
    [
        .. whole.Solvers.Select((_, solver) => part == 0
            ? 0
            : part * Math.Min(1, MostCores / whole.Cores.Count) * _seconds.Value[solver].Sum() / whole.Seconds),
    ];
}
