using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>One plot in the making, in the report's style. It is as wide as a column of a paper or a phone.</summary>
internal sealed class Canvas
{
    public const double Width = 440;
    public const double Font = 13;
    public const double SmallFont = 12;

    private const double LegendRow = 18;
    private const double HeadingRow = 20;

    // Dots that fall into one cell of this grid cannot be told apart, so a few stand for all.
    private const int Grid = 150;
    private const int MostInACell = 2;

    private readonly double _height;
    private readonly PlotModel _model = new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = "Helvetica",
        DefaultFontSize = Font,
        TextColor = Palette.Ink,
        PlotAreaBorderColor = Palette.Muted,
        PlotAreaBorderThickness = new OxyThickness(0, 0, 0, 1),
        Padding = new OxyThickness(6, 8, 16, 8),
        SubtitleFontSize = 11,
        SubtitleColor = Palette.Muted,
        TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
        ClipTitle = false,
    };

    public Canvas(Axis horizontal, Axis vertical, double height = 300)
    {
        _model.Axes.Add(horizontal);
        _model.Axes.Add(vertical);
        _height = height;
    }

    /// <summary>
    /// A user's name as a label: short, without characters that XML forbids, and never read as a formula.
    /// </summary>
    public static string Label(string text, int longest = 28)
    {
        string[] letters =
            [.. text.EnumerateRunes().Select(r => r.Value is < ' ' or 0xFFFE or 0xFFFF ? " " : r.ToString())];
        IEnumerable<string> kept = letters.Length <= longest
            ? letters
            : [.. letters[..(longest / 2)], "…", .. letters[^((longest - 1) / 2)..]];
        return string.Concat(kept).Replace("_{", "_\u200B{").Replace("^{", "^\u200B{");
    }

    /// <summary>Throws if rendering failed. OxyPlot catches the exception and paints it into the picture.</summary>
    public static void ThrowIfUndrawn(PlotModel model)
    {
        if (model.GetLastPlotException() is Exception failure)
        {
            throw new InvalidOperationException("A plot cannot be drawn.", failure);
        }
    }

    public LineSeries Line(
        string? title, OxyColor colour, IEnumerable<DataPoint> points, LineStyle style = LineStyle.Solid)
    {
        var line = new LineSeries
        {
            Title = title is null ? null : Label(title),
            Color = colour,
            MarkerFill = colour,
            MarkerSize = 3.5,
            StrokeThickness = style == LineStyle.Solid ? 2 : 1.25,
            Dashes = style switch { LineStyle.Dash => [5, 3], LineStyle.Dot => [1.2, 2], _ => null },
            LineJoin = LineJoin.Round,
        };
        line.Points.AddRange(points);
        _model.Series.Add(line);
        return line;
    }

    public void Dots(
        string? title,
        OxyColor colour,
        IEnumerable<DataPoint> points,
        MarkerType marker = MarkerType.Circle,
        double size = 2.5)
    {
        var dots = new ScatterSeries { Title = title, MarkerFill = colour, MarkerType = marker, MarkerSize = size };
        dots.Points.AddRange(points
            .GroupBy(point => (CellOf(point.X, _model.Axes[0]), CellOf(point.Y, _model.Axes[1])))
            .SelectMany(cell => cell.Take(MostInACell), (_, point) => new ScatterPoint(point.X, point.Y)));
        if (dots.Points.Count > 0)
        {
            _model.Series.Add(dots);
        }

        static int CellOf(double value, Axis axis) => (int)(Grid * (axis is LogarithmicAxis
            ? Math.Log(value / axis.Minimum, axis.Maximum / axis.Minimum)
            : (value - axis.Minimum) / (axis.Maximum - axis.Minimum)));
    }

    public void Boxes(string? title, OxyColor fill, IEnumerable<RectangleBarItem> boxes, OxyColor? outline = null)
    {
        var series = new RectangleBarSeries
        {
            Title = title,
            FillColor = fill,
            StrokeColor = outline ?? OxyColors.Undefined,
            StrokeThickness = outline is null ? 0 : 0.75,
            LabelFormatString = null,
        };
        foreach (RectangleBarItem box in boxes)
        {
            series.Items.Add(box);
        }

        if (series.Items.Count > 0)
        {
            _model.Series.Add(series);
        }
    }

    /// <summary>Writes a label that starts just right of a point.</summary>
    public void Text(string text, DataPoint at, OxyColor colour) => _model.Annotations.Add(new TextAnnotation
    {
        Text = text,
        TextPosition = at,
        TextColor = colour,
        FontSize = SmallFont,
        StrokeThickness = 0,
        Offset = new ScreenVector(4, 0),
        TextHorizontalAlignment = HorizontalAlignment.Left,
        TextVerticalAlignment = VerticalAlignment.Middle,
    });

    /// <summary>Sets a line above the plot.</summary>
    public Canvas Under(string heading)
    {
        _model.Subtitle = Label(heading, longest: 80);
        return this;
    }

    public string ToSvg(string title) => Svg.Of(_model, Width, FullHeight(), Label(title, longest: 200));

    public byte[] ToPdf() => Pdf.Of(_model, Width, FullHeight());

    /// <summary>The plot, about some core counts or else about all.</summary>
    public Plot Finish(string name, string title, string caption, params IReadOnlyList<int> cores)
    {
        _model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = SmallFont,
            LegendItemSpacing = 14,
            LegendLineSpacing = 8,
            LegendMargin = 10,
            LegendPadding = 2,
        });
        return new Plot(name, title, caption, this) { Cores = cores };
    }

    private double FullHeight() => _height + HeadingRow + LegendHeight();

    // An estimate, so that a long legend makes the picture taller and not the plot flatter.
    private double LegendHeight() => LegendRow * Math.Ceiling(
        _model.Series.Where(series => series.Title is not null)
            .Sum(series => 40 + (6.5 * series.Title.Length)) / (Width - 70));
}
