using System.Globalization;
using System.Xml.Linq;
using Selector.Evaluation.Reporting;
using Selector.Scenarios;

namespace Selector.Evaluation.Tests;

public sealed class ReportTests : IDisposable
{
    private static readonly double[][] Times =
        [.. Enumerable.Range(0, 20).Select(i => i % 2 == 0 ? new[] { 1.5 + i, 999 } : [150, 2.5 + i])];

    private static readonly Dictionary<string, Scenario> Corners = new()
    {
        ["one solver"] = Recorded.Scenario([[1], [2], [3]]),
        ["no time at all"] = Recorded.Scenario([[0, 0], [0, 0], [0, 0]]),
        ["a virtual best that needs no time"] = Recorded.Scenario([[0, 5], [5, 0], [0, 999]]),
        ["tiny times"] = Recorded.Scenario([[1e-9, 2e-9], [3e-9, 1e-9]]) with { Cutoff = 1e-8 },
        ["a quality to maximise"] = Recorded.Scenario(Times, Objective.MaximiseQuality),
        ["a huge negative quality"] = Recorded.Scenario([[-1e15, -2e15], [-4e15, -3e15]], Objective.MinimiseQuality),
        ["one quality throughout"] = Recorded.Scenario([[1, 1], [1, 1]], Objective.MinimiseQuality),
        ["names that XML forbids"] = Recorded.Scenario(Times) with { Solvers = [new("a\u0001_{"), new("日本語 😀")] },
    };

    private readonly Scratch _scratch = new();

    public static TheoryData<string> CornerNames => [.. Corners.Keys];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void It_opens_with_the_best_method_its_speedup_and_the_gap_closed() => Assert.Equal(
        "The best method is b on 2 cores: it has a speedup of 4.00 over the single best solver, "
            + "and closes 75.0% of the gap to the virtual best.",
        Report.Of([Recorded.Result([30, 50], ("a", 1, [20, 20]), ("b", 2, [5, 15]), ("b", 4, [5, 15]))]).Answer);

    [Fact]
    public void It_says_so_if_no_method_helps() => Assert.StartsWith(
        "No method beats the single best solver", Report.Of([Recorded.Result([30, 50], ("a", 1, [40, 60]))]).Answer);

    [Fact]
    public void Several_scenarios_are_summed_up_by_the_geometric_mean_and_get_files_of_their_own()
    {
        var report = Report.Of([Recorded.Result([8, 8], ("a", 1, [4, 4])), Recorded.Result([8, 8], ("a", 1, [1, 1]))]);
        report.Export(_scratch.Folder);

        Assert.StartsWith("Across 2 scenarios, a has a speedup of 4.00 on 1 core", report.Answer);
        Assert.Contains(
            "\na,1,4,0.6875,1,2,2,PAR10,", Exported("Summary.methods.csv").Replace("3.9999999999999996", "4"));
        Assert.Contains("\na,1,2,", Exported("small.methods.csv"));
        Assert.Contains("\na,1,8,", Exported("small-2.methods.csv"));
    }

    [Theory]
    [MemberData(nameof(CornerNames))]
    public void A_degenerate_scenario_gets_a_report_without_nonsense(string corner)
    {
        ScenarioResult result = Evaluate(Corners[corner]);

        Report.Of([result, result]).Export(_scratch.Folder);

        Assert.All(
            Directory.GetFiles(_scratch.Folder), file => Assert.DoesNotMatch("NaN|Infinity|∞", File.ReadAllText(file)));
        Assert.All(
            Directory.GetFiles(_scratch.Folder, "*.svg"),
            file => Assert.Equal("svg", XElement.Load(file).Name.LocalName));
        Assert.Contains("small.methods.tex", Directory.GetFiles(_scratch.Folder).Select(Path.GetFileName));
    }

    [Fact]
    public void A_name_stays_text_in_every_export()
    {
        const string Name = @"=<b>_1|\x%&";

        Scenario scenario = Recorded.Scenario(Times) with { Solvers = [new(Name), new("other")] };
        Report.Of([Evaluate(scenario)]).Export(_scratch.Folder);

        Assert.Contains($"\n\"'{Name}\",", Exported("small.solvers.csv"));
        Assert.Contains(@"| =&lt;b&gt;\_1\|\\x%&amp; |", Exported("small.solvers.md"));
        Assert.Contains(
            @"=\textless{}b\textgreater{}\_1\textbar{}\textbackslash{}x\%\& &", Exported("small.solvers.tex"));
        Assert.Contains(
            Name, XElement.Parse(Exported("small.shapley.svg")).Descendants().Select(element => element.Value));
    }

    [Fact]
    public void LaTeX_keeps_hyphens_apart_and_has_a_stand_in_for_letters_that_pdfLaTeX_refuses()
    {
        Scenario scenario = Recorded.Scenario(Times) with { Solvers = [new("[é]--Þ😀"), new("other")] };

        Report.Of([Evaluate(scenario)]).Export(_scratch.Folder);

        Assert.Contains(
            "\n" + @"{[}é{]}-{}-{}\selectorletter{Þ}{00DE}\selectorletter{😀}{1F600} & ", Exported("small.solvers.tex"));
    }

    [Fact]
    public void The_same_results_give_the_same_page_in_any_culture()
    {
        ScenarioResult result = Evaluate(Recorded.Scenario(Times));
        string first = Report.Of([result]).ToHtml();
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = culture;

        Assert.Equal(first, Report.Of([result]).ToHtml());
    }

    [Fact]
    public void The_command_is_quoted_for_a_shell() => Assert.Contains(
        @"selector evaluate &#39;my runs&#39; &#39;a&#39;\&#39;&#39;;b&#39; --cores 1,2",
        Report.Of(
            [Recorded.Result([3, 5], ("a", 1, [2, 2]))],
            new ReportOptions { Command = ["selector", "evaluate", "my runs", "a';b", "--cores", "1,2"] }).ToHtml());

    private static ScenarioResult Evaluate(Scenario scenario) =>
        CrossValidation.Run(scenario, new EvaluationOptions { Methods = ["knn", "single-best"], Cores = [1, 4] });

    private string Exported(string name) => File.ReadAllText(_scratch.PathOf(name));
}
