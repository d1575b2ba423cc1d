using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Selector.Scenarios;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>One instance's schedule: a row for each core, and a box for each slice.</summary>
internal static class TimelinePlot
{
    private const int MostCores = 32;
    private const double RowHeight = 24;
    private const double LettersAcross = 56;

    public static Canvas Of(Scenario scenario, int instance, Outcome outcome)
    {
        Box[] boxes = [.. BoxesOf(scenario, instance, outcome).Where(box => box.Core < MostCores && box.Start < scenario.Cutoff)];
        int cores = boxes.Select(box => box.Core).DefaultIfEmpty().Max() + 1;
        double top = scenario.Cutoff;
        double floor = Axes.FloorOf(boxes.Select(box => box.End / 3).Append((outcome.Time ?? top) / 3), top, mostDecades: 5);
        double Place(double time) => Math.Clamp(time, floor, top);

        var canvas = new Canvas(
            Axes.Logarithmic(AxisPosition.Bottom, $"time ({scenario.TimeUnit})", floor, top),
            Axes.Rows(Enumerable.Range(0, cores).Select(core => $"core {Say.Whole(core)}")),
            66 + (RowHeight * cores));
        (string Title, OxyColor Fill, Kind Kind)[] kinds =
            [("features", Palette.Grid, Kind.Features), ("can solve it", Palette.PaleGreen, Kind.Able), ("cannot", Palette.Pale, Kind.Unable)];
        foreach ((string title, OxyColor fill, Kind kind) in kinds)
        {
            IEnumerable<RectangleBarItem> items = boxes.Where(box => box.Kind == kind)
                .Select(box => new RectangleBarItem(Place(box.Start), box.Core - 0.42, Place(box.End), box.Core + 0.42));
            canvas.Boxes(title, fill, items, Palette.Muted);
        }

        foreach (Box box in boxes)
        {
            int letters = (int)(LettersAcross * Math.Log(Place(box.End) / Place(box.Start), top / floor)) - 1;
            if (letters >= Math.Min(box.Label.Length, 5))
            {
                canvas.Text(Canvas.Label(box.Label, letters), new DataPoint(Place(box.Start), box.Core), Palette.Ink);
            }
        }

        if (outcome.Time is double time)
        {
            canvas.Line("solved", Palette.Series(1), [new(Place(time), -0.6), new(Place(time), cores - 0.4)]);
        }

        return canvas;
    }

    private static IEnumerable<Box> BoxesOf(Scenario scenario, int instance, Outcome outcome)
    {
        HashSet<string> able = [.. scenario.Solvers.Where((_, solver) => scenario.IsSolved(instance, solver)).Select(s => s.Name)];
        IEnumerable<Box> slices = outcome.Schedule.Slices.SelectMany(
            slice => slice.Cores,
            (slice, core) => new Box(slice.Solver, able.Contains(slice.Solver) ? Kind.Able : Kind.Unable, core, slice.Start, slice.End));
        return outcome.Features is { Seconds: > 0 } features
            ? slices.Append(new Box("features", Kind.Features, features.Core, features.Start, features.Start + features.Seconds))
            : slices;
    }

    private enum Kind
    {
        Features,
        Able,
        Unable,
    }

    private sealed record Box(string Label, Kind Kind, int Core, double Start, double End);
}
