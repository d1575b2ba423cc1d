using Selector.Scheduling;

namespace Selector.Planning;

/// <summary>When and where an instance's features are computed.</summary>
/// <param name="Core">The core that computes them.</param>
/// <param name="Start">Seconds from the start of solving.</param>
/// <param name="Seconds">How long that may take, or in an evaluation, how long it took.</param>
public sealed record FeatureSlot(int Core, double Start, double Seconds);

/// <summary>What is the same for every instance: it runs until the features are done.</summary>
/// <param name="Schedule">Reaches to the timeout. The features' core is free from their start on.</param>
/// <param name="Features">Null where no features are needed, and <paramref name="Schedule"/> is the whole plan.</param>
public sealed record Presolving(Schedule Schedule, FeatureSlot? Features);

/// <summary>What to run on one instance.</summary>
/// <param name="Schedule">Reaches from the moment of planning to the timeout.</param>
public sealed record Plan(Schedule Schedule);

/// <summary>What the training instances say about a schedule for one instance.</summary>
/// <param name="Chance">The predicted chance of an answer; null for a model of solution quality.</param>
/// <param name="Nearest">The training instances that are most like it, the nearest first.</param>
public sealed record Explanation(double? Chance, IReadOnlyList<Neighbour> Nearest);

/// <summary>A training instance, and the solver that was best on it.</summary>
/// <param name="Instance">The instance's name.</param>
/// <param name="Solver">The solver's name.</param>
/// <param name="Value">Its time, or the quality of its solution.</param>
public sealed record Neighbour(string Instance, string Solver, double Value);
