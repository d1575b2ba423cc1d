using System.Text;
using Selector.Foundation;

namespace Selector.Cli;

/// <summary>
/// Standard output with control characters made harmless, so that text from a user's file cannot inject escape
/// sequences.
/// </summary>
internal sealed class PrintableWriter(TextWriter inner) : TextWriter(inner.FormatProvider)
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) => inner.Write(Words.Printable(value ?? ""));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Flush() => inner.Flush();
}
