using System.Text;
using System.Text.Unicode;
using Selector.Foundation;

namespace Selector.Scenarios.Sheets;

/// <summary>
/// The text of a scenario's file. It is kept in UTF-8, as most files come, since a string takes twice the memory.
/// </summary>
internal sealed class SheetText
{
    private const int BytesSniffed = 1024;

    // DOS programs end a file with Ctrl-Z.
    private const byte EndOfFile = 0x1A;

    private readonly byte[] _utf8;

    private SheetText(byte[] bytes) => _utf8 = IsPlainUtf8(bytes)
        ? bytes
        : Encoding.UTF8.GetBytes(TextFile.Decode(bytes).TrimStart('\uFEFF').TrimEnd((char)EndOfFile));

    /// <summary>Reads a file however it is packed, and names what it is if it is something other than text.</summary>
    public static SheetText Read(string path, long mostBytes, Diagnostics diagnostics)
    {
        using Stream file = InputFile.OpenOrStandardInput(path);
        var containers = new Containers(path, mostBytes, diagnostics);
        var text = new SheetText(containers.Open(containers.ReadAll(file)));
        return FaultOf(path, text._utf8) is Problem fault ? throw new InputException(fault) : text;
    }

    public TextReader Open() => new StreamReader(new MemoryStream(_utf8));

    public override string ToString() => Encoding.UTF8.GetString(_utf8);

    private static bool IsPlainUtf8(ReadOnlySpan<byte> bytes) =>
        bytes is not ([0xEF, 0xBB, 0xBF, ..] or [.., EndOfFile]) && !bytes.Contains((byte)0) && Utf8.IsValid(bytes);

    private static Problem? FaultOf(string path, ReadOnlySpan<byte> utf8)
    {
        ReadOnlySpan<byte> content = utf8[Ascii.TrimStart(utf8)];
        string start = Encoding.UTF8.GetString(content[..Math.Min(content.Length, BytesSniffed)]);
        bool Starts(string mark) => start.StartsWith(mark, StringComparison.OrdinalIgnoreCase);
        Problem Fault(string cause, string remedy) => new(path, null, cause, remedy);
        return content switch
        {
            [] => Fault("the file is empty.", "Fill it or remove it."),
            _ when content.Contains((byte)0) =>
                Fault("this is not a text file, or it is damaged.", "Save it again as text."),
            _ when Starts("<!DOCTYPE") || Starts("<html") => Fault("this is a web page.", "Download the raw file."),
            _ when Starts("version https://git-lfs") =>
                Fault("this is a Git LFS pointer, not the data.", "Run \"git lfs pull\"."),
            _ => null,
        };
    }
}
