using Selector.Cnf;
using Selector.Foundation;
using Selector.Solvers.Cdcl;
using Selector.Solvers.LocalSearch;

namespace Selector.Solvers.Tests;

public unsafe class SparrowTests
{
    private static readonly Formula Unsatisfiable = Formula.Of(Formulas.Uniform(new Random(1), 500, 3, 6));

    [Fact]
    public void Incremental_scores_equal_those_counted_afresh()
    {
        var random = new Random(1);
        using Solver solver =
            Loaded.Solver([.. Formulas.Uniform(random, 30, 3, 4), .. Formulas.Uniform(random, 30, 5, 3)]);
        WalkFormula formula = Residue.Of(solver, solver.Pool);
        var state = new WeightedAssignment(formula, solver.Pool);
        state.Reset([.. Enumerable.Repeat((sbyte)1, 30)]);
        for (int step = 0; step < 200; step++)
        {
            Action[] moves =
                [state.RaiseWeights, state.RaiseWeights, state.SmoothWeights, () => state.Flip(random.Next(30))];
            moves[Math.Min(random.Next(6), 3)]();

            int cost = UnsatisfiedWeight(formula, state, flipped: -1);
            for (int variable = 0; variable < 30; variable++)
            {
                Assert.Equal(cost - UnsatisfiedWeight(formula, state, variable), state.Variables[variable].Score);
            }
        }
    }

    [Fact]
    public void A_flip_does_not_make_its_own_undoing_promising()
    {
        using Solver solver = Loaded.Solver([1, 2], [-2, 3], [-2, 4], [-3, -4], [-1, -2]);
        var state = new WeightedAssignment(Residue.Of(solver, solver.Pool), solver.Pool);
        state.Reset([1, -1, -1, -1]);

        state.Flip(0);

        Assert.Equal(1, state.Variables[0].Score);
        Assert.Equal(-1, state.BestPromising());
    }

    [Fact]
    public void The_best_assignment_leaves_as_many_clauses_unsatisfied_as_it_says()
    {
        using Solver solver = Loaded.Solver(Formulas.Uniform(new Random(2), 400, 3, 5));
        WalkFormula formula = Residue.Of(solver, solver.Pool);
        var walk = new Sparrow(formula, SparrowConstants.ForLength(3), new SplitMix(1, 0), solver.Pool);
        walk.StartFrom([.. Enumerable.Repeat((sbyte)1, 400)]);
        for (int round = 0; round < 30; round++)
        {
            walk.Run(flips: 10 * round);

            sbyte[] best = walk.Best.Values.ToArray();
            Assert.Equal(walk.Best.Unsatisfied, Unsatisfied(formula, variable => best[variable]).Count());
        }
    }

    [Theory]
    [InlineData("threads=1")]
    [InlineData("threads=3 mode=cooperative")]
    public void It_solves_a_planted_formula_of_2000_variables(string settings)
    {
        Formula formula = Formula.Of(Formulas.Planted(new Random(1), 2000, 4.2));

        SparrowResult result = SparrowEngine.Solve(formula, Settings.Sparrow(settings + " flips=50000000"));

        Assert.True(formula.IsSatisfiedBy(result.Assignment!));
    }

    [Theory]
    [InlineData("mode=cooperative", true)]
    [InlineData("mode=cooperative group-size=1", false)]
    [InlineData("mode=independent", false)]
    public void Only_cooperating_members_of_one_group_restart(string words, bool restarts)
    {
        var settings = Settings.Sparrow($"threads=2 flips=20000 publish-interval=100 restart-interval=1000 {words}");

        SparrowResult result = SparrowEngine.Solve(Unsatisfiable, settings);

        Assert.Equal((EngineStatus.Unknown, 40_000, restarts), (result.Status, result.Flips, result.Restarts > 0));
    }

    [Fact]
    public void A_member_restarts_only_after_another_has_improved()
    {
        var group = new Group(members: 2, clauses: 10);
        var random = new SplitMix(1, 0);
        bool Restarts() => group.TryDraw(0, ref random, new sbyte[1]);

        group.Publish(0, [1], unsatisfied: 5);
        Assert.False(Restarts());
        group.Publish(1, [1], unsatisfied: 5);
        Assert.True(Restarts());
        group.Publish(1, [-1], unsatisfied: 5);
        Assert.False(Restarts());
        group.Publish(1, [-1], unsatisfied: 4);
        Assert.True(Restarts());
    }

    [Fact]
    public void Members_vote_with_the_share_of_the_clauses_that_they_satisfy()
    {
        var group = new Group(members: 3, clauses: 10);
        var random = new SplitMix(1, 0);
        sbyte[] drawn = new sbyte[20_000];
        group.Publish(0, [.. Enumerable.Repeat((sbyte)1, drawn.Length)], unsatisfied: 1);
        group.Publish(1, [.. Enumerable.Repeat((sbyte)-1, drawn.Length)], unsatisfied: 7);

        group.TryDraw(0, ref random, drawn);

        Assert.Equal(0.9 / (0.9 + 0.3), drawn.Count(value => value > 0) / (double)drawn.Length, tolerance: 0.01);
    }

    [Fact]
    public void Cancelling_ends_the_walk()
    {
        using var cancel = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));

        Assert.Equal(
            EngineStatus.Unknown,
            SparrowEngine.Solve(Unsatisfiable, Settings.Sparrow("threads=2"), cancel.Token).Status);
    }

    private static int UnsatisfiedWeight(WalkFormula formula, WeightedAssignment state, int flipped) =>
        Unsatisfied(formula, variable => state.Values[variable] * (variable == flipped ? -1 : 1)).Sum(state.WeightOf);

    private static IEnumerable<int> Unsatisfied(WalkFormula formula, Func<int, int> valueOf) =>
        Enumerable.Range(0, formula.Clauses).Where(clause =>
            formula.LiteralsOf(clause).ToArray()
                .All(literal => valueOf(Literal.Variable(literal)) != Literal.Sign(literal)));
}
