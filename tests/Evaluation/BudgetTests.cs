using Selector.Planning;
using Selector.Planning.Testing;
using Selector.Scenarios;

namespace Selector.Evaluation.Tests;

public class BudgetTests
{
    private static readonly Scenario Training = Synthetic.Scenario(90, [1, 1, 2, 1]);
    private static readonly Scenario Test = Synthetic.Scenario(30, [1, 1, 2, 1], seed: 2);

    public static TheoryData<string> Methods => [.. Method.All.Select(method => method.Name)];

    [Theory]
    [InlineData(60, 1)]
    [InlineData(900, 2)]
    [InlineData(3000, 3)]
    public void A_time_that_the_chooser_did_not_see_changes_no_choice_and_no_schedule(double budget, int seed)
    {
        ScenarioResult before = Replay(Training, budget);
        var caps = before.Collections[0].Runs.ToLookup(run => (run.Instance, run.Solver), run => run.Cap);
        var random = new Random(seed);
        Run Changed(int i, int s)
        {
            double cap = caps[(Training.Instances[i], Training.Solvers[s].Name)].DefaultIfEmpty(0).Max();
            bool isSeen = cap == Synthetic.Cutoff || (Training.IsSolved(i, s) && Training.Runs[i, s].Value <= cap);
            return isSeen ? Training.Runs[i, s]
                : random.Next(3) > 0 ? new Run(Synthetic.Cutoff, RunStatus.Timeout)
                : new Run(double.Lerp(cap, Synthetic.Cutoff, 1 - random.NextDouble()), RunStatus.Ok);
        }

        Scenario changed = Training with { Runs = new(Training.Runs.Rows, Training.Runs.Columns, Changed) };
        ScenarioResult after = Replay(changed, budget);

        Assert.InRange(changed.Runs.Cells.ToArray().Where((run, at) => run != Training.Runs.Cells[at]).Count(), 9, 360);
        Assert.Equal(before.Collections[0].Runs, after.Collections[0].Runs);
        Assert.Equal(SchedulesOf(before), SchedulesOf(after));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(333)]
    [InlineData(5000)]
    public void The_runs_use_the_budget_and_never_exceed_it(double budget)
    {
        double spent = 0;
        foreach (ReplayedRun run in Replay(Training, budget).Collections[0].Runs)
        {
            int solver = Training.Solvers.ToList().FindIndex(known => known.Name == run.Solver);
            int threads = Training.Solvers[solver].Threads;
            Assert.InRange(spent + (run.Cap * threads), 0, budget + 1e-9);
            spent += threads * Math.Min(run.Cap, Training.Runs[int.Parse(run.Instance[1..]), solver].Value);
        }

        Assert.InRange(spent, 0.95 * budget, budget);
    }

    [Fact]
    public void A_budget_that_covers_the_table_makes_each_run_once_and_plans_as_without_one()
    {
        ScenarioResult result = Replay(Training, budget: 1e6);

        Assert.Equal(Enumerable.Repeat(Synthetic.Cutoff, 90 * 4), result.Collections[0].Runs.Select(run => run.Cap));
        Assert.Equal(SchedulesOf(Replay(Training, budget: null)), SchedulesOf(result));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_method_trains_on_capped_and_missing_runs(string method)
    {
        ScenarioResult result = Replay(Training, budget: 1500, method);

        Assert.All(result.Results, own => Assert.InRange(own.Score, 0, 1.5 * result.SingleBest.Score));
    }

    [Fact]
    public void A_run_that_was_never_made_is_no_failure_in_training()
    {
        // s0 needs 1 s wherever it was tried, which is on a quarter of the instances. s1 always needs 150 s.
        Scenario failed =
            Recorded.Scenario([.. Enumerable.Range(0, 40).Select(i => new[] { i % 4 == 0 ? 1 : 999.0, 150 })]);
        Scenario missing = failed with { LowerBounds = new(40, 2, (i, s) => s == 0 && i % 4 > 0 ? 0 : double.NaN) };
        Scenario test = Recorded.Scenario([[1, 150]]);
        var options = new EvaluationOptions { Test = test, Methods = ["single-best"], Cores = [1] };

        Assert.Equal(150, CrossValidation.Run(failed, options).Results[0].Score);
        Assert.Equal(1, CrossValidation.Run(missing, options).Results[0].Score);
    }

    [Fact]
    public void Bounds_take_a_capped_run_to_end_at_its_cap_or_never()
    {
        Scenario test = Recorded.Scenario([[10, 50], [999, 50]]) with
        {
            LowerBounds = new(2, 2, [double.NaN, double.NaN, 30, double.NaN]),
        };
        var options = new EvaluationOptions { Test = test, Methods = ["single-best"], Cores = [1] };

        ScenarioResult result = CrossValidation.Run(Recorded.Scenario([[1, 9], [1, 9]]), options);

        Uncertainty uncertainty = Uncertainty.Of(result)!;
        Assert.Equal(1, uncertainty.UnknownRuns);
        Assert.Equal(new Bounds((10 + 30) / 2, (10 + 2000) / 2), uncertainty.ScoreOf(result.Results[0]));
    }

    [Fact]
    public void A_tenth_of_the_time_keeps_most_of_the_gain_and_beats_the_simple_rules()
    {
        Scenario scenario = ScenarioFolder.Read(Needs.Data("aslib/SAT11-HAND"));
        double GapClosed(CollectRule rule)
        {
            var budget = new CollectBudget(0.1, IsShare: true) { Rule = rule };
            ScenarioResult result = CrossValidation.Run(scenario, new() { Cores = [1, 2, 4], CollectBudget = budget });
            return result.Results.Average(own => result.GapClosed(own.Score)!.Value);
        }

        double simple = Math.Max(GapClosed(CollectRule.LowerCutoff), GapClosed(CollectRule.RandomInstances));

        Assert.InRange(GapClosed(CollectRule.Adaptive), Math.Max(0.75, simple), 1);
    }

    private static ScenarioResult Replay(Scenario training, double? budget, string method = "forest") =>
        CrossValidation.Run(training, new EvaluationOptions
        {
            Test = Test,
            Methods = [method],
            Cores = [2, 3],
            CollectBudget = budget is double seconds ? new CollectBudget(seconds, IsShare: false) : null,
        });

    private static string[] SchedulesOf(ScenarioResult result) =>
        [.. result.Results.SelectMany(own => own.Outcomes).Select(outcome => outcome.Schedule.Describe())];
}
