using System.Text;
using System.Text.Unicode;

namespace Selector.Files;

/// <summary>Reads the text files that people type or that spreadsheets save, whatever their encoding.</summary>
public static class TextFile
{
    /// <summary>Reads a whole file. See <see cref="Decode"/> for the encodings.</summary>
    /// <exception cref="InputException">The file cannot be opened.</exception>
    public static string Read(string path)
    {
        using FileStream file = InputFile.Open(path);
        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }

    /// <summary>
    /// Decodes UTF-8 and UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8.GetString(bytes[3..]),
        [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes[2..]),
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes[2..]),
        [not 0, 0, not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
        [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
        _ when Utf8.IsValid(bytes) => Encoding.UTF8.GetString(bytes),
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes),
    };
}
