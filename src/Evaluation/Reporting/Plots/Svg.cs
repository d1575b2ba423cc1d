using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using OxyPlot;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>
/// Turns OxyPlot's SVG into one that is small, scales with the page, and can be recoloured by a style sheet.
/// </summary>
internal static partial class Svg
{
    private const int LongestFreeText = 8;

    private static readonly HashSet<string> Coordinates =
        ["x", "y", "cx", "cy", "rx", "ry", "width", "height", "points", "transform", "textLength"];

    private static readonly HashSet<string> Inherited =
    [
        "fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width", "stroke-dasharray", "stroke-linejoin",
        "font-size", "font-weight", "text-anchor",
    ];

    public static string Of(PlotModel model, double width, double height, string title)
    {
        var measurer = new PixelMeasurer();
        var exporter = new SvgExporter
        {
            Width = width,
            Height = height,
            IsDocument = false,
            UseVerticalTextAlignmentWorkaround = true,
            TextMeasurer = measurer,
        };
        XElement svg = XElement.Parse(exporter.ExportToString(model));
        Canvas.ThrowIfUndrawn(model);
        RemoveClipping(svg);
        foreach (XElement element in svg.Descendants())
        {
            HoldToItsRoom(element, measurer);
            Tidy(element);
        }

        Array.ForEach([.. svg.DescendantsAndSelf().Where(element => element.HasElements)], GroupAlike);
        svg.SetAttributeValue("viewBox", $"0 0 {Display.Short(width)} {Display.Short(height)}");
        svg.SetAttributeValue("font-family", "Helvetica, Arial, sans-serif");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", title);
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>
    /// Every plot keeps its marks within its axes, so clipping would only halve the dots on the edge. And the clip
    /// paths' ids would collide between the plots of one page.
    /// </summary>
    private static void RemoveClipping(XElement svg)
    {
        svg.Descendants().Where(element => element.Name.LocalName is "defs" or "clipPath").Remove();
        svg.Descendants().Attributes("clip-path").Remove();
        svg.Descendants().Where(element => element.Name.LocalName == "g" && !element.HasElements).Remove();
    }

    /// <summary>
    /// The layout leaves a label the room that it takes in Helvetica. Where that font is missing, its stand-in may be a
    /// quarter wider, and a long label would leave the picture.
    /// </summary>
    private static void HoldToItsRoom(XElement element, PixelMeasurer measurer)
    {
        if (element is { Name.LocalName: "text", Value: { Length: > LongestFreeText } text }
            && text.All(char.IsAscii)
            && (double?)element.Attribute("font-size") is double size)
        {
            element.SetAttributeValue("textLength", measurer.MeasureText(text, "Helvetica", size, 400).Width);
            element.SetAttributeValue("lengthAdjust", "spacingAndGlyphs");
        }
    }

    private static void Tidy(XElement element)
    {
        string style = element.Attribute("style")?.Value ?? "";
        foreach (string declaration in style.Split(';', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] parts = declaration.Split(':', StringSplitOptions.TrimEntries);
            element.SetAttributeValue(parts[0], parts[1]);
        }

        element.Attributes().Where(IsIdle).Remove();
        foreach (XAttribute attribute in element.Attributes())
        {
            attribute.Value = Coordinates.Contains(attribute.Name.LocalName)
                ? Fraction().Replace(attribute.Value, Rounded)
                : Rgb().Replace(attribute.Value, Hexadecimal);
        }
    }

    // The font is set once for the whole picture, and "baseline" is no value of dominant-baseline.
    private static bool IsIdle(XAttribute attribute) => (attribute.Name.LocalName, attribute.Value)
        is ("style" or "font-family" or "shape-rendering", _) or ("dominant-baseline", "baseline");

    /// <summary>
    /// Wraps adjacent elements of one style in a group that holds it, since styles are most of the file.
    /// </summary>
    private static void GroupAlike(XElement parent)
    {
        List<List<XElement>> runs = [];
        string? lastStyle = null;
        foreach (XElement element in parent.Elements())
        {
            string style = string.Concat(StyleOf(element).Select(attribute => $"{attribute.Name}={attribute.Value};"));
            if (style != lastStyle)
            {
                runs.Add([]);
            }

            runs[^1].Add(element);
            lastStyle = style;
        }

        parent.RemoveNodes();
        parent.Add(runs.Select(run => run is [var only] ? only : GroupOf(run)));
    }

    private static XElement GroupOf(List<XElement> alike)
    {
        var group = new XElement(alike[0].Name.Namespace + "g", StyleOf(alike[0]), alike);
        alike.SelectMany(StyleOf).Remove();
        return group;
    }

    private static IEnumerable<XAttribute> StyleOf(XElement element) =>
        element.Attributes().Where(attribute => Inherited.Contains(attribute.Name.LocalName));

    private static string Rounded(Match number) => Parse(number).ToString("0.#", CultureInfo.InvariantCulture);

    private static string Hexadecimal(Match rgb) =>
        "#" + Convert.ToHexStringLower([.. rgb.Groups.Values.Skip(1).Select(channel => (byte)Parse(channel))]);

    private static double Parse(Capture number) => double.Parse(number.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"[0-9]+\.[0-9]+")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"rgb\(([0-9]+),([0-9]+),([0-9]+)\)")]
    private static partial Regex Rgb();

    /// <summary>
    /// OxyPlot's own measurer needs no installed font. But it answers in points where SVG counts pixels, gives no width
    /// to letters beyond Latin-1, and makes a label's height, and so its baseline, depend on its letters.
    /// </summary>
    private sealed class PixelMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        private const double CapitalHeight = 0.75;

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            string latin = string.Concat(text.Select(letter => letter > 0xFF ? 'W' : letter));
            double width = base.MeasureText(latin, fontFamily, fontSize * 96 / 72, fontWeight).Width;
            return new OxySize(width, CapitalHeight * fontSize);
        }
    }
}
