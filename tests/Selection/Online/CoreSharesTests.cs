using Selector.Foundation;
using Selector.Selection.Online;

namespace Selector.Selection.Tests.Online;

public class CoreSharesTests
{
    private static readonly CoreDemand Seeded = new(1, Scales: true);

    [Fact]
    public void The_papers_120_cores_are_shared_65_to_55() =>
        Assert.Equal([65, 55], CoreShares.Deal([0.54, 0.46], [Seeded, Seeded], 120, default));

    [Fact]
    public void Shares_are_the_whole_parts_and_then_the_largest_remainders()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            double[] weights = [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => random.NextDouble())];
            double[] due = [.. weights.Select(weight => weight / weights.Sum())];
            int cores = due.Length + random.Next(20);
            int[] expected = [.. due.Select(part => (int)(part * cores))];
            int[] byRemainder = [.. Enumerable.Range(0, due.Length).OrderByDescending(s => due[s] * cores % 1)];
            Array.ForEach(byRemainder[..(cores - expected.Sum())], solver => expected[solver]++);

            Assert.Equal(expected, CoreShares.Deal(due, [.. due.Select(_ => Seeded)], cores, default));
        }
    }

    [Fact]
    public void With_fewer_cores_than_solvers_they_are_drawn_by_probability_without_replacement()
    {
        int[][] deals =
        [
            .. Enumerable.Range(0, 20_000)
                .Select(solve => CoreShares.Deal([0.6, 0.3, 0.1], [Seeded, Seeded, Seeded], 2, new SplitMix(1, solve))),
        ];

        Assert.All(deals, shares => Assert.Equal([0, 1, 1], shares.Order()));
        Assert.Equal(0.1 + (0.6 * 0.1 / 0.4) + (0.3 * 0.1 / 0.7), deals.Average(shares => shares[2]), 0.01);
    }

    [Fact]
    public void Cores_that_a_solver_cannot_use_go_to_the_others()
    {
        CoreDemand[] demands = [new(1, Scales: false), new(2, Scales: true), Seeded];

        Assert.Equal([1, 4, 3], CoreShares.Deal([0.8, 0.1, 0.1], demands, 8, default));
        Assert.Equal([0, 1], CoreShares.Deal([0.99, 0.01], demands[1..], 1, default));
    }
}
