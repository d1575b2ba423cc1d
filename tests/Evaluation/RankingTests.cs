using System.Text.Json;
using Selector.Evaluation.Reporting;
using Selector.Evaluation.Statistics;

namespace Selector.Evaluation.Tests;

public class RankingTests
{
    private const string WithSciPy = """
        import json, sys
        import numpy as np
        from scipy import stats
        costs = np.array(json.loads(sys.argv[1]), dtype=float)
        n, k = costs.shape
        friedman = stats.friedmanchisquare(*costs.T)
        difference = stats.studentized_range.ppf(0.95, k, np.inf) / 2 ** 0.5 * (k * (k + 1) / (6 * n)) ** 0.5
        paired = stats.permutation_test(costs.T[:2], lambda a, b: np.mean(a - b), permutation_type="samples")
        ranks = stats.rankdata(costs, axis=1).mean(axis=0)
        print(json.dumps([friedman.statistic, friedman.pvalue, difference, paired.pvalue, *ranks]))
        """;

    [Fact]
    public void The_ranks_and_tests_equal_SciPys()
    {
        string python = Needs.Python("scipy");
        var random = new Random(1);
        double[] Row(int _) => [.. Enumerable.Range(1, 5).Select(method => (double)method + random.Next(5))];
        double[][] costs = [.. Enumerable.Range(0, 11).Select(Row)];

        Ranking ranking = Ranking.Across(ResultsOf(costs))[0];

        double[] ours =
        [
            ranking.Statistic,
            ranking.PValue,
            ranking.CriticalDifference,
            PermutationTest.PValue([.. costs.Select(row => row[0])], [.. costs.Select(row => row[1])], seed: 1),
            .. ranking.MeanRanks.OrderBy(own => own.Method, StringComparer.Ordinal).Select(own => own.Rank),
        ];
        string theirs = Finished.Run(python, "-c", WithSciPy, JsonSerializer.Serialize(costs)).Output;
        Assert.Equal(JsonSerializer.Deserialize<double[]>(theirs)!, ours, (a, b) => Math.Abs(a - b) < 1e-7);
    }

    // Table 5 of Demšar (2006).
    [Theory]
    [InlineData(2, 1.960)]
    [InlineData(4, 2.569)]
    [InlineData(10, 3.164)]
    public void The_critical_difference_follows_the_published_table(int methods, double q) => Assert.Equal(
        q, Friedman.CriticalDifference(methods, 14) / Math.Sqrt(methods * (methods + 1) / (6.0 * 14)), 3);

    [Theory]
    [InlineData(2, "no method is clearly the best")]
    [InlineData(6, "m0 has the best mean rank, but m1 cannot be told from it")]
    [InlineData(12, "the best method is m0")]
    public void The_headline_says_no_more_than_the_tests_allow(int scenarios, string verdict) =>
        Assert.Contains(verdict, Report.Of(ResultsOf([.. Enumerable.Repeat<double[]>([1, 2, 3], scenarios)])).Answer);

    [Fact]
    public void Winning_at_the_most_cores_alone_does_not_make_the_best_method()
    {
        ScenarioResult result = Recorded.Result(
            [9], ("a", 1, [5]), ("b", 1, [8]), ("a", 2, [3]), ("b", 2, [6]), ("a", 4, [1.1]), ("b", 4, [1]));

        Assert.Contains("2 and 4 cores, the best method is a", Report.Of([.. Enumerable.Repeat(result, 6)]).Answer);
    }

    private static ScenarioResult[] ResultsOf(double[][] costs) =>
        [.. costs.Select(row => Recorded.Result([20], [.. row.Select((cost, m) => ($"m{m}", 1, new[] { cost }))]))];
}
