namespace Selector.Evaluation.Reporting.Formats;

/// <summary>A paper of two columns that includes every exported table and plot, to copy from.</summary>
internal static class LatexDocument
{
    public static ExportFile Of(Document document) => new("report.tex", "LaTeX", "application/x-tex", $$"""
        \documentclass[twocolumn]{article}
        \usepackage{booktabs,graphicx}
        {{LatexTable.Preamble}}
        \extrafloats{100}
        \begin{document}
        {{string.Join('\n', document.Chapters.SelectMany(LinesOf))}}
        \end{document}

        """);

    private static IEnumerable<string> LinesOf(Chapter chapter) =>
    [
        $@"\section*{{{LatexTable.Escape(chapter.Title)}}}",
        LatexTable.Escape($"{chapter.Answer} {chapter.Context}"),
        .. chapter.Topics.SelectMany(topic => topic.Tables, (_, t) => $@"\input{{{chapter.Name}.{t.Name}.tex}}"),
        .. chapter.Topics.SelectMany(topic => topic.Plots, (_, plot) => Figure($"{chapter.Name}.{plot.Name}", plot)),
        @"\clearpage",
    ];

    // The inner braces keep older LaTeX from taking the name's first dot for the start of its extension.
    private static string Figure(string name, Plot plot) => $$$"""
        \begin{figure}
        \includegraphics[width=\linewidth]{{{{{name}}}}.pdf}
        \caption{{{{LatexTable.Escape($"{plot.Title}. {plot.Caption}")}}}}
        \label{fig:{{{name}}}}
        \end{figure}
        """;
}
