using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Net;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Selector.Evaluation.Reporting.Plots;

namespace Selector.Evaluation.Reporting.Formats;

/// <summary>Fills the template <c>report.html</c>.</summary>
internal static class HtmlPage
{
    private const DynamicallyAccessedMemberTypes Properties = DynamicallyAccessedMemberTypes.PublicProperties;

    // The template reads these by reflection, so a native program must keep them.
    [DynamicDependency(Properties, typeof(Cell))]
    [DynamicDependency(Properties, typeof(Chapter))]
    [DynamicDependency(Properties, typeof(ReportColumn))]
    [DynamicDependency(Properties, typeof(ExportFile))]
    [DynamicDependency(Properties, typeof(Fact))]
    [DynamicDependency(Properties, typeof(FigureTable))]
    [DynamicDependency(Properties, typeof(Footer))]
    [DynamicDependency(Properties, typeof(Plot))]
    [DynamicDependency(Properties, typeof(TableRow))]
    [DynamicDependency(Properties, typeof(Topic))]
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "NativeTests compare the native report.")]
    public static string Of(Document document)
    {
        var globals = new ScriptObject
        {
            ["chapters"] = document.Chapters,
            ["footer"] = document.Footer,
            ["styles"] = new Markup(Resource("report.css")),
            ["dark_plot_styles"] = new Markup(Palette.DarkStyles),
        };
        globals.Import("table_files", (Chapter chapter, FigureTable table) => ExportFile.Of(chapter, table));
        globals.Import("plot_file", (Chapter chapter, Plot plot) => ExportFile.Of(chapter, plot));
        globals.Import("picture", (Plot plot) => new Markup(plot.Svg));

        var context = new EscapingContext
        {
            StrictVariables = true,
            EnableRelaxedMemberAccess = false,
            LoopLimit = 0,
            LimitToString = 0,
        };
        context.PushCulture(CultureInfo.InvariantCulture);
        context.PushGlobal(globals);
        return Template.Parse(Resource("report.html")).Render(context);
    }

    private static string Resource(string name)
    {
        using var reader =
            new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(typeof(HtmlPage), name)!);
        return reader.ReadToEnd();
    }

    /// <summary>What the page may take as it is.</summary>
    private sealed record Markup(string Html);

    /// <summary>
    /// Escapes all that a template writes unless it is <see cref="Markup"/>, so that no place can be forgotten.
    /// </summary>
    private sealed class EscapingContext : TemplateContext
    {
        public override TemplateContext Write(SourceSpan span, object? textAsObject) => Write(textAsObject switch
        {
            Markup markup => markup.Html,
            double number => Display.Exact(number),
            _ => WebUtility.HtmlEncode(ObjectToString(textAsObject)) ?? "",
        });
    }
}
