namespace Selector.Problems.Tests;

public class RefereeTests
{
    private static readonly Finding Satisfiable = new(new Claim(ClaimKind.Feasible), Verification.Checked);
    private static readonly Finding Unsatisfiable = new(new Claim(ClaimKind.Infeasible), Verification.Trusted);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_checked_solution_refutes_infeasible_whichever_comes_first(bool solutionIsFirst)
    {
        Testimony[] heard = [new("honest", Satisfiable), new("liar", Unsatisfiable)];
        var referee = new Referee();

        (solutionIsFirst ? heard : heard.Reverse()).ToList().ForEach(one => referee.Hear(one.Solver, one.Finding));

        Assert.Equal(heard[0], referee.Ruling);
        Assert.Contains("the assignment of honest checks", Assert.Single(referee.Overruled).Finding.Reason);
    }

    [Fact]
    public void A_solver_that_was_wrong_before_is_believed_only_where_it_is_checked()
    {
        var referee = new Referee(distrusted: ["liar"]);
        referee.Hear("liar", Unsatisfiable);

        Assert.Null(referee.Ruling);
        Assert.False(referee.Settles("liar", Unsatisfiable));
        Assert.True(referee.Settles("liar", Satisfiable) && referee.Settles("other", Unsatisfiable));
    }

    [Fact]
    public void Of_solutions_that_might_be_bettered_none_settles_and_the_best_stands()
    {
        var referee = new Referee();
        Finding Costing(double cost) => Satisfiable with { Claim = Satisfiable.Claim with { Objective = cost } };

        Array.ForEach([7, 3, 5], cost => referee.Hear($"s{cost}", Costing(cost)));

        Assert.Equal("s3", referee.Ruling!.Solver);
        Assert.False(referee.Settles("s3", Costing(3)));
    }
}
