using OxyPlot;
using OxyPlot.Axes;
using Selector.Evaluation.Reporting.Plots;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>What the methods gain, against the CPU time that collecting their training runs takes.</summary>
internal static class BudgetTopic
{
    public static Topic? Of(Study study)
    {
        if (study.Result is not { OnOtherBudgets.Count: > 0, Collections.Count: > 0 } own)
        {
            return null;
        }

        ScenarioResult[] budgets = [.. own.OnOtherBudgets.Append(own).OrderBy(ShareOf)];
        double hours = own.Collections.Average(fold => fold.WholeSeconds) / 3600;
        string whole = own.Scenario.TimeUnit == "s" ? $", which costs {Display.Amount(hours)} CPU hours" : "";
        string text = $"The models of this report saw only runs for {Display.Percent(ShareOf(own))} of the CPU time of "
            + $"the whole training table{whole}. Here they are beside models of other budgets.";
        return new Topic(
            "Gain against CPU time",
            text,
            [Table(study, budgets)],
            [.. study.FeaturedCores.Select(cores => PlotOf(study, budgets, cores))]);
    }

    private static double ShareOf(ScenarioResult result) => result.Collections.Count == 0
        ? 1
        : result.Collections.Sum(fold => fold.Seconds) / result.Collections.Sum(fold => fold.WholeSeconds);

    private static IEnumerable<MethodResult> Trained(ScenarioResult[] budgets) =>
        budgets.MinBy(budget => budget.Results.Count)!.Results;

    private static double? GapOf(ScenarioResult budget, MethodResult method) =>
        budget.GapClosed(budget.Counterpart(method).Score);

    private static FigureTable Table(Study study, ScenarioResult[] budgets) => new(
        "budgets",
        $"The gap closed on {study.Scenario.Name}, by the share of the whole table's CPU time.",
        [
            new("method", "Method", IsText: true),
            new("cores", "Cores"),
            .. budgets.Select(
                budget => new ReportColumn(Display.Short(ShareOf(budget)), Display.Percent(ShareOf(budget)))),
        ],
        [
            .. Trained(budgets).Select(method => new TableRow(
            [
                new Cell(method.Method),
                Cell.Of(method.Cores, Display.Whole),
                .. budgets.Select(budget => Cell.Of(GapOf(budget, method), Display.Percent)),
            ])),
        ]);

    private static Plot PlotOf(Study study, ScenarioResult[] budgets, int cores)
    {
        (string Method, DataPoint[] Points)[] curves =
        [
            .. Trained(budgets).Where(method => method.Cores == cores).Select(method => (method.Method, budgets
                .Select(budget => new DataPoint(100 * ShareOf(budget), 100 * (GapOf(budget, method) ?? 0)))
                .ToArray())),
        ];
        double lowest = curves.SelectMany(curve => curve.Points, (_, point) => point.Y).Append(0).Min();
        (double left, double right) = (80 * Math.Max(ShareOf(budgets[0]), 1e-6), 120 * ShareOf(budgets[^1]));
        var canvas = new Canvas(
            Axes.Logarithmic(AxisPosition.Bottom, "CPU time (% of the whole table)", left, right),
            Axes.Around(AxisPosition.Left, "gap closed (%)", lowest, 100));
        foreach ((string method, DataPoint[] points) in curves)
        {
            canvas.Line(method, study.ColourOf(method), points).MarkerType = study.MarkerOf(method);
        }

        return canvas.Finish(
            $"budgets-{Display.Whole(cores)}",
            $"Gap closed against CPU time, {Words.Count(cores, "core")}",
            "A curve that has flattened says that more collecting would add little.",
            cores);
    }
}
