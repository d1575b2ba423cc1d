using OxyPlot;
using OxyPlot.Axes;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>How many instances each method solves within a time, or within a distance of the best quality.</summary>
internal static class CactusPlot
{
    private const int MostSteps = 250;

    public static Plot Of(Study study, int cores)
    {
        (string Name, OxyColor Colour, LineStyle Style, double[] Values)[] curves =
        [
            .. study.Result.Results.Where(result => result.Cores == cores).Select(result =>
                (result.Method, study.ColourOf(result.Method), LineStyle.Solid, Sorted(study, result))),
            ("single best solver", Palette.Muted, LineStyle.Dash, Sorted(study, study.Result.SingleBest.Scores)),
            ("virtual best", Palette.Ink, LineStyle.Dot, Sorted(study, study.Result.VirtualBest.Scores)),
        ];
        double[] all = [.. curves.SelectMany(curve => curve.Values)];
        (double floor, double top) = study.IsTimed
            ? (Axes.FloorOf(all, study.Scenario.Cutoff), study.Scenario.Cutoff)
            : (0, all.Max() > 0 ? all.Max() : 1);
        Axis horizontal = study.IsTimed
            ? Axes.Logarithmic(AxisPosition.Bottom, $"time ({study.Scenario.TimeUnit})", floor, top)
            : Axes.Linear(AxisPosition.Bottom, $"distance from the best {study.Scenario.Measure}", floor, top);
        Axis vertical = Axes.Linear(
            AxisPosition.Left, study.IsTimed ? "instances solved" : "instances", 0, study.Scenario.Instances.Count);
        vertical.MinimumMajorStep = 1;
        var canvas = new Canvas(horizontal, vertical);
        foreach ((string name, OxyColor colour, LineStyle style, double[] values) in curves)
        {
            canvas.Line(name, colour, Staircase(values, floor, top), style).StrokeThickness = 1.5;
        }

        string within =
            study.IsTimed ? "are solved within a time" : "come within a distance of the best solver's quality";
        return canvas.Finish(
            $"cactus-{Display.Whole(cores)}",
            $"Cactus plot, {Words.Count(cores, "core")}",
            $"How many instances {within}. Higher is better.",
            cores);
    }

    private static double[] Sorted(Study study, MethodResult result) =>
        Sorted(study, result.Outcomes.Select(outcome => outcome.Score));

    private static double[] Sorted(Study study, IEnumerable<double> scores) => study.IsTimed
        ? [.. scores.Where(study.IsSuccess).Order()]
        : [.. scores.Zip(study.Result.VirtualBest.Scores, (score, best) => Math.Abs(score - best)).Order()];

    /// <summary>
    /// Steps that are too small to see are merged, so that the picture's size does not grow with the instances.
    /// </summary>
    private static IEnumerable<DataPoint> Staircase(double[] sorted, double floor, double top)
    {
        int stride = (sorted.Length / MostSteps) + 1;
        int count = sorted.Count(value => value <= floor);
        yield return new DataPoint(floor, count);
        while (count < sorted.Length)
        {
            int next = Math.Min(count + stride, sorted.Length);
            yield return new DataPoint(sorted[next - 1], count);
            yield return new DataPoint(sorted[next - 1], next);
            count = next;
        }

        yield return new DataPoint(top, count);
    }
}
