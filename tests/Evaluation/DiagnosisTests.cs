using System.Text.RegularExpressions;
using System.Xml.Linq;
using Selector.Evaluation.Reporting;
using Selector.Scenarios;

namespace Selector.Evaluation.Tests;

/// <summary>
/// Six families want s0 where the feature is low and s1 where it is high. A seventh has the highest values, and wants
/// s0.
/// </summary>
public sealed class DiagnosisTests : IDisposable
{
    private static readonly ScenarioResult Result = CrossValidation.Run(
        Recorded.Scenario(
            [.. Enumerable.Range(0, 80).Select(i => i is < 30 or >= 60 ? [10, 999] : new[] { 40, 10.0 })]) with
        {
            Penalty = 2,
            FeatureValues = new(80, 1, (i, _) => i < 60 ? i + 0.5 : 1e6 + i),
            StepCosts = new(80, 1, (_, _) => 0),
            Families = [.. Enumerable.Range(0, 80).Select(i => new Family(i < 60 ? $"usual {i % 6}" : "odd"))],
        },
        new EvaluationOptions
        {
            Methods = ["single-best", "nearest"],
            Cores = [1],
            Folds = FoldKind.Families,
            Training = new() { Presolve = false },
            ComparesFolds = true,
        });

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Where_a_baseline_wins_the_report_says_on_which_family_the_method_loses_and_why()
    {
        string page = Report.Of([Result]).ToHtml();

        Assert.Contains("nearest is behind its strongest rival, s0 alone", page);
        Assert.Contains(
            "It loses most on the family odd. On its 20 instances, the best solver is s0, which solves 20 and gets 0 s "
                + "on average. But nearest prefers s1, which solves 0 and gets 200.0 s on average.",
            page);
        Assert.Contains("The family is novel", page);
        Assert.Contains("Worst loss of nearest", page);
    }

    [Fact]
    public void The_families_losses_add_up_to_the_difference_from_the_rival()
    {
        Report.Of([Result]).Export(_scratch.Folder);

        string[][] rows =
            [.. File.ReadLines(_scratch.PathOf("small.by-family-1.csv")).Skip(1).Select(line => line.Split(','))];

        // 20 of the 80 instances cost 2 · 200 s in place of 10 s.
        Assert.Equal(["odd", "97.5", "400", "10", "20"], rows[0][..5]);
        Assert.Equal(
            Result.Results[1].Score - (((50 * 10) + (30 * 40)) / 80.0), rows.Sum(row => double.Parse(row[1])), 9);
    }

    [Fact]
    public void Every_exported_table_and_plot_names_its_measure_its_folds_and_its_cores()
    {
        Report.Of([Result, Result]).Export(_scratch.Folder);

        string[] files = Directory.GetFiles(_scratch.Folder);
        IEnumerable<string> texts = files.SelectMany(file => Path.GetExtension(file) switch
        {
            ".tex" => Regex.Matches(File.ReadAllText(file), @"\\caption.*").Select(caption => caption.Value),
            ".svg" => [string.Join(' ', XElement.Load(file).Descendants().Select(element => element.Value))],
            ".csv" => File.ReadLines(file).Skip(1).Select(row => $"{row} 1 core"),
            _ => [File.ReadAllText(file)],
        });

        Assert.Contains("small.map-losses-1.pdf", files.Select(Path.GetFileName));
        Assert.All(texts, text => Assert.Matches("PAR2.*folds of whole families.*1 core", text));
    }

    [Fact]
    public void The_map_runs_along_the_important_feature_and_keeps_neighbours_together()
    {
        Scenario scenario = Result.Scenario with
        {
            Features = ["noise", "size"],
            FeatureValues = new(80, 2, (i, feature) => feature == 0 ? i * 37 % 11 : i),
        };

        InstanceSpace space = InstanceSpace.Of(scenario, [("size", 0.999), ("noise", 0.001)])!;

        Assert.Equal(("more size", "more noise"), (space.Across, space.Up));
        Assert.Equal(Enumerable.Range(0, 80), Enumerable.Range(0, 80).OrderBy(i => space.Points[i]!.Value.X));
    }
}
