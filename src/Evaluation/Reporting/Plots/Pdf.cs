using System.Text;
using System.Text.RegularExpressions;
using OxyPlot;

namespace Selector.Evaluation.Reporting.Plots;

/// <summary>
/// Draws a plot as PDF, with OxyPlot's own writer, which needs no native library. It names Helvetica without embedding
/// it, and so has only the letters of Latin-1.
/// </summary>
internal static partial class Pdf
{
    public static byte[] Of(PlotModel model, double width, double height)
    {
        var page = new LatinPage(width, height);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(page, new OxyRect(0, 0, width, height));
        Canvas.ThrowIfUndrawn(model);
        using var bytes = new MemoryStream();
        page.Save(bytes);

        // The same report gives the same bytes. The date's length stays, since the file lists its objects' offsets.
        string text = Encoding.Latin1.GetString(bytes.ToArray());
        return Encoding.Latin1.GetBytes(Date().Replace(text, date => new string(' ', date.Length)));
    }

    [GeneratedRegex(@"/CreationDate \([^)]*\)")]
    private static partial Regex Date();

    private sealed class LatinPage(double width, double height) : PdfRenderContext(width, height, OxyColors.White)
    {
        public override void DrawText(
            ScreenPoint p,
            string text,
            OxyColor fill,
            string fontFamily,
            double fontSize,
            double fontWeight,
            double rotate,
            HorizontalAlignment halign,
            VerticalAlignment valign,
            OxySize? maxSize) =>
            base.DrawText(p, Latin(text), fill, fontFamily, fontSize, fontWeight, rotate, halign, valign, maxSize);

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            base.MeasureText(Latin(text), fontFamily, fontSize, fontWeight);

        private static string Latin(string? text) => string.Concat(
            (text ?? "").Replace("…", "...").Replace("\u200B", "").Replace('–', '-').Select(c => c > 0xFF ? '?' : c));
    }
}
