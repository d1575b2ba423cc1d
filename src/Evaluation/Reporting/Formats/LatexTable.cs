using System.Text;

namespace Selector.Evaluation.Reporting.Formats;

/// <summary>A table for a paper, as the page rounds it. Every LaTeX engine takes it, whatever the names hold.</summary>
internal static class LatexTable
{
    // pdfLaTeX stops at a letter for which it has no font, so there such a letter is shown by its number.
    public const string Preamble = """
        % Needs \usepackage{booktabs,graphicx}.
        \providecommand{\selectorletter}[2]{\ifdefined\Umathcode#1\else[U+#2]\fi}
        """;

    /// <summary>It is as wide as one column at most. Intervals stand beneath their figures, to save width.</summary>
    public static string Of(FigureTable table, string chapter) => $$"""
        {{Preamble}}
        \begin{table}
        \centering\footnotesize\setlength{\tabcolsep}{3pt}\setlength{\belowcaptionskip}{5pt}
        \caption{{Braced(Escape(table.Caption))}}
        \label{{Braced($"tab:{chapter}.{table.Name}")}}
        \resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%
        \begin{tabular}{{Braced($"@{{}}{string.Concat(table.Columns.Select(c => c.IsText ? 'l' : 'r'))}@{{}}")}}
        \toprule
        {{Line(table.Columns.Select(Heading))}}
        \midrule
        {{string.Join('\n', table.Rows.Select(Row))}}
        \bottomrule
        \end{tabular}%
        }
        \end{table}

        """;

    // Two hyphens in a row would merge into a dash.
    public static string Escape(string text) =>
        string.Concat(text.EnumerateRunes().Select(Escape)).Replace("--", "-{}-{}", StringComparison.Ordinal);

    // A heading of several words takes two lines, as it is mostly wider than its figures.
    private static string Heading(ReportColumn column) =>
        column.Title.LastIndexOf(' ') is > 0 and int blank && !column.IsText
        ? $@"\shortstack[r]{Braced($@"{Escape(column.Title[..blank])}\\{Escape(column.Title[(blank + 1)..])}\strut")}"
        : Escape(column.Title);

    private static string Row(TableRow row, int place) =>
        (row.StartsGroup && place > 0 ? "\\addlinespace\n" : "")
        + Line(row.Cells.Select(cell => Shown(cell, row.IsBold || cell.IsBold)))
        + (row.Cells.Any(cell => cell.Interval is not null) ? $"[-2pt]\n{Line(row.Cells.Select(IntervalOf))}" : "");

    private static string Line(IEnumerable<string> cells) => $@"{string.Join(" & ", cells)} \\";

    private static string Shown(Cell cell, bool isBold) =>
        (isBold ? $@"\textbf{Braced(Escape(cell.Text))}" : Escape(cell.Text)) + Escape(cell.Mark);

    private static string IntervalOf(Cell cell) =>
        cell.Interval is null ? "" : Braced($@"\tiny {Escape(cell.IntervalText)}");

    private static string Braced(string text) => $"{{{text}}}";

    private static string Escape(Rune letter) => letter.Value switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '`' => @"\textasciigrave{}",
        '"' => @"\texttt{\char34}",
        '†' => @"\dag{}",
        '–' => @"\textendash{}",

        // At the start of a row, these would be read as arguments of the line break before it.
        '[' or ']' or '*' => Braced($"{letter}"),
        < ' ' or (> '~' and < '¡') => " ",
        <= '~' or (>= 'À' and <= 'ÿ' and not ('Ð' or 'Þ' or 'ð' or 'þ')) => $"{letter}",
        _ => $@"\selectorletter{Braced($"{letter}")}{{{letter.Value:X4}}}",
    };
}
