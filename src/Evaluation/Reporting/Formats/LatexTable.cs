using System.Text;

namespace Selector.Evaluation.Reporting.Formats;

/// <summary>A table for a paper, as the page rounds it. Every LaTeX engine takes it, whatever the names hold.</summary>
internal static class LatexTable
{
    // pdfLaTeX stops at a letter for which it has no font, so there such a letter is shown by its number.
    private const string Preamble = """
        % Needs \usepackage{booktabs,graphicx}.
        \providecommand{\selectorletter}[2]{\ifdefined\Umathcode#1\else[U+#2]\fi}
        """;

    public static string Of(FigureTable table) => $$"""
        {{Preamble}}
        \begin{table*}
        \centering\footnotesize
        \caption{{Braced(Escape(table.Caption))}}
        \resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%
        \begin{tabular}{{Braced(string.Concat(table.Columns.Select(column => column.IsText ? 'l' : 'r')))}}
        \toprule
        {{Line(table.Columns.Select(column => Escape(column.Title)))}}
        \midrule
        {{string.Join('\n', table.Rows.Select(Row))}}
        \bottomrule
        \end{tabular}%
        }
        \end{table*}

        """;

    private static string Row(TableRow row, int place) =>
        (row.StartsGroup && place > 0 ? "\\addlinespace\n" : "") + Line(row.Cells.Select(c => Shown(c, row.IsBold)));

    private static string Line(IEnumerable<string> cells) => $@"{string.Join(" & ", cells)} \\";

    private static string Shown(Cell cell, bool isBold) =>
        (isBold ? $@"\textbf{Braced(Escape(cell.Text))}" : Escape(cell.Text))
        + Escape(cell.Mark)
        + (cell.Interval is null ? "" : $@" {Braced($@"\scriptsize {Escape(cell.IntervalText)}")}");

    private static string Braced(string text) => $"{{{text}}}";

    // Two hyphens in a row would merge into a dash.
    private static string Escape(string text) =>
        string.Concat(text.EnumerateRunes().Select(Escape)).Replace("--", "-{}-{}", StringComparison.Ordinal);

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
