using System.Globalization;
using System.Text.RegularExpressions;
using Selector.Foundation;

namespace Selector.Scenarios.Sheets;

/// <summary>Reads the header of an ARFF file, and hands on its rows, dense or sparse.</summary>
internal static partial class ArffSheet
{
    private const int SampledRows = 20;

    // Weka also accepts tabs and blanks, and a spreadsheet may have put in semicolons.
    private static readonly char[] Delimiters = [';', '\t', ',', ' '];

    public static Sheet Parse(string file, string text, Findings findings)
    {
        (List<Column> columns, long dataLine) = ReadHeader(file, text, findings);
        IEnumerable<(long Number, string Text)> data = Lines(text).Where(line => line.Number > dataLine);
        string[] sample = [.. data.Take(SampledRows).Select(line => line.Text)];
        char delimiter = Delimiters.MaxBy(candidate => Fit(sample, candidate, columns.Count));
        IEnumerable<Row> rows = data.Select(line => RowOf(file, line.Number, line.Text, delimiter, columns.Count));
        return new Sheet(file, columns, rows.Where(row => row.Reach > 0), delimiter, findings);
    }

    private static (List<Column> Columns, long DataLine) ReadHeader(string file, string text, Findings findings)
    {
        List<Column> columns = [];
        long? title = null;
        foreach ((long number, string line) in Lines(text))
        {
            Match declaration = Declaration().Match(line);
            switch (declaration.Groups["keyword"].Value.ToUpperInvariant())
            {
                case "RELATION":
                    break;
                case "ATTRIBUTE":
                    columns.Add(new Column(NameIn(line, declaration), number));
                    break;
                case "DATA" when columns.Count > 0:
                    if (title is not null)
                    {
                        findings.Warn(file, title, "the text above the ARFF header is ignored.");
                    }

                    return (columns, number);
                case "" when columns.Count == 0:
                    title ??= number;
                    break;
                default:
                    string cause = $"{Words.Quote(line)} does not belong here in an ARFF header.";
                    throw new InputException(file, number, cause, "List each @ATTRIBUTE, then @DATA, then the rows.");
            }
        }

        throw columns.Count == 0
            ? new InputException(file, null, "there is no ARFF header.", "If this is a CSV file, end its name in .csv.")
            : new InputException(file, null, "there is no @DATA line.", "The file may be cut short: copy it again.");
    }

    private static string NameIn(string line, Match declaration)
    {
        // A spreadsheet puts quotes around a whole line that holds commas.
        string rest = line[declaration.Length..].Replace('\t', ' ').Trim();
        string name = ArffCells.Split(line[0] == '"' ? rest.Replace("\"\"", "\"") : rest, ' ')[0];
        return rest is ['\'' or '"', ..] ? name : name.Split('{')[0];
    }

    /// <summary>
    /// First the rows that split into the right number of cells count, and then the comma is preferred.
    /// </summary>
    private static (int Rows, bool IsComma) Fit(string[] sample, char delimiter, int columns) =>
        (sample.Count(line => ArffCells.Split(line, delimiter).Length == columns), delimiter == ',');

    private static Row RowOf(string file, long number, string line, char delimiter, int columns)
    {
        if (line is not ['{', .., '}'])
        {
            return new Row(number, ArffCells.Split(line, delimiter));
        }

        string[] cells = [.. Enumerable.Repeat("0", columns)];
        foreach (Match entry in SparseEntry().Matches(line[1..^1]))
        {
            if (ArffCells.Split(entry.Value.Trim(), ' ') is not [string index, string value]
                || !int.TryParse(index, NumberStyles.None, CultureInfo.InvariantCulture, out int column)
                || column >= columns)
            {
                string cause = $"{Words.Quote(entry.Value)} is not a column's number and a value.";
                throw new InputException(file, number, cause, "Write a sparse row as {0 name, 3 1.5}.");
            }

            cells[column] = value;
        }

        return new Row(number, cells);
    }

    /// <summary>The lines that are neither comments nor empty, not even as a spreadsheet writes an empty one.</summary>
    private static IEnumerable<(long Number, string Text)> Lines(string text)
    {
        using var reader = new StringReader(text);
        for (long number = 1; reader.ReadLine()?.Trim() is string line; number++)
        {
            if (line is not ['%', ..] && line.AsSpan().ContainsAnyExcept(",; \t"))
            {
                yield return (number, line);
            }
        }
    }

    [GeneratedRegex("^\"?@(?<keyword>[A-Za-z]+)")]
    private static partial Regex Declaration();

    [GeneratedRegex("""(?>'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[^,])+""")]
    private static partial Regex SparseEntry();
}
