using System.Text.Json;
using Selector.Planning.Testing;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Evaluation.Tests;

public class ProtocolTests
{
    private static readonly EvaluationOptions SingleBest = new() { Methods = ["single-best"], Cores = [1] };

    [Fact]
    public void With_a_test_scenario_the_single_best_solver_is_that_of_the_training_one()
    {
        Scenario test = Recorded.Scenario([[30, 1], [50, 1], [999, 999]]).TakeSolvers([1, 0]);

        ScenarioResult result =
            CrossValidation.Run(Recorded.Scenario([[1, 9], [2, 9]]), SingleBest with { Test = test });

        Assert.Equal((40, 40, 1), (result.SingleBest.Score, result.Results[0].Score, result.VirtualBest.Score));
        Assert.Equal((2, 1), (result.Scenario.Instances.Count, result.Dropped));
    }

    [Theory]
    [InlineData(10, 150, 150)]
    [InlineData(2, 100.75, 500.75)]
    [InlineData(1, 50.75, 500.75)]
    public void The_penalty_decides_the_plan_and_the_score_while_par10_stays(double penalty, double score, double par10)
    {
        // s0 is quick but fails on one in four, and s1 is slow and sure.
        Scenario scenario = Recorded.Scenario([[1, 150], [1, 150], [1, 150], [999, 150]]) with { Penalty = penalty };
        using var json = new MemoryStream();

        ResultJson.WriteFigures([CrossValidation.Run(scenario, SingleBest with { Test = scenario })], json);

        JsonElement result = JsonElement.Parse(json.ToArray()).GetProperty("scenarios")[0].GetProperty("results")[0];
        Assert.Equal(score, result.GetProperty("score").GetDouble());
        Assert.Equal(par10, result.GetProperty("par10").GetDouble());
    }

    [Fact]
    public void Several_seeds_give_the_mean_and_the_spread_of_the_single_runs()
    {
        Scenario scenario = Synthetic.Scenario(40, [1, 1, 1]);
        var options = new EvaluationOptions { Methods = ["knn"], Cores = [1], Folds = FoldKind.Random };
        double[] single =
        [
            .. Enumerable.Range(5, 2).Select(seed =>
                CrossValidation.Run(scenario, options with { Training = new() { Seed = seed } }).Results[0].Score),
        ];

        ScenarioResult pooled =
            CrossValidation.Run(scenario, options with { Training = new() { Seed = 5 }, Seeds = 2 });

        Assert.NotEqual(single[0], single[1]);
        Assert.Equal(single.Average(), pooled.Results[0].Score, 9);
        Spread spread = pooled.SpreadOf(pooled.Results[0], (_, score) => score)!;
        Assert.Equal(Math.Abs(single[0] - single[1]) / Math.Sqrt(2), spread.Deviation, 9);
    }

    [Theory]
    [InlineData("forest")]
    [InlineData("greedy")]
    [InlineData("knn")]
    public void Without_resuming_only_a_slice_that_is_long_enough_by_itself_solves(string method)
    {
        var options = new EvaluationOptions { Methods = [method], Cores = [1, 2, 3], Resumes = false };

        ScenarioResult result = CrossValidation.Run(Synthetic.Scenario(50, [1, 1, 2, 1, 1]), options);

        Scenario scenario = result.Scenario;
        foreach ((int i, Outcome outcome) in result.Results.SelectMany(own => own.Outcomes.Index()))
        {
            double Needed(Slice slice) => scenario.Solvers.Index()
                .Where(solver => solver.Item.Name == slice.Solver && scenario.IsSolved(i, solver.Index))
                .Select(solver => scenario.Runs[i, solver.Index].Value).FirstOrDefault(double.PositiveInfinity);
            double? first =
                outcome.Schedule.Slices.Where(s => Needed(s) <= s.Seconds).Min(s => (double?)s.Start + Needed(s));
            Assert.True(outcome.Winner == "simplification" || first == outcome.Time, $"{first} is not {outcome.Time}");
            double planned = (outcome.Features?.Start + outcome.Features?.Seconds) ?? 0;
            Assert.Distinct(outcome.Schedule.Slices.Where(s => s.Start >= planned).Select(s => s.Solver));
        }
    }
}
