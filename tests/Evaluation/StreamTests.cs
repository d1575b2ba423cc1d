using System.Text.Json.Nodes;
using Selector.Evaluation.Reporting;
using Selector.Planning.Testing;
using Selector.Scenarios;

namespace Selector.Evaluation.Tests;

public class StreamTests
{
    private const double Never = double.PositiveInfinity;

    // In training the first two solvers share the work. The third is hardly of use, and the fourth of none.
    private static readonly Scenario Training =
        Of("old", 60, i => [i % 2 == 0 ? 30 : Never, i % 2 == 1 ? 30 : Never, i == 0 ? 25 : Never, Never], size: 0);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_family_that_only_a_poor_solver_solves_is_solved_after_a_few_failures(int cores)
    {
        Outcome[] stream = Play(Training, Of("new", 30, _ => [Never, Never, 40, Never], size: 1000), cores);

        Assert.All(stream, outcome => Assert.Equal(1000, outcome.ScoreWithoutLearning));
        Assert.False(stream[0].Solved);
        Assert.All(stream[10..], outcome => Assert.True(outcome.Solved));
    }

    [Fact]
    public void A_solver_that_needs_more_cores_does_not_keep_the_others_from_being_tried()
    {
        static Scenario WithWideThird(Scenario scenario) =>
            scenario with { Solvers = [new("s0"), new("s1"), new("s2", Threads: 2), new("s3")] };

        Scenario test = Of("new", 30, _ => [Never, Never, Never, 40], size: 1000);
        Scenario training = Of("old", 60, i => [i % 2 == 0 ? 30 : Never, i % 2 == 1 ? 30 : Never, 99, Never], size: 0);

        Assert.All(Play(WithWideThird(training), WithWideThird(test), 1)[10..], outcome => Assert.True(outcome.Solved));
    }

    [Fact]
    public void Exploring_soon_finds_a_quicker_solver_that_the_plans_hardly_try()
    {
        Scenario family = Of("new", 30, _ => [30, Never, Never, 5], size: 1000);

        Assert.All(Play(Training, family, cores: 2)[..10], outcome => Assert.Equal("s0", outcome.Winner));
        Assert.All(Play(Training, family, cores: 2, explore: 0.25)[5..], outcome => Assert.Equal("s3", outcome.Winner));
    }

    [Fact]
    public void A_family_whose_best_solver_changes_is_followed()
    {
        // The order of play does not depend on the runs.
        Scenario before = Of("new", 120, _ => [Never, Never, 40, Never], size: 1000);
        HashSet<int> late = [.. Result(Training, before, 1, 0).Results[0].Stream!.Skip(60)];
        Scenario drifting = Of(
            "new", 120, i => late.Contains(i) ? [Never, Never, Never, 40] : [Never, Never, 40, Never], size: 1000);

        Outcome[] stream = Play(Training, drifting, cores: 1);

        Assert.All(stream[40..60], outcome => Assert.Equal("s2", outcome.Winner));
        Assert.All(stream[100..], outcome => Assert.Equal("s3", outcome.Winner));
    }

