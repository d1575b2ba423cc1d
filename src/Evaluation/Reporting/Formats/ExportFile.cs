using System.Text;

namespace Selector.Evaluation.Reporting.Formats;

/// <summary>
/// A table or a plot as a file of its own. The page's download links and the exported folder hold the same ones.
/// </summary>
internal sealed record ExportFile(string Name, string Format, string MediaType, string Text)
{
    public string DataUri =>
        $"data:{MediaType};charset=utf-8;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(Text))}";

    public static IEnumerable<ExportFile> AllOf(Chapter chapter) => chapter.Topics.SelectMany(topic =>
        topic.Tables.SelectMany(table => Of(chapter, table)).Concat(topic.Plots.Select(plot => Of(chapter, plot))));

    public static ExportFile[] Of(Chapter chapter, FigureTable table) =>
    [
        new($"{chapter.Name}.{table.Name}.csv", "CSV", "text/csv", TableText.Csv(table)),
        new($"{chapter.Name}.{table.Name}.md", "Markdown", "text/markdown", TableText.Markdown(table)),
        new($"{chapter.Name}.{table.Name}.tex", "LaTeX", "application/x-tex", LatexTable.Of(table)),
    ];

    public static ExportFile Of(Chapter chapter, Plot plot) =>
        new($"{chapter.Name}.{plot.Name}.svg", "SVG", "image/svg+xml", plot.Svg + "\n");
}
