using System.Globalization;
using System.Text.RegularExpressions;
using Selector.Foundation;

namespace Selector.Scenarios.Sheets;

/// <summary>Reads the rows of an ARFF file, dense or sparse.</summary>
internal sealed partial class ArffSheet(string file, List<ColumnHeader> columns, Diagnostics diagnostics)
{
    private const int SampledRows = 20;

    // Weka also accepts tabs and blanks, and a spreadsheet may have put in semicolons. Of equal fits the first wins.
    private const string Delimiters = ",;\t ";

    private bool _hasWeights;

    public static Sheet Parse(string file, SheetText text, Diagnostics diagnostics)
    {
        (List<ColumnHeader> columns, long lastLine) = ArffHeader.Read(file, Lines(text), diagnostics);
        IEnumerable<ArffLine> data = Lines(text).Where(line => line.Number > lastLine);
        char delimiter = DelimiterOf([.. data.Take(SampledRows)], columns.Count);
        var reader = new ArffSheet(file, columns, diagnostics);
        IEnumerable<Row> rows = data.Select(line => reader.RowOf(line, delimiter)).Where(row => row.Reach > 0);
        return new Sheet(file, columns, rows, delimiter, diagnostics) { PointIsDecimal = delimiter == ',' };
    }

    /// <summary>The lines that are neither comments nor empty, not even as a spreadsheet writes an empty one.</summary>
    private static IEnumerable<ArffLine> Lines(SheetText text)
    {
        using TextReader reader = text.Open();
        for (long number = 1; reader.ReadLine()?.Trim() is string line; number++)
        {
            if (line is not ['%', ..] && !line.AsSpan().TrimStart(Delimiters).IsEmpty)
            {
                yield return new ArffLine(number, line);
            }
        }
    }

    /// <summary>The delimiter that splits the most rows into the right number of cells.</summary>
    private static char DelimiterOf(ArffLine[] sample, int columns) =>
        Delimiters.MaxBy(delimiter => sample.Count(line => ArffCells.Split(line.Text, delimiter).Length == columns));

    private Row RowOf(ArffLine line, char delimiter) => new(
        line.Number,
        line.Text[0] == '{' && SparseRow().Match(line.Text) is { Success: true } sparse
            ? SparseCells(sparse, line.Number)
            : DenseCells(line, delimiter));

    private string[] DenseCells(ArffLine line, char delimiter)
    {
        string[] cells = ArffCells.Split(line.Text, delimiter);
        if (cells.Length < columns.Count && delimiter is ',' or '\t'
            && ArffCells.Split(CommaOrTab().Replace(line.Text, ","), ',') is var mixed && mixed.Length == columns.Count)
        {
            return mixed;
        }

        if (cells.Length == columns.Count + 1 && cells[^1] is ['{', .., '}'])
        {
            IgnoreWeight(line.Number);
            return cells[..^1];
        }

        return cells;
    }

    private string[] SparseCells(Match row, long line)
    {
        // What is left out is 0, which for a nominal attribute is its first value.
        string[] cells = [.. columns.Select(column => column.Categories.FirstOrDefault("0"))];
        foreach (Capture entry in row.Groups["entry"].Captures)
        {
            if (ArffCells.Split(entry.Value.Trim().Replace('\t', ' '), ' ') is not [string index, string value]
                || !int.TryParse(index, NumberStyles.None, CultureInfo.InvariantCulture, out int column)
                || column >= columns.Count)
            {
                string cause = $"{Words.Quote(entry.Value)} is not a column's number and a value.";
                throw new InputException(file, line, cause, "Write a sparse row as {0 name, 3 1.5}.");
            }

            cells[column] = value;
        }

        if (row.Groups["weight"].Success)
        {
            IgnoreWeight(line);
        }

        return cells;
    }

    private void IgnoreWeight(long line)
    {
        if (!_hasWeights)
        {
            _hasWeights = true;
            diagnostics.Warn(file, line, "the rows' weights are ignored.");
        }
    }

    [GeneratedRegex(",[ \t]*|\t *")]
    private static partial Regex CommaOrTab();

    [GeneratedRegex(
        """
        ^\{ (?> (?<entry> (?> '(?:\\.|[^'\\])*' | "(?:\\.|[^"\\])*" | [^,}] )+ ) ,? )* \}
        (?<weight> [,\s]* \{ [^}]* \} )? \s* (?: % | $ )
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex SparseRow();
}
