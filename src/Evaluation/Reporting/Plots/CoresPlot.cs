using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Selector.Evaluation.Statistics;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>One method's figure for each number of cores, the fewest first.</summary>
internal sealed record CoresCurve(
    string Method,
    OxyColor Colour,
    MarkerType Marker,
    IReadOnlyList<(int Cores, Estimate Figure)> Points,
    bool HasBand);

/// <summary>Speedup or gap closed against cores. There is no plot where the figure is undefined throughout.</summary>
internal static class CoresPlot
{
    private const double Room = 1.12;

    public static Plot? Speedup(CoresCurve[] curves, double? virtualBest, double? overallBest)
    {
        double[] values = [.. ValuesOf(curves).Where(value => value > 0)];
        if (values.Length == 0)
        {
            return null;
        }

        double top = Math.Max(values.Max(), virtualBest ?? 1);
        double bottom = Math.Min(values.Min(), Math.Min(overallBest ?? 1, 1));
        Axis vertical = Axes.Logarithmic(AxisPosition.Left, "speedup", bottom / Room, Math.Max(top, 1) * Room);
        return Draw(curves, vertical, singleBest: 1, virtualBest, overallBest, value => Math.Max(value, bottom)).Finish(
            "speedup", "Speedup against cores", $"Both axes are logarithmic.{BandNote(curves)}");
    }

    public static Plot? GapClosed(CoresCurve[] curves, double? overallBest)
    {
        double[] values = [.. ValuesOf(curves).Select(Percent)];
        if (values.Length == 0)
        {
            return null;
        }

        double bottom = Math.Min(values.Min(), Math.Min(Percent(overallBest ?? 0), 0));
        Axis vertical = Axes.Around(AxisPosition.Left, "gap closed (%)", bottom, Math.Max(values.Max(), 100));
        string cut = values.Min() <= -100 ? " Values below -100% are drawn at -100%." : "";
        return Draw(curves, vertical, singleBest: 0, virtualBest: 100, overallBest, Percent).Finish(
            "gap-closed",
            "Gap closed against cores",
            $"Below 0, a method is worse than the single best solver.{cut}{BandNote(curves)}");
    }

    private static double Percent(double share) => 100 * Math.Max(share, -1);

    private static IEnumerable<double> ValuesOf(CoresCurve[] curves) =>
        from curve in curves
        from point in curve.Points
        let band = curve.HasBand ? point.Figure.Interval : null
        from value in new[] { point.Figure.Value, band?.Low, band?.High }.OfType<double>()
        select value;

    private static string BandNote(CoresCurve[] curves) =>
        Array.Find(curves, c => c.HasBand && c.Points.Any(point => point.Figure.Interval is not null)) is { } banded
            ? $" The shaded bars are the 95% intervals of {banded.Method}."
            : "";

    private static Canvas Draw(
        CoresCurve[] curves,
        Axis vertical,
        double singleBest,
        double? virtualBest,
        double? overallBest,
        Func<double, double> place)
    {
        double[] cores =
            [.. curves.SelectMany(curve => curve.Points).Select(point => (double)point.Cores).Distinct().Order()];
        (double left, double right) = (cores[0] / Room, cores[^1] * Room);
        var canvas = new Canvas(Axes.Logarithmic(AxisPosition.Bottom, "cores", left, right, Apart(cores)), vertical);
        double half = Math.Pow(right / left, 0.012);
        foreach (CoresCurve curve in curves.Where(curve => curve.HasBand))
        {
            canvas.Boxes(null, OxyColor.FromAColor(60, curve.Colour),
                from point in curve.Points
                where point.Figure.Interval is not null
                let band = point.Figure.Interval.GetValueOrDefault()
                select new RectangleBarItem(point.Cores / half, place(band.Low), point.Cores * half, place(band.High)));
        }

        foreach (CoresCurve curve in curves)
        {
            IEnumerable<DataPoint> points = curve.Points.Where(point => point.Figure.Value is not null)
                .Select(point => new DataPoint(point.Cores, place(point.Figure.Value!.Value)));
            canvas.Line(curve.Method, curve.Colour, points).MarkerType = curve.Marker;
        }

        canvas.Line(
            "single best solver", Palette.Muted, [new(left, singleBest), new(right, singleBest)], LineStyle.Dash);
        if (overallBest is double overall)
        {
            DataPoint[] ends = [new(left, place(overall)), new(right, place(overall))];
            canvas.Line("overall best solver", Palette.Ink, ends, LineStyle.Dash);
        }

        if (virtualBest is double top)
        {
            canvas.Line("virtual best", Palette.Ink, [new(left, top), new(right, top)], LineStyle.Dot);
        }

        return canvas;
    }

    /// <summary>The core counts whose labels have room.</summary>
    private static double[] Apart(double[] cores)
    {
        double least = Math.Pow(cores[^1] / cores[0], 0.05);
        List<double> kept = [cores[0]];
        foreach (double count in cores.Skip(1))
        {
            if (count >= kept[^1] * least)
            {
                kept.Add(count);
            }
        }

        return [.. kept];
    }
}
