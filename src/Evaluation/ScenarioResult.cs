using Selector.Planning;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Evaluation;

/// <summary>How one method did on one instance that it was not trained on.</summary>
/// <param name="Fold">The instance's fold.</param>
/// <param name="Time">The moment of success; null where it fails, and in a scenario of solution quality.</param>
/// <param name="Score">Its PAR10, or the quality of the best solution.</param>
/// <param name="Solved">Whether it got an answer.</param>
/// <param name="Schedule">What was planned, also after the moment of success.</param>
/// <param name="Features">When the features were computed; null where none were.</param>
/// <param name="Steps">The feature steps that were computed.</param>
public sealed record Outcome(
    int Fold,
    double? Time,
    double Score,
    bool Solved,
    Schedule Schedule,
    FeatureSlot? Features,
    IReadOnlyList<string> Steps);

/// <summary>How one method did with one number of cores.</summary>
/// <param name="Method">The method's name.</param>
/// <param name="Cores">The number of cores.</param>
/// <param name="Outcomes">One for each instance of <see cref="ScenarioResult.Scenario"/>, in that order.</param>
public sealed record MethodResult(string Method, int Cores, IReadOnlyList<Outcome> Outcomes)
{
    /// <summary>
    /// For an online method, the places in <see cref="Outcomes"/> in the order in which it met them; else null.
    /// </summary>
    public IReadOnlyList<int>? Stream { get; init; }

    /// <summary>The mean PAR10, or the mean quality.</summary>
    public double Score => Outcomes.Average(outcome => outcome.Score);

    /// <summary>The number of instances that got an answer.</summary>
    public int Solved => Outcomes.Count(outcome => outcome.Solved);
}

/// <summary>
/// One solver for each instance, on its own and with no features: what the methods are measured against.
/// </summary>
/// <param name="Solvers">For each instance, the solver's place in the scenario.</param>
/// <param name="Scores">For each instance, that solver's PAR10 or quality.</param>
/// <param name="Solved">The number of instances that got an answer.</param>
public sealed record Baseline(IReadOnlyList<int> Solvers, IReadOnlyList<double> Scores, int Solved)
{
    /// <summary>The mean PAR10, or the mean quality.</summary>
    public double Score => Scores.Average();
}

/// <summary>The cross-validation of one scenario.</summary>
/// <param name="Scenario">The scenario, with only the instances that count.</param>
/// <param name="Dropped">The number of instances that were left out because no solver solves them.</param>
/// <param name="SingleBest">The solver that is best on each fold's training part.</param>
/// <param name="VirtualBest">The best solver for each instance.</param>
/// <param name="Results">By method, and within that by cores.</param>
public sealed record ScenarioResult(
    Scenario Scenario, int Dropped, Baseline SingleBest, Baseline VirtualBest, IReadOnlyList<MethodResult> Results)
{
    /// <summary>
    /// The single best solver's PAR10 over this one; null for solution quality, and where it is undefined.
    /// </summary>
    public double? Speedup(double score) =>
        Scenario.Objective == Objective.RunningTime && score > 0 ? SingleBest.Score / score : null;

    /// <summary>
    /// The time that an online method has spent after each instance of its stream, where a failure takes the cutoff.
    /// Empty for another method, and for solution quality.
    /// </summary>
    public IReadOnlyList<double> LearningCurve(MethodResult result)
    {
        double spent = 0;
        return result.Stream is { } stream && Scenario.Objective == Objective.RunningTime
            ? [.. stream.Select(place => spent += result.Outcomes[place].Time ?? Scenario.Cutoff)]
            : [];
    }

    /// <summary>
    /// How far a score is from the single best (0) to the virtual best (1); null where those two are equal.
    /// </summary>
    public double? GapClosed(double score) => SingleBest.Score == VirtualBest.Score
        ? null
        : ((SingleBest.Score - score) / (SingleBest.Score - VirtualBest.Score)) + 0.0; // Adding 0 turns −0 into 0.
}
