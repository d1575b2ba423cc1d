using Selector.Evaluation.Reporting;
using Selector.Evaluation.Statistics;
using Selector.Foundation;
using Selector.Planning.Testing;
using Selector.Scenarios;

namespace Selector.Evaluation.Tests;

public sealed class FamilyTests : IDisposable
{
    private static readonly EvaluationOptions Quick =
        new() { Methods = ["knn"], Cores = [1], Folds = FoldKind.Families, KeepUnsolvable = true };

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("set/{0}/x{1}.cnf", FamilySource.Folders)]
    [InlineData("sat/{0}_{1}.cnf", FamilySource.Names)]
    [InlineData("00d5a43a481477fa4d56a2ce152a6cfb-{0}-{1}.cnf.xz", FamilySource.Names)]
    public void Without_a_table_a_family_is_a_folder_or_else_a_first_word(string pattern, FamilySource source)
    {
        string[] words = ["rbsat", "gss", "homer", "q", "aprove"];

        ScenarioResult result = CrossValidation.Run(Named(i => string.Format(null, pattern, words[i % 5], i)), Quick);

        Assert.Equal((source, 5), (result.Folds!.Source, result.Folds.Families));
        Assert.Equal(5, result.Results[0].Outcomes.Select((outcome, i) => (outcome.Fold, i % 5)).Distinct().Count());
    }

    [Fact]
    public void Names_that_are_hashes_give_way_to_clusters_of_features()
    {
        Scenario scenario = Named(i => $"{i:x2}d5a43a481477fa4d56a2ce152a6cfb") with
        {
            FeatureValues = new(40, 3, (i, feature) => feature == 0 ? (1000 * (i % 4)) + (i / 40.0) : 1),
        };

        FoldFacts folds = CrossValidation.Run(scenario, Quick).Folds!;

        Assert.Equal(FamilySource.Features, folds.Source);
        Assert.All(folds.FamilyOf.Index().GroupBy(i => i.Item), own => Assert.Single(own.DistinctBy(i => i.Index % 4)));
    }

    [Fact]
    public void Twins_are_counted_under_any_folds_and_stay_together_under_those_of_families()
    {
        // 0 and 1 share their file name and sizes, 2 and 3 all their values; 4 and 5 share only their file name.
        Scenario scenario = Named(i => $"f{i % 10}/{(i is 1 or 5 ? i - 1 : i)}.cnf") with
        {
            FeatureValues = new(40, 3, (i, f) => f == 0 ? 100 + (i is 1 or 3 ? i - 1 : i) : (i == 3 ? 2 : i) + 0.5),
        };

        FoldFacts published = CrossValidation.Run(scenario, Quick with { Folds = FoldKind.Published }).Folds!;
        FoldFacts families = CrossValidation.Run(scenario, Quick).Folds!;

        Assert.Equal((4, 4), (published.Twins, published.StraddlingTwins));
        Assert.Equal((4, 0, 8), (families.Twins, families.StraddlingTwins, families.Families));
    }

    [Fact]
    public void The_twins_of_SAT12_HAND_are_those_that_share_a_file_name() => Assert.InRange(
        CrossValidation.Run(
            ScenarioFolder.Read(Needs.Data("aslib/SAT12-HAND")), new() { Methods = ["single-best"], Cores = [1] })
            .Folds!.Twins,
        165,
        177);

    [Fact]
    public void A_table_gives_the_families_and_their_folds_and_an_instance_that_it_lacks_is_alone()
    {
        List<Problem> warnings = [];

        Scenario scenario = Read("Family;Fold;Instance\r\na;0;w\r\na;0;x\r\nb;1;y\r\n", warnings.Add);

        ScenarioResult result = CrossValidation.Run(scenario, Quick);
        Assert.Equal([1, 1, 2, 2], result.Results[0].Outcomes.Select(outcome => outcome.Fold));
        Assert.Equal([0, 0, 1, 2], result.Folds!.FamilyOf);
        Assert.Single(warnings, warning => warning.Cause.Contains("1 instance (\"z\"); each is a family of its own"));
    }

    [Theory]
    [InlineData("instance,kind\nw,a\n", 1, "no column holds the families")]
    [InlineData("instance,family,fold\nw,a,1\nx,a,2\n", 3, "family \"a\" is already in fold 1")]
    [InlineData("instance,family\nw,a\nw,b\n", 3, "already in family \"a\"")]
    [InlineData("instance,family\nw,\n", 2, "names no family")]
    [InlineData("instance,family,fold\nw,a,first\n", 2, "not a whole number")]
    [InlineData("instance,family\nother,a\n", 2, "none of its instances has runs")]
    public void A_faulty_table_is_refused_at_its_line(string table, long line, string cause)
    {
        Problem problem = Assert.Throws<InputException>(() => Read(table)).Problem;

        Assert.Equal(line, problem.Line);
        Assert.Contains(cause, problem.Cause);
    }

    [Fact]
    public void Ten_copies_of_each_instance_within_its_family_change_neither_interval_nor_test()
    {
        Comparison Of(int copies)
        {
            double[] Repeated(Func<int, double> time) =>
                [.. Enumerable.Range(0, 12 * copies).Select(i => time(i % 12))];
            ScenarioResult result = Recorded.Result(Repeated(i => 10 + i), ("m", 1, Repeated(i => 4 + (i * i % 17))));
            var folds = new FoldFacts { FamilyOf = [.. Enumerable.Range(0, 12 * copies).Select(i => i % 12)] };
            return Comparison.Of(result with { Folds = folds });
        }

        (MethodStanding once, MethodStanding tenfold) = (Of(1).Standings[0], Of(10).Standings[0]);

        Assert.Equal(once.PAgainstSingleBest, tenfold.PAgainstSingleBest);
        Assert.Equal(once.Estimates.Speedup.Interval!.Value.Low, tenfold.Estimates.Speedup.Interval!.Value.Low, 1e-9);
    }

    [Fact]
    public void The_report_has_the_gain_on_both_kinds_of_fold_side_by_side()
    {
        Scenario scenario = Named(i => $"f{i % 10}/{i}");
        ScenarioResult result =
            CrossValidation.Run(scenario, Quick with { Folds = FoldKind.Published, ComparesFolds = true });

        Report.Of([result]).Export(_scratch.Folder);

        string row = File.ReadLines(_scratch.PathOf("synthetic.families.csv")).Last();
        Assert.All(
            [result, CrossValidation.Run(scenario, Quick)],
            own => Assert.Contains($",{Display.Exact(own.Speedup(own.Results[0].Score)!.Value)},", row));
    }

    private static Scenario Named(Func<int, string> name) =>
        Synthetic.Scenario(40, [1, 1, 1]) with { Instances = [.. Enumerable.Range(0, 40).Select(name)] };

    private Scenario Read(string table, Action<Problem>? warn = null)
    {
        _scratch.Write("runs/runs.csv", "instance,a,b\nw,1,2\nx,4,3\ny,1,2\nz,5,1\n");
        var options = new ScenarioOptions { Cutoff = 10, Families = _scratch.Write("families.csv", table) };
        return ScenarioFolder.Read(_scratch.PathOf("runs"), options, warn);
    }
}
