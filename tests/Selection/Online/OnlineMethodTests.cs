using Selector.Selection.Online;

namespace Selector.Selection.Tests.Online;

public class OnlineMethodTests
{
    [Fact]
    public void Exp3_gives_the_worked_example()
    {
        OnlineMethod exp3 = OnlineMethod.Named("exp3");
        double[] logWeights = [Math.Log(1.2), 0];

        Assert.Equal([0.536, 0.464], exp3.Probabilities(logWeights).Select(p => Math.Round(p, 3)));
        exp3.Reward(logWeights, winner: 0);
        Assert.Equal([1.446, 1], logWeights.Select(w => Math.Round(Math.Exp(w), 3)));
    }

    [Fact]
    public void Lri_moves_a_fifth_of_the_way_to_each_winner()
    {
        OnlineMethod lri = OnlineMethod.Named("lri");
        double[] logWeights = new double[4];
        double[] expected = [0.25, 0.25, 0.25, 0.25];
        foreach (int winner in new[] { 2, 2, 0, 3, 2, 1 })
        {
            lri.Reward(logWeights, winner);
            expected = [.. expected.Select((p, solver) => p + (0.2 * ((solver == winner ? 1 : 0) - p)))];
            Assert.Equal(expected, lri.Probabilities(logWeights), (a, b) => Math.Abs(a - b) < 1e-12);
        }
    }

    [Theory]
    [InlineData("exp3", 0.9, 0.1)]
    [InlineData("lri", 1.0, 0.0)]
    [InlineData("equal", 0.5, 0.5)]
    public void A_million_wins_do_not_overflow(string name, double winner, double loser)
    {
        OnlineMethod method = OnlineMethod.Named(name);
        double[] logWeights = new double[2];
        for (int i = 0; i < 1_000_000; i++)
        {
            method.Reward(logWeights, winner: 0);
        }

        Assert.All(logWeights, weight => Assert.True(double.IsFinite(weight)));
        Assert.Equal([winner, loser], method.Probabilities(logWeights).Select(p => Math.Round(p, 9)));
    }

    [Fact]
    public void A_solver_that_joins_late_starts_with_an_even_share()
    {
        var standings = new Standings(new Learner("f", 2, OnlineMethod.Named("exp3")), 0, []).Among(["a", "b"]);
        for (int i = 0; i < 100; i++)
        {
            standings = standings.After("a");
        }

        Assert.Equal(1.0 / 3, standings.Among(["a", "b", "c"]).Probabilities()[2], 1e-12);
    }
}
