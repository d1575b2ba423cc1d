using System.Text;

namespace Selector.Evaluation.Reporting.Formats;

/// <summary>
/// A table or a plot as a file of its own. The exported folder holds the page's downloads, and PDF too.
/// </summary>
internal sealed record ExportFile(string Name, string Format, string MediaType, byte[] Bytes)
{
    public ExportFile(string name, string format, string mediaType, string text)
        : this(name, format, mediaType, Encoding.UTF8.GetBytes(text))
    {
    }

    public string DataUri => $"data:{MediaType};charset=utf-8;base64,{Convert.ToBase64String(Bytes)}";

    public static IEnumerable<ExportFile> AllOf(Chapter chapter) => chapter.Topics.SelectMany(topic =>
        topic.Tables.SelectMany(table => Of(chapter, table)).Concat(topic.Plots.SelectMany(plot => new[]
        {
            Of(chapter, plot), new($"{chapter.Name}.{plot.Name}.pdf", "PDF", "application/pdf", plot.Canvas.ToPdf()),
        })));

    public static ExportFile[] Of(Chapter chapter, FigureTable table) =>
    [
        new($"{chapter.Name}.{table.Name}.csv", "CSV", "text/csv", TableText.Csv(table)),
        new($"{chapter.Name}.{table.Name}.md", "Markdown", "text/markdown", TableText.Markdown(table)),
        new($"{chapter.Name}.{table.Name}.tex", "LaTeX", "application/x-tex", LatexTable.Of(table, chapter.Name)),
    ];

    public static ExportFile Of(Chapter chapter, Plot plot) =>
        new($"{chapter.Name}.{plot.Name}.svg", "SVG", "image/svg+xml", plot.Svg + "\n");
}
