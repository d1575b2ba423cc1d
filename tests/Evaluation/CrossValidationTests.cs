using System.Globalization;
using Selector.Foundation;
using Selector.Planning;
using Selector.Planning.Testing;
using Selector.Scenarios;

namespace Selector.Evaluation.Tests;

public class CrossValidationTests
{
    public static TheoryData<string> Methods => [.. Method.All.Select(method => method.Name)];

    [Theory]
    [InlineData("SAT11-HAND")]
    [InlineData("SAT11-INDU")]
    [InlineData("SAT11-RAND")]
    [InlineData("SAT12-HAND")]
    [InlineData("SAT12-INDU")]
    [InlineData("SAT12-RAND")]
    public void Single_best_and_virtual_best_give_the_published_speedups(string name)
    {
        Dictionary<string, double[]> published = File.ReadLines(Needs.Data("aslib/published-speedups.csv"))
            .Select(line => line.Split(','))
            .Where(cells => cells[0] == name)
            .ToDictionary(
                cells => cells[1],
                cells => cells[2..].Select(c => double.Parse(c, CultureInfo.InvariantCulture)).ToArray());

        ScenarioResult result = CrossValidation.Run(
            ScenarioFolder.Read(Needs.Data($"aslib/{name}")),
            new EvaluationOptions { Methods = ["single-best"], Cores = [1, 2, 4, 8] });

        Assert.Equal(published["single-best"], result.Results.Select(r => result.Speedup(r.Score)!.Value), (a, b) =>
            Math.Abs(a - b) <= 0.1);
        Assert.Equal(published["virtual-best"][0], result.Speedup(result.VirtualBest.Score)!.Value, tolerance: 0.1);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_folds_recorded_times_have_no_part_in_its_schedules(string method)
    {
        Scenario scenario = Synthetic.Scenario(45, [1, 1, 1, 1]);
        Table<Run> other = Synthetic.Scenario(45, [1, 1, 1, 1], seed: 2).Runs;
        Run Changed(int i, int s) => i % 3 != 0 ? scenario.Runs[i, s] : i == 3 ? new(1, RunStatus.Crash) : other[i, s];
        Scenario changed = scenario with { Runs = new Table<Run>(45, 4, Changed) };

        Outcome[] before = FirstFold(scenario), after = FirstFold(changed);

        Assert.Equal(
            before.Select(o => (o.Schedule.Describe(), o.Features)),
            after.Select(o => (o.Schedule.Describe(), o.Features)));
        Assert.NotEqual(before.Select(o => o.Time), after.Select(o => o.Time));

        Outcome[] FirstFold(Scenario s) =>
            [
                .. CrossValidation.Run(
                        s,
                        new EvaluationOptions
                        {
                            Methods = [method],
                            Cores = [1, 2],
                            KeepUnsolvable = true,
                        })
                    .Results.SelectMany(result => result.Outcomes)
                    .Where(outcome => outcome.Fold == 1),
            ];
    }

    [Fact]
    public void A_worked_example_gives_its_figures()
    {
        // Fold 1 is i0 and i3, fold 2 is i1 and i4, and fold 3 is i2. Nobody solves i4. The single best is s1 for fold
        // 1 (1020 against 1030), s0 for fold 2 (60 against 1080) and s1 for fold 3 (100 against 1030).
        Run[] runs =
        [
            new(10, RunStatus.Ok), new(50, RunStatus.Ok),
            new(101, RunStatus.Ok), new(20, RunStatus.Ok),
            new(30, RunStatus.Ok), new(1, RunStatus.Crash),
            new(20, RunStatus.Ok), new(30, RunStatus.Ok),
            new(100, RunStatus.Timeout), new(5, RunStatus.Memout),
        ];
        Scenario scenario = Synthetic.Scenario(5, [1, 1]) with { Runs = new Table<Run>(5, 2, runs) };

        ScenarioResult result = CrossValidation.Run(
            scenario,
            new EvaluationOptions { Methods = ["single-best"], Cores = [1, 2] });

        Assert.Equal(1, result.Dropped);
        Assert.Equal([50, 1000, 1000, 30], result.SingleBest.Scores);
        Assert.Equal([10, 20, 30, 20], result.VirtualBest.Scores);
        Assert.Equal(
            [(520, 2, 1, 0), (20, 4, 26, 1)],
            result.Results.Select(r =>
                (r.Score, r.Solved, result.Speedup(r.Score)!.Value, result.GapClosed(r.Score)!.Value)));
    }

    [Theory]
    [InlineData(Objective.MaximiseQuality, 0.6, 0.9)]
    [InlineData(Objective.MinimiseQuality, 0.4, 0.1)]
    public void Quality_is_the_best_of_the_solvers_that_run(Objective objective, double oneCore, double twoCores)
    {
        // s0 is steady at 0.6 and best on average; s1 and s2 have 0.9 on alternate instances, and 0.1 on the others.
        Scenario scenario = Synthetic.Scenario(12, [1, 1, 1]) with
        {
            Objective = objective,
            Runs = new Table<Run>(12, 3, (i, solver) =>
            {
                double quality = solver == 0 ? 0.6 : (i + solver) % 2 == 0 ? 0.9 : 0.1;
                return new Run(objective == Objective.MaximiseQuality ? quality : 1 - quality, RunStatus.Ok);
            }),
        };

        ScenarioResult result = CrossValidation.Run(
            scenario,
            new EvaluationOptions { Methods = ["static"], Cores = [1, 2] });

        Assert.Equal([oneCore, twoCores], result.Results.Select(r => Math.Round(r.Score, 9)));
        Assert.Null(result.Speedup(twoCores));
    }

    [Fact]
    public void Leaving_out_the_plans_after_a_presolved_success_changes_no_figure()
    {
        Scenario scenario = Synthetic.Scenario(60, [1, 1, 1, 1]);
        Assert.Equal(Scores(whole: true), Scores(whole: false));

        double[] Scores(bool whole) =>
            [
                .. CrossValidation.Run(scenario, new EvaluationOptions { WholeSchedules = whole })
                    .Results.Select(r => r.Score),
            ];
    }

    [Fact]
    public void Seeded_folds_are_even_and_follow_the_seed_alone()
    {
        Scenario scenario = Synthetic.Scenario(30, [1, 1]) with { Folds = null };
        int[] folds = Splitting.Folds.Published(scenario, repetition: 1, seed: 1);

        Assert.Equal(Enumerable.Repeat(3, 10), folds.CountBy(fold => fold).Select(fold => fold.Value));
        Assert.Equal(
            folds.Reverse(),
            Splitting.Folds.Published(scenario.TakeInstances([.. Enumerable.Range(0, 30).Reverse()]), 1, seed: 1));
        Assert.NotEqual(folds, Splitting.Folds.Published(scenario, 1, seed: 2));
    }

    [Fact]
    public void One_instance_is_refused_with_the_reason() =>
        Assert.Contains(
            "fewer than two of its folds",
            Assert.Throws<InputException>(() => CrossValidation.Run(Synthetic.Scenario(1, [1]))).Message);
}
