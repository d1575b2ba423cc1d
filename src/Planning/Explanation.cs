namespace Selector.Planning;

/// <summary>What the training instances say about a schedule for one instance.</summary>
/// <param name="Chance">The predicted chance of an answer; null for a model of solution quality.</param>
/// <param name="Nearest">The training instances that are most like it, the nearest first.</param>
public sealed record Explanation(double? Chance, IReadOnlyList<Neighbour> Nearest);

/// <summary>A training instance, and the solver that was best on it.</summary>
/// <param name="Instance">The instance's name.</param>
/// <param name="Solver">The solver's name.</param>
/// <param name="Value">Its time, or the quality of its solution.</param>
public sealed record Neighbour(string Instance, string Solver, double Value);
