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

    /// <summary>The solver to run if only one could; null if none runs.</summary>
    public string? Choice { get; init; }

    /// <summary>The solvers that get any time, the one with the most first.</summary>
    public IReadOnlyList<SolverShare> Shares { get; init; } = [];

    /// <summary>
    /// The features that contribute most to this schedule's advantage over the schedule without features, the largest
    /// first. Empty where the two schedules perform alike.
    /// </summary>
    public IReadOnlyList<DecidingFeature> DecidingFeatures { get; init; } = [];
}

/// <summary>A solver's part in a plan, and its record on the training instances that are like this one.</summary>
/// <param name="Solver">The solver's name.</param>
/// <param name="Seconds">Its time in all slices, or without resuming in its longest slice.</param>
/// <param name="Share">Its part of all solvers' time on all cores.</param>
/// <param name="UsualShare">The same in the plan for an instance without features.</param>
public sealed record SolverShare(string Solver, double Seconds, double Share, double UsualShare)
{
    /// <summary>The part of those instances on which it is the best solver.</summary>
    public double Wins { get; init; }

    /// <summary>The part that it solves in its time; null for a model of solution quality.</summary>
    public double? Solves { get; init; }

    /// <summary>The part that no other solver of the plan solves in its own time; null likewise.</summary>
    public double? SolvesAlone { get; init; }
}

/// <summary>A feature that contributes to a plan's advantage over the plan without features.</summary>
/// <param name="Feature">Its name.</param>
/// <param name="Value">The instance's value; NaN where it is missing, and the middle of the range stands in.</param>
/// <param name="Quantile">The part of the training instances that have a lower value, with ties counted half.</param>
/// <param name="Weight">Its share of the sum of all features' positive contributions.</param>
public sealed record DecidingFeature(string Feature, double Value, double Quantile, double Weight);

/// <summary>A training instance, and the solver that was best on it.</summary>
/// <param name="Instance">The instance's name.</param>
/// <param name="Solver">The solver's name.</param>
/// <param name="Value">Its time, or the quality of its solution.</param>
public sealed record Neighbour(string Instance, string Solver, double Value);
