using Selector.Scenarios;

namespace Selector.Evaluation;

/// <summary>The least and the most that a figure can be.</summary>
/// <param name="Low">The least.</param>
/// <param name="High">The most.</param>
public readonly record struct Bounds(double Low, double High);

/// <summary>
/// What cannot be known where runs were capped or never made. The usual figures take such a run never to finish. At
/// best it finishes just at its bound. The truth lies between, for the instances that count.
/// </summary>
public sealed class Uncertainty
{
    private readonly ScenarioResult _result;
    private readonly Dictionary<string, int> _solvers;

    private Uncertainty(ScenarioResult result)
    {
        _result = result;
        _solvers = Scenario.Solvers.Index().ToDictionary(solver => solver.Item.Name, solver => solver.Index);
        UnknownRuns = Scenario.Instances.Select((_, i) => _solvers.Values.Count(s => Scenario.IsUnknown(i, s))).Sum();
        Baseline single = result.SingleBest;
        double best = single.Solvers.Select((s, i) => Math.Min(single.Scores[i], Least(i, s))).Average();
        SingleBest = new Bounds(best, single.Score);
    }

    /// <summary>The runs on the instances that count whose end is not known.</summary>
    public int UnknownRuns { get; }

    /// <summary>The instances that were left out as unsolvable, though a run on them might still succeed.</summary>
    public int UndecidedInstances => _result.Undecided;

    /// <summary>The score of the single best solver.</summary>
    public Bounds SingleBest { get; }

    /// <summary>What is not known, in a few sentences.</summary>
    public string Summary => $"{UnknownRuns} of {Scenario.Runs.Cells.Length} runs were capped or never made. "
        + "The figures count them as failures; the bounds hold however they would have ended."
        + (UndecidedInstances > 0 ? $" {UndecidedInstances} of the instances that are left out may be solvable." : "");

    private Scenario Scenario => _result.Scenario;

    /// <summary>Null where every run's end is known.</summary>
    public static Uncertainty? Of(ScenarioResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return result.Scenario.LowerBounds is not null && new Uncertainty(result) is var own
            && own.UnknownRuns + own.UndecidedInstances > 0 ? own : null;
    }

    /// <summary>A method's score.</summary>
    public Bounds ScoreOf(MethodResult method)
    {
        ArgumentNullException.ThrowIfNull(method);
        double best = _result.Seeds.DefaultIfEmpty(_result).Average(seed => seed.Counterpart(method).Outcomes
            .Select((outcome, i) => Math.Min(
                outcome.Score,
                outcome.Schedule.FirstToFinish(s => Least(i, _solvers[s]), _result.Options?.Resumes ?? true).Time))
            .Average());
        return new Bounds(best, method.Score);
    }

    /// <summary>A method's speedup. The upper bound is infinite if its score may be 0.</summary>
    public Bounds SpeedupOf(MethodResult method) => ScoreOf(method) is var score && score.High > 0
        ? new Bounds(SingleBest.Low / score.High, SingleBest.High / score.Low)
        : new Bounds(0, double.PositiveInfinity);

    private double Least(int instance, int solver) =>
        Scenario.IsUnknown(instance, solver) ? Scenario.LowerBounds![instance, solver] : double.PositiveInfinity;
}
