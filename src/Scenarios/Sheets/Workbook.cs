using System.Globalization;
using System.Text;
using ExcelDataReader;
using Selector.Foundation;

namespace Selector.Scenarios.Sheets;

/// <summary>Turns a sheet of an Excel workbook into CSV, a row a line, to be read like any other table.</summary>
internal static class Workbook
{
    public static byte[] TextOf(byte[] bytes, string path, long mostBytes, Findings findings)
    {
        // ExcelDataReader asks for Windows-1252, which .NET offers only on request.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader book = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        List<string> filled = [];
        var text = new StringBuilder();
        do
        {
            filled.AddRange(book.FieldCount > 0 ? [book.Name] : []);
            while (filled.Count == 1 && book.Read())
            {
                findings.Cancellation.ThrowIfCancellationRequested();
                text.AppendJoin('\t', Enumerable.Range(0, book.FieldCount).Select(c => TextOf(book.GetValue(c))));
                _ = text.Length < mostBytes ? text.Append('\n') : throw Containers.TooLarge(path, mostBytes);
            }
        }
        while (book.NextResult());

        if (filled is [string first, _, ..])
        {
            string cause = $"only its first sheet, {Words.Quote(first)}, is read, and not {Words.List(filled[1..])}.";
            findings.Warn(path, null, cause, "To use another, move it to the front.");
        }

        return Encoding.UTF8.GetBytes(text.ToString());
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
