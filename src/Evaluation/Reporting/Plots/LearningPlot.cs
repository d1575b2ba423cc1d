using OxyPlot;
using OxyPlot.Axes;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>The time that online methods have spent so far, against the instances that they have met.</summary>
internal static class LearningPlot
{
    private const int MostPoints = 250;

    /// <param name="study">The scenario's results.</param>
    /// <param name="results">Online methods on one number of cores.</param>
    public static Plot Of(Study study, MethodResult[] results)
    {
        IReadOnlyList<double>[] curves = [.. results.Select(study.Result.LearningCurve)];
        Axis horizontal = Axes.Linear(AxisPosition.Bottom, "instances met", 0, curves[0].Count);
        horizontal.MinimumMajorStep = 1;
        double most = curves.Max(curve => curve[^1]);
        Axis vertical = Axes.Linear(AxisPosition.Left, $"time spent ({study.Scenario.TimeUnit})", 0, most);
        var canvas = new Canvas(horizontal, vertical);
        foreach ((MethodResult result, IReadOnlyList<double> curve) in results.Zip(curves))
        {
            canvas.Line(result.Method, study.ColourOf(result.Method), Thinned(curve));
        }

        int cores = results[0].Cores;
        return canvas.Finish(
            $"learning-{Display.Whole(cores)}",
            $"Learning curve, {Words.Count(cores, "core")}",
            "The time spent so far. Lower is better, and a curve that flattens shows learning.",
            cores);
    }

    private static IEnumerable<DataPoint> Thinned(IReadOnlyList<double> curve)
    {
        int stride = (curve.Count / MostPoints) + 1;
        return Enumerable.Range(0, curve.Count + 1)
            .Where(met => met % stride == 0 || met == curve.Count)
            .Select(met => new DataPoint(met, met == 0 ? 0 : curve[met - 1]));
    }
}
