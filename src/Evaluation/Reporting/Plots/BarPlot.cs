using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>A horizontal bar for each name, with its value beside it.</summary>
internal static class BarPlot
{
    private const double RoomForValues = 1.35;

    public static double HeightFor(int rows) => 60 + (17 * rows);

    public static Canvas Of(
        (string Name, double Value)[] bars, string unit, Func<double, string> format, OxyColor colour)
    {
        var canvas = new Canvas(
            Axes.Linear(AxisPosition.Bottom, unit, 0, RoomForValues * bars.Max(bar => bar.Value)),
            Axes.Rows(bars.Select(bar => bar.Name)),
            HeightFor(bars.Length));
        canvas.Boxes(
            null, colour, bars.Select((bar, row) => new RectangleBarItem(0, row - 0.34, bar.Value, row + 0.34)));
        foreach ((int row, (_, double value)) in bars.Index())
        {
            canvas.Text(format(value), new DataPoint(value, row), Palette.Muted);
        }

        return canvas;
    }
}
