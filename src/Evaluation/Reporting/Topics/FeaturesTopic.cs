using MathNet.Numerics.Statistics;
using Selector.Evaluation.Reporting.Plots;
using Selector.Scenarios;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>Which features tell the solvers apart, and what they cost.</summary>
internal static class FeaturesTopic
{
    private const int MostDrawn = 15;

    public static Topic? Of(Study study)
    {
        Scenario scenario = study.Scenario;
        if (scenario.Steps.Count == 0)
        {
            return null;
        }

        (string Feature, double Share)[] important = [.. study.Importance.Where(feature => feature.Share > 0)];
        int[] instances = [.. Enumerable.Range(0, scenario.Instances.Count)];
        CostSpread[] costs =
            [.. scenario.Steps.Select((_, step) => CostSpread.Of(instances.Select(i => scenario.StepCosts[i, step])))];
        bool hasCosts = costs.Any(cost => cost.Highest > 0);
        Plot?[] plots =
            [important.Length > 0 ? Importance(important) : null, hasCosts ? CostPlot.Of(scenario, costs) : null];
        return new Topic(
            "What the features tell, and cost",
            $"{Worth(important)} {(hasCosts ? Price(study) : "No costs are recorded, so features count as free.")}",
            [
                Table(scenario, important.ToDictionary(), hasCosts ? costs : null),
                .. important.Length > 0 ? [Features(scenario, important)] : Array.Empty<FigureTable>(),
            ],
            [.. plots.OfType<Plot>()]);
    }

    private static Plot Importance((string Feature, double Share)[] important)
    {
        (string, double)[] bars = [.. important.Take(MostDrawn).Select(f => (f.Feature, 100 * f.Share))];
        static string Format(double percent) => Display.Percent(percent / 100);
        return BarPlot.Of(bars, "importance (%)", Format, Palette.Series(2)).Finish(
            "feature-importance",
            "Feature importance",
            "The share of the drop in variance that is due to splits on a feature, in a forest that predicts all "
                + "solvers' results from the default steps. Correlated features share their credit.");
    }

    private static FigureTable Features(Scenario scenario, (string Feature, double Share)[] important) => new(
        "importance",
        $"The importance of the features of {scenario.Name}. It is not cross-validated.",
        [new("feature", "Feature", IsText: true), new("importance", "Importance")],
        [.. important.Select(own => new TableRow([new Cell(own.Feature), Cell.Of(own.Share, Display.Percent)]))])
    {
        RowsShown = 3,
    };

    private static string Worth((string Feature, double Share)[] important) => important.Length == 0
        ? "No feature helps to tell the solvers apart."
        : $"The most telling {(important.Length == 1 ? "feature is" : "features are")} "
            + $"{Display.List([.. important.Take(3).Select(feature => feature.Feature)])}.";

    private static string Price(Study study)
    {
        Scenario scenario = study.Scenario;
        int[] steps =
        [
            .. scenario.Steps.Index().Where(s => scenario.DefaultSteps.Contains(s.Item.Name)).Select(s => s.Index),
        ];
        double[] totals = [.. scenario.Instances.Select((_, i) => steps.Sum(step => scenario.StepCosts[i, step]))];
        string price = $"The default steps take {study.Time(totals.Median())} in the median "
            + $"and {study.Time(totals.Average())} on average";
        double slower = totals.Zip(study.Result.VirtualBest.Scores).Average(pair => pair.First > pair.Second ? 1.0 : 0);
        return study.IsTimed
            ? $"{price}; on {Display.Percent(slower)} of the instances the best solver is done sooner."
            : $"{price}.";
    }

    private static FigureTable Table(Scenario scenario, Dictionary<string, double> importance, CostSpread[]? costs)
    {
        ReportColumn[] columns =
        [
            new("step", "Step", IsText: true),
            new("features", "Features"),
            new("importance", "Importance"),
            new("median_cost", $"Median ({scenario.TimeUnit})"),
            new("highest_cost", $"Highest ({scenario.TimeUnit})"),
            new("failed", "Failed"),
            new("presolved", "Presolved"),
        ];
        TableRow RowOf(FeatureStep step, int column)
        {
            bool isDefault = scenario.DefaultSteps.Contains(step.Name);
            StepStatus[] statuses = [.. scenario.Instances.Select((_, i) => scenario.StepStatuses[i, column])];
            return new TableRow(
            [
                new Cell(step.Name),
                Cell.Of(step.Provides.Count, Display.Whole),
                Cell.Of(isDefault ? step.Provides.Sum(importance.GetValueOrDefault) : null, Display.Percent),
                Cell.Of(costs?[column].Median, Display.Time),
                Cell.Of(costs?[column].Highest, Display.Time),
                Cell.Of(statuses.Count(status => status is not (StepStatus.Ok or StepStatus.Presolved)), Display.Whole),
                Cell.Of(statuses.Count(status => status == StepStatus.Presolved), Display.Whole),
            ])
            { IsBaseline = !isDefault };
        }

        string caption = $"The feature steps of {scenario.Name}. Importance is given for the default steps. "
            + "The last two columns count the instances on which a step failed, and those that it solved.";
        TableRow[] rows = [.. scenario.Steps.Select(RowOf).OrderBy(row => row.IsBaseline)];
        return new FigureTable("steps", caption, columns, rows) { RowsShown = 12 };
    }
}
