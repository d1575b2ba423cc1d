using MathNet.Numerics.Statistics;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Selector.Scenarios;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>The five-number summary of a step's costs.</summary>
internal sealed record CostSpread(double Lowest, double LowQuartile, double Median, double HighQuartile, double Highest)
{
    public static CostSpread Of(IEnumerable<double> costs)
    {
        // R7 interpolates linearly, as R and NumPy do by default.
        Func<double, double> quantile = costs.QuantileCustomFunc(QuantileDefinition.R7);
        return new CostSpread(quantile(0), quantile(0.25), quantile(0.5), quantile(0.75), quantile(1));
    }
}

/// <summary>A box plot of what each feature step costs.</summary>
internal static class CostPlot
{
    private const int MostSteps = 30;

    public static Plot Of(Scenario scenario, CostSpread[] costOfStep)
    {
        (FeatureStep Step, CostSpread Cost)[] steps =
        [
            .. scenario.Steps.Zip(costOfStep).OrderBy(step => !scenario.DefaultSteps.Contains(step.First.Name))
                .Take(MostSteps),
        ];
        double top = costOfStep.Max(cost => cost.Highest);
        CostSpread[] costs = [.. steps.Select(step => step.Cost)];
        double floor = Axes.FloorOf(costs.SelectMany(c => new[] { c.Lowest, c.LowQuartile, c.Median }), top);
        DataPoint At(double cost, int row) => new(Math.Max(cost, floor), row);
        RectangleBarItem Box(int row) => new(
            Math.Max(costs[row].LowQuartile, floor), row - 0.3, Math.Max(costs[row].HighQuartile, floor), row + 0.3);

        var canvas = new Canvas(
            Axes.Logarithmic(AxisPosition.Bottom, $"time ({scenario.TimeUnit})", floor, top * 1.2),
            Axes.Rows(steps.Select(step => step.Step.Name)),
            BarPlot.HeightFor(steps.Length) + (7 * steps.Length));
        int[] rows = [.. Enumerable.Range(0, steps.Length)];
        foreach (int row in rows)
        {
            DataPoint[] whiskers = [At(costs[row].Lowest, row), At(costs[row].Highest, row)];
            canvas.Line(null, Palette.Muted, whiskers).StrokeThickness = 1;
        }

        foreach (IGrouping<bool, int> group
            in rows.GroupBy(row => scenario.DefaultSteps.Contains(steps[row].Step.Name)))
        {
            canvas.Boxes(
                group.Key ? "default step" : "other step",
                group.Key ? Palette.Pale : Palette.Grid,
                group.Select(Box),
                Palette.Muted);
        }

        canvas.Dots("median", Palette.Ink, rows.Select(row => At(costs[row].Median, row)), size: 3);
        return canvas.Finish(
            "feature-cost",
            "Feature cost",
            "The time that a step takes. A box holds the middle half of the instances, and its line all of them.");
    }
}
