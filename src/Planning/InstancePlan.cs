using Selector.Scheduling;

namespace Selector.Planning;

/// <summary>What would run on one instance, and what the training instances say about it.</summary>
/// <param name="Instance">The instance's name.</param>
/// <param name="Budget">The cores and the time that it gets.</param>
/// <param name="Features">
/// When its features would be computed, if they take as long as they typically did; or null.
/// </param>
/// <param name="Schedule">The whole schedule, from the start to the timeout.</param>
/// <param name="Chance">
/// The predicted chance of an answer within the timeout; null for a model of solution quality.
/// </param>
/// <param name="Nearest">
/// The training instances that are most like it, the nearest first; none without features.
/// </param>
public sealed record InstancePlan(
    string Instance,
    Budget Budget,
    FeatureSlot? Features,
    Schedule Schedule,
    double? Chance,
    IReadOnlyList<Neighbour> Nearest)
{
    internal const double LeastNoveltyOfUnlike = 0.5;

    /// <summary>
    /// From 0 for an instance with near relatives in training to 1 for one that is far from them all; null without
    /// features.
    /// </summary>
    public double? Novelty { get; init; }

    /// <summary>Whether it is unlike all training instances, so that they say little of it.</summary>
    public bool IsNovel => Novelty >= LeastNoveltyOfUnlike;

    /// <summary>Whether the schedule is proven optimal on the training instances; null unless it is aspeed's.</summary>
    public bool? IsOptimal { get; init; }
}

/// <summary>A training instance, and the solver that was best on it.</summary>
/// <param name="Instance">The instance's name.</param>
/// <param name="Solver">The solver's name.</param>
/// <param name="Value">Its time, or the quality of its solution.</param>
public sealed record Neighbour(string Instance, string Solver, double Value);
