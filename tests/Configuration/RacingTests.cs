using Selector.Configuration.Search;
using Selector.Runner;
using static Selector.Configuration.Tests.SyntheticTarget;

namespace Selector.Configuration.Tests;

public class RacingTests
{
    private static readonly Tunable Line = Solver("x [0,1] [0.9]");

    [Fact]
    public void A_slow_challenger_costs_one_run_that_is_capped_near_the_incumbents_time()
    {
        var target = new SyntheticTarget(
            [Solver("x {fast,slow} [fast]")], key => Takes(key.Setting.Point[0] == 0 ? 2 : 900));

        target.Configure(runs: 7);

        // On the first of 5 trials the margin is 0.3 × √(1 − 1/5), so the cap is 2 × 1.2683.
        (Request request, Observation observation) = target.Log.Find(run => run.Request.Key.Setting.Point[0] == 1);
        Assert.Equal(Outcome.Capped, observation.Outcome);
        Assert.Equal(2.537, request.Limit);
    }

    [Theory]
    [InlineData(AnswerKind.Optimal, 5, AnswerKind.Optimal, 7)]
    [InlineData(AnswerKind.Optimal, 5, AnswerKind.Infeasible, null)]
    [InlineData(AnswerKind.Unsatisfiable, null, AnswerKind.Satisfiable, null)]
    public void A_quick_lie_about_another_kind_of_problem_costs_the_liar_and_not_the_defaults(
        AnswerKind truth, int? optimum, AnswerKind lie, int? value)
    {
        var history = new RunHistory(cutoff: 100, seed: 1);
        (Setting honest, Setting liar) = (Line.Defaults, new Setting(Line, [0.1], 1));
        static Observation Says(AnswerKind kind, int? objective, double seconds) => new(Outcome.Solved, seconds)
        {
            Answer = new Answer(kind) { Objective = objective, IsChecked = objective is not null },
        };

        history.Record(new RunKey(liar, 0, 0), Says(lie, value, 1));
        history.Record(new RunKey(honest, 0, 0), Says(truth, optimum, 3));

        Assert.Equal(new ScoreBounds(3, 3), history.Cost(new Candidate([honest]), new Trial(0)));
        Assert.NotEqual(new ScoreBounds(1, 1), history.Cost(new Candidate([liar]), new Trial(0)));
    }

    [Fact]
    public void A_member_runs_no_longer_than_its_partner_took()
    {
        var history = new RunHistory(cutoff: 100, seed: 1);
        (Setting first, Setting second) = (Line.Defaults, new Setting(Line, [0.1], 1));
        var candidate = new Candidate([first, second]);
        history.Record(new RunKey(first, 0, 0), Takes(3));

        Request request = Assert.Single(history.Needed(candidate, [new Trial(0)], room: 1000, most: 9));
        Assert.Equal(new Request(new RunKey(second, 0, 0), 3.001), request);
        history.Record(request.Key, new Observation(Outcome.Capped, request.Limit));

        Assert.Equal(new ScoreBounds(3, 3), history.Cost(candidate, new Trial(0)));
        Assert.Equal(new ScoreBounds(3.001, 1000), history.Cost(new Candidate([second]), new Trial(0)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void No_run_is_made_twice_and_a_capped_one_is_only_taken_much_further(int width)
    {
        var target = new SyntheticTarget(
            [Solver("x [0,9] [5]i\ny {a,b,c} [a]")],
            key => Takes(1 + Math.Abs(key.Setting.Point[0] - (key.Instance % 10)) + key.Setting.Point[1]),
            width: width);

        target.Configure(runs: 600, cores: 2, perRound: 2);

        Assert.Contains(target.Log, run => run.Observation.Outcome == Outcome.Capped);
        foreach (var same in target.Log.GroupBy(run => run.Request.Key))
        {
            Assert.All(same.Zip(same.Skip(1)), pair =>
            {
                Assert.Equal(Outcome.Capped, pair.First.Observation.Outcome);
                Assert.InRange(pair.Second.Request.Limit, 2 * pair.First.Request.Limit, Cutoff);
            });
        }
    }

    [Fact]
    public void The_model_takes_a_capped_run_for_longer_than_its_cap()
    {
        Tunable solver = Solver("x {a,b} [a]");
        Experiment experiment = new SyntheticTarget([solver], _ => default).Experiment;
        var capped = new Setting(solver, [1], 1);
        for (int instance = 0; instance < Instances; instance++)
        {
            experiment.History.Record(new RunKey(solver.Defaults, instance, 0), Takes(10));
            experiment.History.Record(new RunKey(capped, instance, 0), new Observation(Outcome.Capped, 9));
        }

        TimeModel model = TimeModel.Fit([solver], experiment, new Random(1))!;

        // The mean of a normal distribution with deviation 0.5 around ln 10, above ln 9, is ln 10 + 0.334.
        Assert.Equal(10, Math.Exp(model.Predict(new Candidate([solver.Defaults])).Mean), tolerance: 0.1);
        Assert.Equal(13.97, Math.Exp(model.Predict(new Candidate([capped])).Mean), tolerance: 0.1);
    }

    [Theory]
    [InlineData(0.0, 1.0)]
    [InlineData(-1.0, 0.3)]
    [InlineData(2.0, 0.5)]
    public void Expected_improvement_equals_its_integral(double mean, double deviation)
    {
        const double Step = 1e-3;
        double integral = Enumerable.Range(-8000, 16_000).Select(i => i * Step)
            .Sum(z => Math.Max(0, 1 - Math.Exp(mean + (deviation * z))) * Math.Exp(-z * z / 2))
            * Step / Math.Sqrt(Math.Tau);

        Assert.Equal(1, Challengers.ExpectedImprovement(logBest: 0, mean, deviation) / integral, tolerance: 0.002);
    }

    [Fact]
    public void A_small_space_is_exhausted_long_before_the_budget()
    {
        var target = new SyntheticTarget([Solver("x {a,b,c} [a]")], key => Takes(9 - (4 * key.Setting.Point[0])));

        Assert.Equal("c", target.Configure(runs: 1_000_000).Choices[0].Values["x"]);
        Assert.InRange(target.Log.Count, Instances, 6 * Instances);
    }

    [Fact]
    public void Wide_batches_are_well_filled_and_find_the_optimum_too()
    {
        var target = new SyntheticTarget(
            [Line], key => Takes(1 + (10 * Math.Abs(key.Setting.Point[0] - 0.3))), width: 16);

        Assert.Equal(0.3, target.Configure(runs: 800).Choices[0].Point[0], tolerance: 0.05);
        Assert.InRange(target.Log.Count / (double)target.Batches, 6, 32);
    }

    [Fact]
    public void The_same_seed_makes_the_same_runs()
    {
        static IEnumerable<Request> Requests(int seed)
        {
            var target = new SyntheticTarget([Line], key => Takes(1 + key.Setting.Point[0]), seed);
            target.Configure(runs: 150);
            return target.Log.Select(run => run.Request);
        }

        Assert.Equal(Requests(1), Requests(1));
        Assert.NotEqual(Requests(1), Requests(2));
    }
}
