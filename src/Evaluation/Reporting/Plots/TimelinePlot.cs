using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Selector.Scenarios;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>One instance's schedule, a box for each slice. A row is a core; on one core, a row is a solver.</summary>
internal static class TimelinePlot
{
    private const int MostRows = 32;
    private const int ShortestLabel = 7;
    private const double LettersAcross = 52;

    private static readonly (Kind Kind, string Title, OxyColor Fill)[] Kinds =
    [
        (Kind.Features, "features", Palette.Pale),
        (Kind.Able, "can solve it", Palette.PaleGreen),
        (Kind.Unable, "cannot", Palette.Grid),
    ];

    private enum Kind
    {
        Features,
        Able,
        Unable,
    }

    public static Canvas Of(Scenario scenario, int instance, Outcome outcome)
    {
        Box[] all = [.. BoxesOf(scenario, instance, outcome).OrderBy(box => (box.Core, box.Start))];
        bool rowsAreCores = all.Any(box => box.Core > 0);
        IGrouping<string, Box>[] rows =
            [.. all.GroupBy(box => rowsAreCores ? $"core {Display.Whole(box.Core)}" : box.Label).Take(MostRows)];
        (Box Box, int Row)[] boxes = [.. rows.SelectMany((row, place) => row.Select(box => (box, place)))];

        double top = all.Max(box => box.End) is > 0 and double end ? end : scenario.Cutoff;
        double floor = Axes.FloorOf(all.Select(box => box.End / 3).Append((outcome.Time ?? top) / 3), top);
        double Place(double time) => Math.Clamp(time, floor, top);

        var canvas = new Canvas(
            Axes.Logarithmic(AxisPosition.Bottom, $"time ({scenario.TimeUnit})", floor, top),
            Axes.Rows(rows.Select(row => row.Key)),
            BarPlot.HeightFor(rows.Length) + (8 * (rowsAreCores ? rows.Length + 2 : 4)));
        foreach ((Kind kind, string title, OxyColor fill) in Kinds)
        {
            IEnumerable<RectangleBarItem> items = boxes.Where(b => b.Box.Kind == kind)
                .Select(b => new RectangleBarItem(Place(b.Box.Start), b.Row - 0.42, Place(b.Box.End), b.Row + 0.42));
            canvas.Boxes(title, fill, items, Palette.Muted);
        }

        foreach ((Box box, int row) in rowsAreCores ? boxes : [])
        {
            int letters = (int)(LettersAcross * Math.Log(Place(box.End) / Place(box.Start), top / floor)) - 1;
            if (letters >= Math.Min(box.Label.Length, ShortestLabel))
            {
                canvas.Text(Canvas.Label(box.Label, letters), new DataPoint(Place(box.Start), row), Palette.Ink);
            }
        }

        if (outcome.Time is double time)
        {
            canvas.Line("solved", Palette.Series(1), [new(Place(time), -0.6), new(Place(time), rows.Length - 0.4)]);
        }

        return canvas;
    }

    private static IEnumerable<Box> BoxesOf(Scenario scenario, int instance, Outcome outcome)
    {
        HashSet<string> able =
            [.. scenario.Solvers.Where((_, solver) => scenario.IsSolved(instance, solver)).Select(s => s.Name)];
        IEnumerable<Box> slices = outcome.Schedule.Slices.SelectMany(
            slice => slice.Cores,
            (slice, core) => new Box(
                slice.Solver, able.Contains(slice.Solver) ? Kind.Able : Kind.Unable, core, slice.Start, slice.End));
        return outcome.Features is { Seconds: > 0 } features
            ? slices.Append(
                new Box("features", Kind.Features, features.Core, features.Start, features.Start + features.Seconds))
            : slices;
    }

    private sealed record Box(string Label, Kind Kind, int Core, double Start, double End);
}
