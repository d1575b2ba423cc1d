using System.Buffers;
using System.Globalization;
using System.Text;

namespace Selector.Problems;

/// <summary>Takes one line, without its end.</summary>
internal delegate void LineSink(ReadOnlySpan<byte> line);

/// <summary>Cuts text that comes in pieces into lines.</summary>
/// <param name="sink">Gets each line.</param>
/// <param name="longest">The bytes of a line that are kept, so that no solver can fill the memory.</param>
internal sealed class TextLines(LineSink sink, int longest)
{
    private readonly ArrayBufferWriter<byte> _begun = new();

    /// <summary>The number of the line that the sink gets, from 1.</summary>
    public long Number { get; private set; } = 1;

    /// <summary>Takes the first line off a text. It ends with LF, CR LF or CR.</summary>
    public static ReadOnlySpan<byte> Next(scoped ref ReadOnlySpan<byte> text)
    {
        int end = text.IndexOfAny((byte)'\n', (byte)'\r');
        ReadOnlySpan<byte> line = end < 0 ? text : text[..end];
        text = end < 0 ? [] : text[(end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        return line;
    }

    /// <summary>Takes the first word off a line; empty if there is none.</summary>
    public static ReadOnlySpan<byte> NextWord(scoped ref ReadOnlySpan<byte> line)
    {
        int start = 0;
        while (start < line.Length && line[start] <= ' ')
        {
            start++;
        }

        int end = start;
        while (end < line.Length && line[end] > ' ')
        {
            end++;
        }

        ReadOnlySpan<byte> word = line[start..end];
        line = line[end..];
        return word;
    }

    public static ReadOnlySpan<byte> Trimmed(ReadOnlySpan<byte> text) => text[Ascii.Trim(text)];

    /// <summary>A finite number that a decimal can hold; null for any other word.</summary>
    public static decimal? DecimalIn(ReadOnlySpan<byte> word) =>
        decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : null;

    public void Read(ReadOnlySpan<byte> bytes)
    {
        for (int end; (end = bytes.IndexOfAny((byte)'\n', (byte)'\r')) >= 0; bytes = bytes[(end + 1)..])
        {
            Keep(bytes[..end]);
            EndLine();
            Number += bytes[end] == '\n' ? 1 : 0;
        }

        Keep(bytes);
    }

    public void Read(IEnumerable<ReadOnlyMemory<byte>> pieces)
    {
        foreach (ReadOnlyMemory<byte> piece in pieces)
        {
            Read(piece.Span);
        }
    }

    /// <summary>Takes what has come of the last line as all of it. Empty lines are passed over.</summary>
    public void EndLine()
    {
        if (_begun.WrittenCount > 0)
        {
            sink(_begun.WrittenSpan);
            _begun.ResetWrittenCount();
        }
    }

    private void Keep(ReadOnlySpan<byte> part) =>
        _begun.Write(part[..Math.Min(part.Length, longest - _begun.WrittenCount)]);

    /// <summary>
    /// The first word of the first line that is no comment in any built-in format; empty if there is none.
    /// </summary>
    /// <param name="text">The start of a file.</param>
    /// <param name="line">The rest of that line.</param>
    public static ReadOnlySpan<byte> FirstWordPastComments(ReadOnlySpan<byte> text, out ReadOnlySpan<byte> line)
    {
        for (line = []; !text.IsEmpty;)
        {
            line = Next(ref text);
            if (NextWord(ref line) is [not ((byte)'c' or (byte)'*' or (byte)'\\' or (byte)';'), ..] word)
            {
                return word;
            }
        }

        return [];
    }
}
