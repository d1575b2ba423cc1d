using CsCheck;
using Selector.Evaluation.Statistics;
using Selector.Scenarios;

namespace Selector.Evaluation.Tests;

public class StatisticsTests
{
    private static readonly double[] Slow = [.. Enumerable.Range(0, 200).Select(i => (i * 37 % 101) + 1.0)];
    private static readonly double[] Fast = [.. Slow.Select((time, i) => (i * 53 % 89 * 0.5) + (time * 0.3) + 1)];

    [Fact]
    public void The_permutation_test_gives_Fisher_s_figure_for_Darwin_s_plants()
    {
        // Fisher, The Design of Experiments: 1,726 of the 32,768 choices of sign reach the observed sum.
        double[] differences = [49, -67, 8, 16, 6, 23, 28, 41, 14, 29, 56, 24, 75, 60, -48];

        Assert.Equal(1726.0 / 32768, PermutationTest.PValue(differences, new double[15], seed: 1), tolerance: 0.007);
    }

    [Theory]
    [InlineData(new double[] { 1, 2, 3, 4, 5 }, 2.0 / 32)]
    [InlineData(new double[] { 0.1, 0.2, -0.3, 0.3, 0, 0 }, 12.0 / 16)]
    [InlineData(new double[] { 0, 0 }, 1.0)]
    public void With_few_differences_the_permutation_test_is_exact(double[] differences, double p) =>
        Assert.Equal(p, PermutationTest.PValue(differences, new double[differences.Length], seed: 1));

    [Fact]
    public void The_intervals_agree_with_SciPy_s_paired_percentile_bootstrap()
    {
        Estimates ours = Comparison.Of(Recorded.Result(Slow, ("fast", 1, Fast))).Standings[0].Estimates;

        Assert.Equal(1.2407, ours.Speedup.Interval!.Value.Low, tolerance: 0.01);
        Assert.Equal(1.4135, ours.Speedup.Interval!.Value.High, tolerance: 0.01);
        Assert.Equal(36.26, ours.Score.Interval!.Value.Low, tolerance: 0.2);
        Assert.Equal(40.68, ours.Score.Interval!.Value.High, tolerance: 0.2);
    }

    [Fact]
    public void Methods_are_tested_against_the_best_with_as_many_cores()
    {
        double[] nearlyFast = [.. Fast.Select((time, i) => time + (i % 2 == 0 ? 1 : -0.99))];

        var comparison = Comparison.Of(
            Recorded.Result(Slow, ("slow", 2, Slow), ("slow", 1, Slow), ("near", 1, nearlyFast), ("fast", 1, Fast)));

        Assert.Equal(
            [("fast", 1, true, true), ("near", 1, false, true), ("slow", 1, false, false), ("slow", 2, true, true)],
            comparison.Standings.Select(s => (s.Result.Method, s.Result.Cores, s.IsBest, s.IsAmongBest)));
    }

    [Fact]
    public void Shapley_and_marginal_contributions_equal_those_by_all_orders_of_the_solvers() =>
        Gen.Int[0, 6].Select(n => n * 50.0).Array[4].Array[1, 6].Sample(
            times =>
            {
                double Cost(IEnumerable<int> set) =>
                    times.Average(row => set.Select(s => row[s]).Where(t => t <= 200).DefaultIfEmpty(2000).Min());
                int[] all = [0, 1, 2, 3];
                int[][] orders = [.. Orders(all)];

                Contribution[] ours = [.. Contribution.Of(Recorded.Scenario(times)).OrderBy(solver => solver.Solver)];

                foreach (int solver in all)
                {
                    IEnumerable<int[]> before = orders.Select(order => order[..Array.IndexOf(order, solver)]);
                    Assert.Equal(before.Average(set => Cost(set) - Cost([.. set, solver])), ours[solver].Shapley, 1e-9);
                    Assert.Equal(Cost(all.Except([solver])) - Cost(all), ours[solver].Marginal, 1e-9);
                }
            },
            seed: "0000000000001",
            threads: 1);

    [Fact]
    public void A_complement_is_kept_before_a_near_copy_of_the_best_solver()
    {
        IReadOnlyList<Contribution> order =
            Contribution.Of(Recorded.Scenario([[1, 2, 999], [1, 2, 999], [999, 999, 10]]));

        Assert.Equal(
            [("s0", 2, 0, 2002.0 / 3), ("s2", 1, 1, 4), ("s1", 2, 0, 4)],
            order.Select(solver => (solver.Solver, solver.Solved, solver.SolvedAlone, solver.ScoreSoFar)));
    }

    [Fact]
    public void Contributions_to_a_maximised_quality_are_positive()
    {
        var order = Contribution.Of(Recorded.Scenario([[0.75, 0.25], [0.5, 0.75]], Objective.MaximiseQuality));

        Assert.Equal(
            [("s0", 0.625, 0.25), ("s1", 0.75, 0.125)], order.Select(s => (s.Solver, s.ScoreSoFar, s.Marginal)));
    }

    private static IEnumerable<int[]> Orders(int[] items) => items.Length == 0
        ? [[]]
        : items.SelectMany(first => Orders([.. items.Except([first])]), (first, rest) => (int[])[first, .. rest]);
}
