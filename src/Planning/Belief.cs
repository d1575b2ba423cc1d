using Selector.Scheduling;
using Selector.Scheduling.Hedging;

namespace Selector.Planning;

/// <summary>Which training instances a new one may be like.</summary>
/// <param name="Weights">One for each training instance.</param>
/// <param name="Hedging">How far they may mislead.</param>
internal sealed record Belief(float[] Weights, HedgeOptions Hedging)
{
    /// <summary>Planning takes time in proportion to the instances that it weighs.</summary>
    public const int MostWeighed = 256;

    /// <summary>The part of the <see cref="UsualShares"/> that each solver gets for sure.</summary>
    /// <remarks>Below a novelty of 0.2 the features still tell who wins, and a floor only costs time.</remarks>
    public double Floor { get; init; } = Math.Clamp(3 * (Hedging.Novelty - 0.2), 0, 1);
}

/// <summary>
/// The time that each solver gets where nothing is known of the instance. It is the floor under the plan for a novel
/// one. Mere weight on the prior is no such guard: the risk lies with hard instances, and a few hard neighbours of
/// another family outweigh a prior that is mostly easy.
/// </summary>
/// <param name="data">The training instances.</param>
/// <param name="whole">All the cores and the time.</param>
internal sealed class UsualShares(TrainingData data, Window whole)
{
    // On more cores the floors take only as much in all, since the plan has room for its own hedges there.
    private const double MostCores = 2;

    private readonly Lazy<ILookup<int, double>> _seconds =
        new(() => data.StaticAgenda(whole).Turns.ToLookup(turn => turn.Solver, turn => turn.Seconds));

    /// <summary>A part of them, for each solver as a share of one core.</summary>
    public double[] Times(double part) =>
    [
        .. whole.Solvers.Select((_, solver) => part == 0
            ? 0
            : part * Math.Min(1, MostCores / whole.Cores.Count) * _seconds.Value[solver].Sum() / whole.Seconds),
    ];
}
