using System.Text;
using System.Text.Json;
using Selector.Foundation;
using Selector.Planning.Testing;
using Selector.Scenarios;

namespace Selector.Evaluation.Tests;

/// <summary>The best solver on all instances, a paper's splits, and what the JSON says of them.</summary>
public sealed class YardstickTests : IDisposable
{
    private static readonly EvaluationOptions OnFamilies =
        new() { Methods = ["single-best"], Cores = [1], Folds = FoldKind.Families };

    private static readonly EvaluationOptions OnSplits =
        new() { Methods = ["knn"], Cores = [1], Folds = FoldKind.Splits };

    // The tests of the two splits overlap, and the second leaves some instances out.
    private static readonly (int[] Training, int[] Test)[] Parts =
    [
        ([.. Enumerable.Range(0, 40)], [.. Enumerable.Range(40, 20)]),
        ([.. Enumerable.Range(0, 25)], [.. Enumerable.Range(30, 20)]),
    ];

    private static readonly Scenario Whole = Synthetic.Scenario(60, [1, 1, 1]) with
    {
        Splits = [.. Parts.Select(
            (part, place) => new GivenSplit($"split {place}", Names(part.Training), Names(part.Test)))],
    };

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void With_a_large_family_held_out_the_speedup_also_stands_over_the_best_solver_on_all_instances()
    {
        // Each family's training part prefers the solver that is wrong for it. Overall, s0 takes (3 · 1 + 50) / 4.
        JsonElement scenario = Figures(CrossValidation.Run(TwoFamilies(), OnFamilies));

        JsonElement result = scenario.GetProperty("results")[0];
        Assert.Equal((1512.5, 13.25), (Number(scenario, "single_best_par10"), Number(scenario, "overall_best_par10")));
        Assert.Equal("s0", scenario.GetProperty("overall_best_solver").GetString());
        Assert.Equal((1, 13.25 / 1512.5), (Number(result, "speedup"), Number(result, "speedup_overall")));
    }

    [Fact]
    public void Two_families_are_said_to_be_too_few_and_six_are_not()
    {
        Scenario six = Recorded.Scenario([.. Enumerable.Range(0, 6).Select(i => new double[] { 1 + i, 9 })]) with
        {
            FeatureValues = new(6, 1, (i, _) => i + 0.5),
            Families = [.. Enumerable.Range(0, 6).Select(i => new Family($"f{i}"))],
        };

        Problem warning = Assert.Single(CrossValidation.Run(TwoFamilies(), OnFamilies).Folds!.Warnings);

        Assert.StartsWith("2 families are too few", warning.Cause);
        Assert.Contains("3 of 4 instances", warning.Cause);
        Assert.Empty(CrossValidation.Run(six, OnFamilies).Folds!.Warnings);
    }

    [Theory]
    [InlineData(FoldKind.Published, true)]
    [InlineData(FoldKind.Random, false)]
    [InlineData(FoldKind.Families, false)]
    public void Seeded_folds_are_mentioned_only_where_they_stand_in_for_the_scenarios(
        FoldKind kind, bool isMentioned) =>
        Assert.Equal(
            isMentioned,
            CrossValidation.Run(TwoFamilies(), OnFamilies with { Folds = kind }).Folds!.Warnings
                .Any(warning => warning.Cause.Contains("seeded")));

    [Fact]
    public void Each_split_gives_what_its_two_parts_give_as_scenarios_of_their_own()
    {
        ScenarioResult[] alone =
        [
            .. Parts.Select(part => CrossValidation.Run(
                Whole.TakeInstances(part.Training),
                OnSplits with { Folds = FoldKind.Test, Test = Whole.TakeInstances(part.Test) })),
        ];

        ScenarioResult together = CrossValidation.Run(Whole, OnSplits);

        static IEnumerable<(string, double, double)> Rows(ScenarioResult result) => result.Scenario.Instances
            .Zip(result.Results[0].Outcomes.Select(outcome => outcome.Score), result.SingleBest.Scores);
        Assert.Equal(alone.SelectMany(Rows), Rows(together));
        Assert.Equal(
            alone.Select(split => split.GapClosed(split.Results[0].Score)!.Value),
            Figures(together).GetProperty("results")[0].GetProperty("splits").EnumerateArray()
                .Select(split => Number(split, "gap_closed")));
    }

