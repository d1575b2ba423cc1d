using System.Formats.Tar;
using System.IO.Compression;
using Selector.Foundation;

namespace Selector.Scenarios.Sheets;

/// <summary>Takes a table out of a compressed file, an archive that holds one table, or a workbook.</summary>
internal sealed class Containers(string path, long mostBytes, Diagnostics diagnostics)
{
    private static readonly string[] Packings = [".gz", ".bz2", ".xz", ".lzma", ".zst", ".zip", ".tar", ".tgz"];
    private static readonly string[] Tables = [".csv", ".tsv", ".xlsx", ".xlsm", ".xlsb", ".xls"];

    /// <summary>A file's name without the extensions of compression and archives.</summary>
    public static string InnerName(string path) => Has(path, Packings)
        ? InnerName(Path.GetFileNameWithoutExtension(path))
        : Path.GetFileName(path);

    /// <summary>Whether a file's name is that of a CSV file or a workbook, however it is packed.</summary>
    public static bool IsTable(string path) => Has(InnerName(path), Tables);

    /// <summary>The table's text, or the bytes themselves if they are no container.</summary>
    public byte[] Open(byte[] bytes)
    {
        const int TarMark = 257;
        if (Compression.Of(bytes) is not null)
        {
            void CheckSize(long size) => _ = size <= mostBytes ? size : throw TooLarge(path, mostBytes);
            using var unpacked =
                Compression.Unpacked(new MemoryStream(bytes), path, CheckSize, diagnostics.Cancellation);
            bytes = ReadAll(unpacked);
        }

        try
        {
            return bytes switch
            {
                [0xD0, 0xCF, 0x11, 0xE0, ..] => Workbook.TextOf(bytes, path, mostBytes, diagnostics),
                [0x50, 0x4B, 3, 4, ..] => FromZip(bytes),
                _ when bytes.Length > TarMark && bytes.AsSpan(TarMark).StartsWith("ustar"u8) => FromTar(bytes),
                _ => bytes,
            };
        }
        catch (Exception e) when (e is not (InputException or OperationCanceledException))
        {
            // On damaged data the readers throw anything.
            const string Cause = "this workbook or archive is damaged, or needs a password.";
            throw new InputException(new Problem(path, null, Cause, "Save the table as CSV."), e);
        }
    }

    public byte[] ReadAll(Stream stream) => InputFile.ReadToEnd(stream, mostBytes) ?? throw TooLarge(path, mostBytes);

    public static InputException TooLarge(string path, long mostBytes) => new(
        path, null, $"the file is larger than the limit of {Words.Number(mostBytes >> 20)} MB.", "Split the scenario.");

    private static bool Has(string path, string[] extensions) =>
        extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    // macOS adds hidden files to what it packs.
    private static bool IsWanted(string name) =>
        Has(name, [".csv", ".tsv", ".arff"]) && Path.GetFileName(name)[0] != '.';

    private byte[] FromZip(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.Ordinal)))
        {
            return zip.Entries.Sum(entry => entry.Length) > 2 * mostBytes
                ? throw TooLarge(path, mostBytes)
                : Workbook.TextOf(bytes, path, mostBytes, diagnostics);
        }

        using Stream table = zip.GetEntry(OnlyTableOf([.. zip.Entries.Select(entry => entry.FullName)]))!.Open();
        return ReadAll(table);
    }

    private byte[] FromTar(byte[] bytes)
    {
        using var tar = new TarReader(new MemoryStream(bytes));
        List<TarEntry> files = [];
        while (tar.GetNextEntry() is { } entry)
        {
            files.Add(entry);
        }

        string name = OnlyTableOf(files.ConvertAll(entry => entry.Name));
        return ReadAll(files.Find(entry => entry.Name == name)!.DataStream ?? Stream.Null);
    }

    private string OnlyTableOf(List<string> names) => names.FindAll(IsWanted) switch
    {
        [string only] => only,
        [] => throw new InputException(
            path, null, "this archive or document holds no CSV file.", "Save the table as CSV or .xlsx."),
        var several => throw new InputException(
            path, null, $"this archive holds several tables: {Words.List(several)}.", "Unpack it, and name one."),
    };
}
