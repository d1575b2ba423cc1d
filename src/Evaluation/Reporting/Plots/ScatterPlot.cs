using OxyPlot;
using OxyPlot.Axes;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>A method against the single best solver, a dot for each instance.</summary>
internal static class ScatterPlot
{
    private const double Height = 380;

    public static Plot Of(Study study, MethodResult result)
    {
        IReadOnlyList<double> single = study.Result.SingleBest.Scores;
        DataPoint[] scores = [.. result.Outcomes.Select((outcome, i) => new DataPoint(single[i], outcome.Score))];
        Canvas canvas = study.IsTimed ? Times(study, result.Method, scores) : Qualities(study, result.Method, scores);
        string side = study.Cost(1) > 0 ? "below" : "above";
        return canvas.Finish(
            $"scatter-{Display.Whole(result.Cores)}",
            $"{result.Method} on {Words.Count(result.Cores, "core")} against the single best",
            $"Each dot is an instance; {side} the diagonal, {result.Method} is better."
                + (study.IsTimed ? " Dots beyond the dashed cutoff are failures." : ""),
            result.Cores);
    }

    private static Canvas Times(Study study, string method, DataPoint[] scores)
    {
        double cutoff = study.Scenario.Cutoff;
        double floor = Axes.FloorOf(scores.SelectMany(point => new[] { point.X, point.Y }), cutoff);
        double step = Math.Pow(cutoff / floor, 0.035);
        (double low, double failure, double high) = (floor / Math.Sqrt(step), cutoff * step, cutoff * step * step);
        double Place(double time) => study.IsSuccess(time) ? Math.Max(time, floor) : failure;

        string unit = study.Scenario.TimeUnit;
        double[] ticks = Axes.RoundValues(floor, cutoff);
        var canvas = new Canvas(
            Axes.Logarithmic(AxisPosition.Bottom, $"single best solver ({unit})", low, high, ticks),
            Axes.Logarithmic(AxisPosition.Left, $"{method} ({unit})", low, high, ticks),
            Height);
        canvas.Line(null, Palette.Muted, [new(low, low), new(cutoff, cutoff)]).StrokeThickness = 1;
        canvas.Line(null, Palette.Muted, [new(low, cutoff), new(cutoff, cutoff), new(cutoff, low)], LineStyle.Dash);
        Dots(canvas, study.ColourOf(method), scores.Select(point => new DataPoint(Place(point.X), Place(point.Y))));
        return canvas;
    }

    private static Canvas Qualities(Study study, string method, DataPoint[] scores)
    {
        (double low, double high) = (scores.Min(p => Math.Min(p.X, p.Y)), scores.Max(p => Math.Max(p.X, p.Y)));
        var canvas = new Canvas(
            Axes.Around(AxisPosition.Bottom, $"single best solver ({study.Scenario.Measure})", low, high),
            Axes.Around(AxisPosition.Left, $"{method} ({study.Scenario.Measure})", low, high),
            Height);
        canvas.Line(null, Palette.Muted, [new(low, low), new(high, high)]).StrokeThickness = 1;
        Dots(canvas, study.ColourOf(method), scores);
        return canvas;
    }

    private static void Dots(Canvas canvas, OxyColor colour, IEnumerable<DataPoint> points) =>
        canvas.Dots(null, OxyColor.FromAColor(140, colour), points);
}
