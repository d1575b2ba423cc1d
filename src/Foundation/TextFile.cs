using System.Text;
using System.Text.Unicode;

namespace Selector.Foundation;

/// <summary>Reads the text files that people type or that spreadsheets save, whatever their encoding.</summary>
public static class TextFile
{
    private const int MostBytes = 256 << 20;

    /// <summary>Reads a whole file. See <see cref="Decode"/> for the encodings.</summary>
    /// <exception cref="InputException">The file cannot be opened, or is larger than 256 MB.</exception>
    public static string Read(string path)
    {
        using FileStream file = InputFile.Open(path);
        return Decode(InputFile.ReadToEnd(file, MostBytes) ?? throw new InputException(
            path, null, "it is too large for a text file of this kind.", "Check the path."));
    }

    /// <summary>
    /// Decodes UTF-8 and UTF-16, with or without a byte-order mark. What is not valid UTF-8 is read as Windows-1252,
    /// also in a file that two programs have written, each in its own encoding.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => DecodeUtf8(bytes[3..]),
        [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes[2..]),
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes[2..]),
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
        _ => DecodeUtf8(bytes),
    };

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
