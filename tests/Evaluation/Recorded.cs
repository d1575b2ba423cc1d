using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Evaluation.Tests;

/// <summary>Small scenarios and results from tables of numbers, for the tests of statistics and reports.</summary>
internal static class Recorded
{
    public const double Cutoff = 200;

    /// <summary>
    /// A row for each instance, and in it each solver's value. The one feature tells the best solver.
    /// </summary>
    public static Scenario Scenario(double[][] values, Objective objective = Objective.RunningTime) => new()
    {
        Name = "small",
        Objective = objective,
        Cutoff = Cutoff,
        Instances = [.. values.Select((_, i) => $"i{i}")],
        Solvers = [.. values[0].Select((_, s) => new Solver($"s{s}"))],
        Runs = new Table<Run>(values.Length, values[0].Length, (i, s) => new Run(values[i][s], RunStatus.Ok)),
        Features = ["hint"],
        FeatureValues = new Table<double>(values.Length, 1, (i, _) => Array.IndexOf(values[i], values[i].Min())),
        Steps = [new FeatureStep("all", ["hint"], [])],
        DefaultSteps = ["all"],
        StepCosts = new Table<double>(values.Length, 1, (i, _) => 0.25 * (i % 4)),
        StepStatuses = new Table<StepStatus>(values.Length, 1, (_, _) => StepStatus.Ok),
    };

    /// <summary>A result with the given scores, in which the virtual best solver needs no time.</summary>
    public static ScenarioResult Result(
        double[] singleBest, params (string Method, int Cores, double[] Scores)[] methods)
    {
        int[] solver = new int[singleBest.Length];
        static Outcome Solved(double time) => new(1, time, time, true, Schedule.Empty, null, []);
        return new ScenarioResult(
            Scenario([.. singleBest.Select(time => new[] { time, 0 })]),
            Dropped: 0,
            new Baseline(solver, singleBest, singleBest.Length),
            new Baseline(solver, new double[singleBest.Length], singleBest.Length),
            [
                .. methods.Select(m => new MethodResult(
                    m.Method, m.Cores, [.. m.Scores.Select(Solved)])),
            ]);
    }
}