    [Theory]
    [InlineData(1, 0.25)]
    [InlineData(2, 0)]
    [InlineData(2, 1)]
    public void No_time_that_the_learner_did_not_see_changes_a_schedule_and_exploring_keeps_to_its_share(
        int cores, double share)
    {
        int[] threads = [1, 1, 1, 1, 1, 1];
        Scenario training = Synthetic.Scenario(60, threads);
        Scenario test = Synthetic.Scenario(50, threads, seed: 2);
        test = test with { Instances = [.. test.Instances.Select(name => $"tested-{name}")] };
        JsonNode[] trace = Trace(Result(training, test, cores, share));

        // A run is seen for as long as it ran. Any time past that is as good as any other.
        Dictionary<(string, string), double> watched = [];
        List<string> played = [];
        (double earned, double spent) = (0, 0);
        foreach (JsonNode line in trace)
        {
            played.Add((string)line["instance"]!);
            double end = (double?)line["time"] ?? test.Cutoff;
            foreach (var own in line["slices"]!.AsArray().GroupBy(slice => (string)slice!["solver"]!))
            {
                double seconds = own.Sum(s => Math.Clamp(end - (double)s!["start"]!, 0, (double)s["seconds"]!));
                watched[((string)line["instance"]!, own.Key)] = seconds;
                earned += share * seconds;
            }

            foreach (JsonNode? run in line["explored"]!.AsArray())
            {
                (var cell, double cap) = (((string)run!["instance"]!, (string)run["solver"]!), (double)run["cap"]!);
                Assert.Contains(cell.Item1, played);
                watched[cell] = Math.Max(cap, watched.GetValueOrDefault(cell));
                spent += Math.Min(cap, TimeOf(cell));
            }

            Assert.InRange(spent, 0, earned * (1 + 1e-9));
        }

        var random = new Random(1);
        Scenario changed = test with
        {
            Runs = new(test.Runs.Rows, test.Runs.Columns, (i, s) =>
                (test.Instances[i], test.Solvers[s].Name) is var cell
                && watched.GetValueOrDefault(cell) * 1.001 is var seen && TimeOf(cell) > seen && seen < test.Cutoff
                    ? new Run(double.Lerp(seen, test.Cutoff, 0.01 + (0.99 * random.NextDouble())), RunStatus.Ok)
                    : test.Runs[i, s]),
        };
        Assert.InRange(spent, share * 0.1 * earned, earned);
        Assert.True(test.Runs.Cells.ToArray().Zip(changed.Runs.Cells.ToArray()).Count(p => p.First != p.Second) > 50);
        JsonNode[] again = Trace(Result(training, changed, cores, share));
        Assert.Equal(trace.Select(own => $"{own}"), again.Select(own => $"{own}"));

        double TimeOf((string Instance, string Solver) cell) =>
            test.Instances.ToList().IndexOf(cell.Instance) is var i
            && test.Solvers.ToList().IndexOf(new(cell.Solver)) is var s
            && test.IsSolved(i, s) ? test.Runs[i, s].Value : Never;
    }

    [Fact]
    public void Each_family_is_played_whole_in_an_order_that_the_seed_decides_and_the_report_draws_the_cost()
    {
        Family[] families = [.. Training.Instances.Select((_, i) => new Family($"{i % 6}"))];
        Scenario scenario = Training with { Families = families };
        ScenarioResult Run(int seed) => CrossValidation.Run(scenario, new EvaluationOptions
        {
            Methods = ["hedged", "exp3"],
            Cores = [2],
            Folds = FoldKind.Families,
            Stream = new(),
            Training = new() { Seed = seed },
        });

        ScenarioResult result = Run(1);

        IReadOnlyList<int> order = result.Results[0].Stream!;
        Assert.All(order.Chunk(10), family => Assert.Single(family.DistinctBy(instance => instance % 6)));
        Assert.Equal(Enumerable.Range(0, 60), order.Order());
        Assert.Equal(order, result.Results[1].Stream);
        Assert.Equal(order, Run(1).Results[0].Stream);
        Assert.NotEqual(order, Run(2).Results[0].Stream);
        Assert.Contains("hedged, no learning", Report.Of([result]).ToHtml());
    }

    private static Scenario Of(string name, int count, Func<int, double[]> times, double size) =>
        Recorded.Scenario([.. Enumerable.Range(0, count).Select(times)]) with
        {
            Cutoff = 100,
            Instances = [.. Enumerable.Range(0, count).Select(i => $"{name}/{i}")],
            Solvers = [.. Enumerable.Range(0, 4).Select(solver => new Solver($"s{solver}"))],
            Runs = new(count, 4, (i, s) =>
                times(i)[s] < 100 ? new(times(i)[s], RunStatus.Ok) : new(100, RunStatus.Timeout)),
            Features = ["size"],
            FeatureValues = new(count, 1, (i, _) => size + 1 + (i * 0.1)),
            Steps = [new FeatureStep("all", ["size"], [])],
            DefaultSteps = ["all"],
            StepCosts = new(count, 1, (_, _) => 0.01),
            StepStatuses = new(count, 1, (_, _) => StepStatus.Ok),
            Folds = null,
        };

    private static ScenarioResult Result(Scenario training, Scenario test, int cores, double explore) =>
        CrossValidation.Run(
            training,
            new() { Test = test, Cores = [cores], KeepUnsolvable = true, Stream = new() { Exploration = explore } });

    private static Outcome[] Play(Scenario training, Scenario test, int cores, double explore = 0) =>
        Result(training, test, cores, explore).Results is [var own]
            ? [.. own.Stream!.Select(i => own.Outcomes[i])]
            : [];

    private static JsonNode[] Trace(ScenarioResult result)
    {
        using var stream = new MemoryStream();
        ResultJson.WriteTrace([result], stream);
        string lines = System.Text.Encoding.UTF8.GetString(stream.ToArray());
        return [.. lines.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!)];
    }
}
