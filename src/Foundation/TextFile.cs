using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Unicode;

namespace Selector.Foundation;

/// <summary>Reads the text files that people type or that spreadsheets save, whatever their encoding.</summary>
[Experimental(Seam.Id)]
public static class TextFile
{
    private const int MostBytes = 256 << 20;

    /// <summary>Whether a file starts as text does, in UTF-8, UTF-16, UTF-32 or Windows-1252.</summary>
    /// <exception cref="InputException">The file cannot be opened.</exception>
    public static bool IsText(string path)
    {
        using FileStream file = InputFile.Open(path);
        byte[] start = new byte[4096];
        return !Decode(start.AsSpan(0, file.Read(start))).Contains('\0');
    }

    /// <summary>Reads a whole file. See <see cref="Decode"/> for the encodings.</summary>
    /// <exception cref="InputException">The file cannot be opened, or is larger than 256 MB.</exception>
    public static string Read(string path)
    {
        using FileStream file = InputFile.Open(path);
        return Decode(InputFile.ReadToEnd(file, MostBytes) ?? throw new InputException(
            path, null, "it is too large for a text file of this kind.", "Check the path."));
    }

    /// <summary>
    /// Decodes the encodings that <see cref="WideEncodingOf"/> tells. What is not valid UTF-8 is read as Windows-1252,
    /// also in a file that two programs have written, each in its own encoding.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        WideEncodingOf(bytes, out int mark)?.GetString(bytes[mark..]) ?? DecodeUtf8(bytes[mark..]);

    /// <summary>Tells UTF-16, and UTF-32 with a byte-order mark, by four bytes. It is null for anything else.</summary>
    /// <param name="start">The start of a file.</param>
    /// <param name="markBytes">The length of the byte-order mark, which may also be UTF-8's.</param>
    public static Encoding? WideEncodingOf(ReadOnlySpan<byte> start, out int markBytes)
    {
        Encoding? encoding;
        (encoding, markBytes) = start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (null, 0),
        };
        return encoding;
    }

    private static string DecodeUtf8(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : DecodeMixed(bytes);

    // Each run of bytes beyond ASCII is judged on its own: text in Windows-1252 is hardly ever valid UTF-8 by chance.
    private static string DecodeMixed(ReadOnlySpan<byte> bytes)
    {
        Encoding windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var text = new StringBuilder(bytes.Length);
        while (!bytes.IsEmpty)
        {
            int end = Ascii.IsValid(bytes[0])
                ? bytes.IndexOfAnyExceptInRange((byte)0, (byte)127)
                : bytes.IndexOfAnyInRange((byte)0, (byte)127);
            ReadOnlySpan<byte> run = end < 0 ? bytes : bytes[..end];
            text.Append((Utf8.IsValid(run) ? Encoding.UTF8 : windows).GetString(run));
            bytes = bytes[run.Length..];
        }

        return text.ToString();
    }
}
