using Selector.Evaluation.Reporting.Plots;
using Selector.Evaluation.Statistics;

namespace Selector.Evaluation.Reporting;

/// <summary>What a report says, apart from any format. All text in it is plain: each format escapes it.</summary>
internal sealed record Document(IReadOnlyList<Chapter> Chapters, Footer Footer);

/// <summary>One scenario, or the summary of several.</summary>
internal sealed record Chapter(
    string Title,
    string Answer,
    string Context,
    IReadOnlyList<Fact> Facts,
    IReadOnlyList<Topic> Topics,
    IReadOnlyList<string> Notes)
{
    /// <summary>Unique in the document, and safe as an anchor and in a file's name.</summary>
    public string Name { get; init; } = "";
}

internal sealed record Fact(string Label, string Value);

/// <summary>A question, its answer in words, and the evidence.</summary>
internal sealed record Topic(string Title, string Text, IReadOnlyList<FigureTable> Tables, IReadOnlyList<Plot> Plots);

/// <summary>A plot. Its name is unique in the chapter.</summary>
internal sealed record Plot(string Name, string Title, string Caption, Canvas Canvas)
{
    /// <summary>The core counts that it is about; none for all of the chapter's.</summary>
    public IReadOnlyList<int> Cores { get; init; } = [];

    /// <summary>A whole SVG element, once it has been drawn <see cref="Under"/> its protocol.</summary>
    public string Svg { get; private init; } = "";

    /// <summary>What the plot has no room to label, a line each.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    public Plot Under(Protocol protocol) => this with { Svg = Canvas.Under($"{protocol}").ToSvg(Title) };
}

/// <summary>A table of figures. Its name is unique in the chapter.</summary>
internal sealed record FigureTable(
    string Name, string Caption, IReadOnlyList<ReportColumn> Columns, IReadOnlyList<TableRow> Rows)
{
    /// <inheritdoc cref="Plot.Cores"/>
    public IReadOnlyList<int> Cores { get; init; } = [];

    /// <summary>Its folds in words, where they are not the chapter's.</summary>
    public string? Folds { get; init; }

    /// <summary>How its figures were measured; null until the chapter's protocol is applied.</summary>
    public Protocol? Protocol { get; init; }

    /// <summary>The rows that a screen shows until the reader asks for all.</summary>
    public int RowsShown { get; init; } = int.MaxValue;

    /// <summary>For each column, the length of its longest interval; 0 where it has none.</summary>
    public int[] IntervalLengths => [.. Columns.Select((_, c) => Rows.Max(row => row.Cells[c].IntervalText.Length))];

    /// <summary>
    /// Whether the intervals go beneath their figures even on a wide screen, as the table would overflow.
    /// </summary>
    public bool IsCrowded => IntervalLengths.Count(length => length > 0) > 3;
}

/// <summary>A column's name for programs, and its title for people.</summary>
internal sealed record ReportColumn(string Key, string Title, bool IsText = false);

internal sealed record TableRow(IReadOnlyList<Cell> Cells)
{
    public bool IsBold { get; init; }

    public bool IsBaseline { get; init; }

    public bool StartsGroup { get; init; }
}

/// <summary>A cell as people read it, and the exact figures behind it.</summary>
internal sealed record Cell(string Text, double? Value = null, Interval? Interval = null, string IntervalText = "")
{
    public const string Undefined = "–";

    public bool IsBold { get; init; }

    /// <summary>A sign after the text, which the caption explains.</summary>
    public string Mark { get; init; } = "";

    public static Cell Of(double? value, Func<double, string> format) =>
        value is double known ? new Cell(format(known), known) : new Cell(Undefined);

    public static Cell Of(Estimate estimate, Func<double, string> format) =>
        Of(estimate.Value, format) with
        {
            Interval = estimate.Interval,
            IntervalText = estimate.Interval is (double low, double high) ? $"[{format(low)}, {format(high)}]" : "",
        };
}
