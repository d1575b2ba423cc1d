using System.Numerics;
using OxyPlot;
using OxyPlot.Axes;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>The mean cost of a solve, against how many of its family the method has met.</summary>
internal static class StreamPlot
{
    /// <param name="study">The scenario's results.</param>
    /// <param name="results">Streams on one number of cores.</param>
    public static Plot Of(Study study, MethodResult[] results)
    {
        // Each seed has an order of its own.
        var curves = results.SelectMany(result => new[]
        {
            (result.Method, Learns: true, Points: Curve(study.Result, result, outcome => outcome.Score)),
            (result.Method, Learns: false, Points: Curve(study.Result, result, own => own.ScoreWithoutLearning)),
        }).Where(curve => curve.Points.Length > 0).ToArray();
        DataPoint[] all = [.. curves.SelectMany(curve => curve.Points)];
        var canvas = new Canvas(
            Axes.Logarithmic(AxisPosition.Bottom, "number of the solve within its family", 1, 2 * all.Max(p => p.X)),
            Axes.Linear(AxisPosition.Left, $"{study.ScoreName} ({study.Scenario.TimeUnit})", 0, all.Max(p => p.Y)));
        foreach ((string method, bool learns, DataPoint[] points) in curves)
        {
            canvas.Line(learns ? method : $"{method}, no learning", study.ColourOf(method), points).LineStyle =
                learns ? LineStyle.Solid : LineStyle.Dash;
        }

        int cores = results[0].Cores;
        return canvas.Finish(
            $"stream-{Display.Whole(cores)}",
            $"Cost against the number of solves, {Words.Count(cores, "core")}",
            "A point is the mean over the solves from its number up to twice that. Only large families reach the "
            + "later points, so read the gap between the lines, and not their slope.",
            cores);
    }

    private static DataPoint[] Curve(ScenarioResult pooled, MethodResult result, Func<Outcome, double?> costOf) =>
    [
        .. from seed in pooled.Seeds.DefaultIfEmpty(pooled)
           let own = seed.Counterpart(result)
           from family in own.Stream!.GroupBy(place => (own.Outcomes[place].Fold, seed.Folds!.FamilyOf[place]))
           from solve in family.Index()
           where costOf(own.Outcomes[solve.Item]) is not null
           group costOf(own.Outcomes[solve.Item])!.Value by BitOperations.Log2((uint)solve.Index + 1) into octave
           orderby octave.Key
           select new DataPoint(1 << octave.Key, octave.Average()),
    ];
}
