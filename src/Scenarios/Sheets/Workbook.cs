using System.Globalization;
using System.Text;
using ExcelDataReader;
using Selector.Foundation;

namespace Selector.Scenarios.Sheets;

/// <summary>Turns a sheet of an Excel workbook into CSV, a row a line, to be read like any other table.</summary>
internal static class Workbook
{
    // A sheet reaches to its last formatted cell, which may be 17 billion cells away, and the reader visits each.
    private const long MostEmptyCellsCrossed = 40_000_000;

    public static byte[] TextOf(byte[] bytes, string path, long mostBytes, Diagnostics diagnostics)
    {
        // ExcelDataReader asks for Windows-1252, which .NET offers only on request.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader book = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        List<string> filled = [];
        List<(int Line, string Text, int Width)> rows = [];
        do
        {
            rows = rows.Count > 0 ? rows : RowsOf(book, path, mostBytes, diagnostics);
            filled.AddRange(rows.Count > 0 && book.FieldCount > 0 ? [book.Name] : []);
        }
        while (book.NextResult());

        if (filled is [string first, _, ..])
        {
            string cause = $"only its first sheet, {Words.Quote(first)}, is read, and not {Words.List(filled[1..])}.";
            diagnostics.Warn(path, null, cause, "To use another, move it to the front.");
        }

        int width = rows.Select(row => row.Width).DefaultIfEmpty().Max();
        if (rows.Sum(row => (long)row.Text.Length + width - row.Width) > mostBytes)
        {
            throw Containers.TooLarge(path, mostBytes);
        }

        (var text, int line) = (new StringBuilder(), 1);
        foreach ((int Line, string Text, int Width) row in rows)
        {
            text.Append('\n', row.Line - line).Append(row.Text).Append('\t', width - row.Width);
            line = row.Line;
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    /// <summary>The sheet's rows that hold anything, each up to its last value.</summary>
    private static List<(int Line, string Text, int Width)> RowsOf(
        IExcelDataReader book, string path, long mostBytes, Diagnostics diagnostics)
    {
        List<(int Line, string Text, int Width)> rows = [];
        (long bytes, int last) = (0, 0);
        for (int line = 1; book.Read(); line++)
        {
            diagnostics.Cancellation.ThrowIfCancellationRequested();
            int width = book.FieldCount;
            while (width > 0 && book.IsDBNull(width - 1))
            {
                width--;
            }

            if (width > 0)
            {
                string text = string.Join('\t', Enumerable.Range(0, width).Select(c => TextOf(book.GetValue(c))));
                (bytes, last) = (bytes + text.Length, line);
                rows.Add(bytes <= mostBytes ? (line, text, width) : throw Containers.TooLarge(path, mostBytes));
            }
            else if ((long)(line - last) * book.FieldCount > MostEmptyCellsCrossed)
            {
                string cause = $"{Words.Count(line - last, "empty row")} begin here, and what follows is not read.";
                diagnostics.Warn(path, last + 1, cause, "Delete the rows and columns beyond the table.");
                break;
            }
        }

        return rows;
    }

    // A fourth decimal keeps a number such as 1.234 from looking like a grouped one.
    private static string TextOf(object? cell) => cell switch
    {
        null => "",
        double number when Words.Number(number) is var text => Numeral.IsAmbiguous(text) ? text + "0" : text,
        TimeSpan time => TextOf(time.TotalSeconds),
        _ => Quoted(Convert.ToString(cell, CultureInfo.InvariantCulture)!),
    };

    private static string Quoted(string text) => $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"";
}
