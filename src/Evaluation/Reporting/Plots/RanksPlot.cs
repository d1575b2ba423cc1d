using OxyPlot;
using OxyPlot.Axes;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>Demšar's critical-difference diagram, with a row for each method so that long names fit.</summary>
internal static class RanksPlot
{
    public static Plot Of(Ranking ranking, bool isOverall)
    {
        IReadOnlyList<MeanRank> methods = ranking.MeanRanks;

        // Each method with the last that cannot be told from it; only the longest of these groups are drawn.
        (int First, int Last)[] groups =
        [
            .. methods
                .Select((own, i) => (i, Last: methods.Count(m => m.Rank <= own.Rank || !ranking.Differ(own, m)) - 1))
                .DistinctBy(group => group.Last)
                .Where(group => group.Last > group.i),
        ];
        string[] rows =
        [
            "critical difference",
            .. methods.Select(own => own.Method),
            .. groups.Select((_, place) => place == 0 ? "cannot be told apart" : ""),
        ];
        double worst = Math.Max(methods.Count, 1 + ranking.CriticalDifference);
        var canvas = new Canvas(
            Axes.Linear(AxisPosition.Bottom, "mean rank", 0.9, worst + (0.16 * (worst - 1))),
            Axes.Rows(rows),
            BarPlot.HeightFor(rows.Length));
        canvas.Line(null, Palette.Muted, [new(1, 0), new(1 + ranking.CriticalDifference, 0)]);
        canvas.Text(Display.Ratio(ranking.CriticalDifference), new(1 + ranking.CriticalDifference, 0), Palette.Muted);
        foreach ((int i, MeanRank own) in methods.Index())
        {
            int lowest = Array.FindLastIndex(groups, group => group.First <= i && i <= group.Last);
            DataPoint dot = new(own.Rank, i + 1);
            DataPoint foot = lowest < 0 ? dot : new(own.Rank, methods.Count + 1 + lowest);
            canvas.Line(null, Palette.Muted, [dot, foot], LineStyle.Dot);
            canvas.Dots(null, Palette.Series(0), [dot], size: 4);
            canvas.Text($" {Display.Ratio(own.Rank)}", dot, Palette.Ink);
        }

        foreach ((int place, (int first, int last)) in groups.Index())
        {
            (int row, double margin) = (methods.Count + 1 + place, 0.01 * worst);
            DataPoint[] ends = [new(methods[first].Rank - margin, row), new(methods[last].Rank + margin, row)];
            canvas.Line(null, Palette.Ink, ends).StrokeThickness = 4;
        }

        return canvas.Finish(
            isOverall ? "ranks" : $"ranks-{Display.Whole(ranking.Cores[0])}",
            $"Mean ranks on {ranking.CoresInWords}",
            "Left is better. A bar joins methods whose ranks may differ by chance (Friedman test, "
                + $"{Display.PEquation(ranking.PValue)}).",
            ranking.Cores);
    }
}
