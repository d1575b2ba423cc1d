using Selector.Foundation;

namespace Selector.Scenarios.Sheets;

/// <summary>Reads a scenario's file as text, and names what it is if it is something else.</summary>
internal static class SheetText
{
    public static string Read(string path, long mostBytes)
    {
        using Stream file = path == "-" ? Console.OpenStandardInput() : InputFile.Open(path);
        if (file.CanSeek && file.Length > mostBytes)
        {
            throw TooLarge(path, mostBytes);
        }

        // A pipe has no length, so the limit is also kept while reading.
        using var bytes = new MemoryStream(file.CanSeek ? (int)file.Length : 0);
        Span<byte> buffer = new byte[1 << 16];
        for (int count; (count = file.Read(buffer)) > 0;)
        {
            if (bytes.Length + count > mostBytes)
            {
                throw TooLarge(path, mostBytes);
            }

            bytes.Write(buffer[..count]);
        }

        return Decode(path, bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }

    private static string Decode(string path, ReadOnlySpan<byte> bytes)
    {
        // DOS programs end a file with Ctrl-Z.
        string text = TextFile.Decode(bytes).TrimStart('\uFEFF').TrimEnd('\x1A');
        ReadOnlySpan<char> start = text.AsSpan().TrimStart();
        (string Cause, string Remedy)? fault = bytes switch
        {
            [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] =>
                ("this is a workbook or an archive, not text.", "Save it as CSV, or unpack it."),
            [0x1F, 0x8B, ..] or [0xFD, 0x37, 0x7A, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] =>
                ("this file is compressed.", "Unpack it."),
            _ when start.IsEmpty => ("the file is empty.", "Fill it or remove it."),
            _ when start.Contains('\0') => ("this is not a text file, or it is damaged.", "Save it again as text."),
            _ when start.StartsWith("<!DOCTYPE", StringComparison.OrdinalIgnoreCase)
                || start.StartsWith("<html", StringComparison.OrdinalIgnoreCase) =>
                ("this is a web page.", "Download the raw file."),
            _ when start.StartsWith("version https://git-lfs", StringComparison.Ordinal) =>
                ("this is a Git LFS pointer, not the data.", "Run \"git lfs pull\"."),
            _ => null,
        };
        return fault is var (cause, remedy) ? throw new InputException(path, null, cause, remedy) : text;
    }

    private static InputException TooLarge(string path, long mostBytes) =>
        new(
            path,
            null,
            $"the file is larger than the limit of {Words.Number(mostBytes >> 20)} MB.",
            "Split the scenario.");
}
