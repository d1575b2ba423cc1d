using OxyPlot;
using OxyPlot.Axes;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>The gap that one method closes in each scenario, with a dot for each number of cores.</summary>
internal static class ScenariosPlot
{
    public static Plot? Of(string method, string[] scenarios, (int Cores, double?[] Gaps)[] series)
    {
        DataPoint[][] dots =
        [
            .. series.Select(cores => cores.Gaps.Index()
                .Where(gap => gap.Item is not null)
                .Select(gap => new DataPoint(100 * Math.Max(gap.Item!.Value, -1), gap.Index))
                .ToArray()),
        ];
        DataPoint[] all = [.. dots.SelectMany(points => points)];
        if (all.Length == 0)
        {
            return null;
        }

        double lowest = Math.Min(0, all.Min(dot => dot.X));
        var canvas = new Canvas(
            Axes.Around(AxisPosition.Bottom, "gap closed (%)", lowest, Math.Max(100, all.Max(dot => dot.X))),
            Axes.Rows(scenarios),
            BarPlot.HeightFor(scenarios.Length));
        foreach (IGrouping<double, DataPoint> row in all.GroupBy(dot => dot.Y))
        {
            canvas.Line(null, Palette.Muted, [row.MinBy(dot => dot.X), row.MaxBy(dot => dot.X)]).StrokeThickness = 1;
        }

        for (int i = 0; i < series.Length; i++)
        {
            canvas.Dots(Words.Count(series[i].Cores, "core"), Palette.Series(i), dots[i], Palette.Marker(i), size: 4);
        }

        string cut = lowest <= -100 ? " Values below -100% are drawn at -100%." : "";
        return canvas.Finish(
            "scenarios", $"Gap closed by {method}", $"0 is the single best solver, and 100 the virtual best.{cut}");
    }
}
