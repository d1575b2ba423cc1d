using OxyPlot;
using OxyPlot.Axes;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>The kinds of axis that the plots use, all in one style.</summary>
internal static class Axes
{
    private const int MostTicks = 8;

    public static Axis Linear(AxisPosition position, string title, double low, double high)
    {
        double top = high > low ? high : low + Math.Max(1, Math.Abs(low));
        double room = position == AxisPosition.Left ? 36 : 55;
        return Styled(new LinearAxis { Minimum = low, Maximum = top, IntervalLength = room }, position, title);
    }

    /// <summary>A linear axis that leaves some room around the values.</summary>
    public static Axis Around(AxisPosition position, string title, double low, double high)
    {
        double room = 0.04 * (high - low);
        return Linear(position, title, low - room, high + room);
    }

    /// <summary>A logarithmic axis with ticks at the given values, or else at round ones.</summary>
    public static Axis Logarithmic(
        AxisPosition position, string title, double low, double high, double[]? ticks = null) =>
        Styled(new TickedAxis(ticks ?? RoundValues(low, high)) { Minimum = low, Maximum = high }, position, title);

    /// <summary>Rows from the top down: the first is at 0.</summary>
    public static Axis Rows(IEnumerable<string> labels)
    {
        string[] shown = [.. labels.Select(label => Canvas.Label(label))];
        Axis axis = Styled(
            new LinearAxis { Minimum = -0.6, Maximum = shown.Length - 0.4, MajorStep = 1 }, AxisPosition.Left, null);
        (axis.StartPosition, axis.EndPosition, axis.MinorStep) = (1, 0, 1);
        (axis.MajorGridlineStyle, axis.TextColor, axis.FontSize) = (LineStyle.None, Palette.Ink, Canvas.SmallFont);
        axis.LabelFormatter = row => shown.ElementAtOrDefault((int)Math.Round(row)) ?? "";
        return axis;
    }

    /// <summary>
    /// Where a logarithmic axis starts: at the power of ten below the values, but not too far below the top.
    /// </summary>
    public static double FloorOf(IEnumerable<double> values, double top, int mostDecades = 6)
    {
        double lowest = values.Where(value => value > 0).Append(top / 10).Min();
        return Math.Pow(10, Math.Max(Math.Floor(Math.Log10(lowest)), Math.Ceiling(Math.Log10(top)) - mostDecades));
    }

    public static double[] RoundValues(double low, double high)
    {
        int first = (int)Math.Floor(Math.Log10(low));
        int[] decades = [.. Enumerable.Range(first, (int)Math.Ceiling(Math.Log10(high)) - first + 1)];
        double[] With(params double[] factors) =>
        [
            .. decades.SelectMany(_ => factors, (decade, factor) => factor * Math.Pow(10, decade))
                .Where(value => value >= low * 0.999 && value <= high),
        ];
        double[] powers = With(1);
        double[][] choices =
            [With(1, 1.1, 1.2, 1.4, 1.6, 2, 2.5, 3, 4, 5, 6, 7, 8, 9), With(1, 1.5, 2, 3, 5, 7), With(1, 2, 5), powers];
        return choices.FirstOrDefault(ticks => ticks.Length <= MostTicks)
            ?? [.. powers.Where((_, i) => i % ((powers.Length / MostTicks) + 1) == 0)];
    }

    private static Axis Styled(Axis axis, AxisPosition position, string? title)
    {
        (axis.Position, axis.Title) = (position, title is null ? null : Canvas.Label(title, longest: 56));
        (axis.TextColor, axis.TitleColor) = (Palette.Muted, Palette.Ink);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, Palette.Grid);
        (axis.TickStyle, axis.AxisTickToLabelDistance, axis.AxisTitleDistance) = (TickStyle.None, 7, 12);
        axis.LabelFormatter = value => Display.Short(Math.Round(value, 12));
        return axis;
    }

    /// <summary>OxyPlot labels only the powers of ten, which leaves a range such as 1 to 8 almost bare.</summary>
    private sealed class TickedAxis(double[] ticks) : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
    }
}
