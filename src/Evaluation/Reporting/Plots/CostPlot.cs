using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Selector.Evaluation.Statistics;
using Selector.Scenarios;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>A box plot of what each feature step costs.</summary>
internal static class CostPlot
{
    private const int MostSteps = 30;

    public static Plot Of(Scenario scenario, Quantiles[] costOfStep)
    {
        (FeatureStep Step, Quantiles Cost)[] steps =
        [
            .. scenario.Steps.Zip(costOfStep).OrderBy(step => !scenario.DefaultSteps.Contains(step.First.Name))
                .Take(MostSteps),
        ];
        double top = costOfStep.Max(cost => cost[1]);
        double floor =
            Axes.FloorOf(steps.SelectMany(step => new[] { step.Cost[0], step.Cost[0.25], step.Cost[0.5] }), top);
        double At(int row, double share) => Math.Max(steps[row].Cost[share], floor);

        var canvas = new Canvas(
            Axes.Logarithmic(AxisPosition.Bottom, $"time ({scenario.TimeUnit})", floor, top * 1.2),
            Axes.Rows(steps.Select(step => step.Step.Name)),
            BarPlot.HeightFor(steps.Length) + (7 * steps.Length));
        int[] rows = [.. Enumerable.Range(0, steps.Length)];
        foreach (int row in rows)
        {
            canvas.Line(null, Palette.Muted, [new(At(row, 0), row), new(At(row, 1), row)]).StrokeThickness = 1;
        }

        foreach (IGrouping<bool, int> group
            in rows.GroupBy(row => scenario.DefaultSteps.Contains(steps[row].Step.Name)))
        {
            canvas.Boxes(
                group.Key ? "default step" : "other step",
                group.Key ? Palette.Pale : Palette.Grid,
                group.Select(row => new RectangleBarItem(At(row, 0.25), row - 0.3, At(row, 0.75), row + 0.3)),
                Palette.Muted);
        }

        canvas.Dots("median", Palette.Ink, rows.Select(row => new DataPoint(At(row, 0.5), row)), size: 3);
        return canvas.Finish(
            "feature-cost",
            "Feature cost",
            "The time that a step takes. A box holds the middle half of the instances, and its line all of them.");
    }
}