    [Fact]
    public void A_trace_of_splits_scores_the_same_again_and_choices_without_a_split_are_refused()
    {
        ScenarioResult first = CrossValidation.Run(Whole, OnSplits);
        using var trace = new MemoryStream();
        ResultJson.WriteTrace([first], trace);
        _scratch.Write("trace", trace.ToArray());
        ScenarioResult Again(string file) =>
            CrossValidation.Run(Whole, OnSplits with { Schedules = [GivenSchedules.Read("again", file)] });

        Assert.Equal(first.Results[0].Score, Again(_scratch.PathOf("trace")).Results[1].Score, tolerance: 1e-9);
        Assert.Contains(
            "no schedules for the split \"split 0\"",
            Assert.Throws<InputException>(() => Again(_scratch.Write("table.csv", "instance,solver\ni040,s0\n")))
                .Message);
    }

    [Fact]
    public void A_split_that_is_given_twice_narrows_no_interval()
    {
        // With one family, the instances are resampled.
        Scenario scenario = Whole with { Families = [.. Enumerable.Repeat(new Family("all"), 60)] };
        JsonElement IntervalWith(params GivenSplit[] splits) =>
            Figures(CrossValidation.Run(scenario with { Splits = splits }, OnSplits))
                .GetProperty("results")[0].GetProperty("score_interval");

        (JsonElement once, JsonElement twice) =
            (IntervalWith(Whole.Splits![0]), IntervalWith(Whole.Splits[0], Whole.Splits[0] with { Name = "again" }));

        Assert.Equal(once[0].GetDouble(), twice[0].GetDouble(), tolerance: 1e-9);
        Assert.Equal(once[1].GetDouble(), twice[1].GetDouble(), tolerance: 1e-9);
    }

    [Fact]
    public void The_trace_names_each_family_and_a_family_unlike_the_others_is_novel()
    {
        Scenario scenario = Recorded.Scenario([.. Enumerable.Range(0, 30).Select(i => new double[] { 1 + i, 9 })]) with
        {
            FeatureValues = new(30, 1, (i, _) => i < 27 ? i + 0.5 : 1e9 + i),
            Families = [.. Enumerable.Range(0, 30).Select(i => new Family(i < 27 ? $"near {i % 9}" : "far"))],
        };
        using var trace = new MemoryStream();

        ResultJson.WriteTrace([CrossValidation.Run(scenario, OnFamilies with { Methods = ["forest"] })], trace);

        JsonElement[] lines =
            [.. Encoding.UTF8.GetString(trace.ToArray()).TrimEnd().Split('\n').Select(line => JsonElement.Parse(line))];
        Assert.Equal(
            scenario.Families!.Select(own => own!.Name), lines.Select(line => $"{line.GetProperty("family")}"));
        Assert.All(lines[27..], line => Assert.Equal(1, Number(line, "novelty")));
        Assert.InRange(lines[..27].Average(line => Number(line, "novelty")), 0, 0.2);
    }

    private static HashSet<string> Names(int[] instances) => [.. instances.Select(instance => $"i{instance:D3}")];

    private static Scenario TwoFamilies() => Recorded.Scenario([[1, 999], [1, 999], [1, 999], [50, 2]]) with
    {
        FeatureValues = new(4, 1, (i, _) => i + 0.5),
        Families = [new("large"), new("large"), new("large"), new("small")],
    };

    private static double Number(JsonElement parent, string name) => parent.GetProperty(name).GetDouble();

    private static JsonElement Figures(ScenarioResult result)
    {
        using var json = new MemoryStream();
        ResultJson.WriteFigures([result], json);
        return JsonElement.Parse(json.ToArray()).GetProperty("scenarios")[0];
    }
}
