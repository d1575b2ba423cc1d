using CsvHelper;
using Selector.Foundation;

namespace Selector.Scenarios.Sheets;

/// <summary>Finds the separator and the header of a CSV file, as scripts and spreadsheets save it.</summary>
internal static class CsvSheet
{
    private const int SampledRows = 40;

    // Where two fit equally, the earlier wins: decimal commas can make a file of semicolons look like one of commas.
    private const string Delimiters = "\t;,|";

    public static Sheet Parse(string file, string text, Findings findings)
    {
        char delimiter = Delimiters.MaxBy(candidate => RowsThatAgree(Sample(text, candidate)));
        Row[] sample = Sample(text, delimiter);
        if (RowsThatAgree(sample) == 0)
        {
            const string Cause = "this is not a table: no commas, semicolons or tabs separate its columns.";
            throw new InputException(file, 1, Cause, "Save it as CSV, with a header and the instances' names first.");
        }

        Row header = HeaderOf(sample);
        if (header.Cells.Skip(1).Any(cell => cell.AsSpan().ContainsAny('.', ',') && Numeral.IsNumber(cell)))
        {
            const string Cause = "this row holds numbers, and no header above it names all of its columns.";
            throw new InputException(file, header.Line, Cause, "Start with a row that names each column.");
        }

        if (sample[0].Line < header.Line)
        {
            string cause = $"the header is taken to be line {Words.Number(header.Line)}; what is above it is ignored.";
            findings.Warn(file, sample[0].Line, cause);
        }

        // Files that were joined end to end repeat their header.
        string[] totals = Totals(file, text, delimiter, findings);
        IEnumerable<Row> rows = Records(text, delimiter).Where(row =>
            row.Line > header.Line && !row.Cells.SequenceEqual(header.Cells) && !row.Cells.SequenceEqual(totals));
        Column[] columns = [.. header.Cells.Take(header.Reach).Select(name => new Column(name, header.Line))];
        return new Sheet(file, columns, rows, delimiter, findings);
    }

    /// <summary>The cells of the last row if it sums up the others, and else none.</summary>
    private static string[] Totals(string file, string text, char delimiter, Findings findings)
    {
        int start = text.AsSpan().TrimEnd(" \t\r\n,;|").LastIndexOfAny('\r', '\n') + 1;
        string[] last = Records(text[start..], delimiter).Select(row => row.Cells).FirstOrDefault([""]);
        if (Keyword.Of(last[0]) is not ("total" or "totals" or "sum" or "mean" or "average"))
        {
            return [];
        }

        findings.Warn(file, null, $"the last row, {Words.Quote(last[0])}, is taken to be no instance, and is ignored.");
        return last;
    }

    private static Row[] Sample(string text, char delimiter) =>
    [
        .. Records(text, delimiter)
            .SkipWhile(row => row[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            .Take(SampledRows),
    ];

    private static int RowsThatAgree(Row[] sample) => sample
        .Where(row => row.Reach > 1)
        .CountBy(row => row.Cells.Length)
        .Select(width => width.Value)
        .DefaultIfEmpty()
        .Max();

    /// <summary>The first row that is as wide as most. Narrower ones above it are a title.</summary>
    private static Row HeaderOf(Row[] sample)
    {
        int width = sample.Where(row => row.Reach > 1).CountBy(row => row.Reach).MaxBy(w => (w.Value, w.Key)).Key;
        int first = Array.FindIndex(sample, row => row.Reach >= width);
        if (first == 0 || !HoldsValues(sample[first]) || sample[first - 1].Reach < 2)
        {
            bool isTitle = !HoldsValues(sample[first]) && sample.Skip(first + 1).Take(1).Any(NamesTheInstances);
            return sample[isTitle ? first + 1 : first];
        }

        // R's write.table leaves out the heading of the row names, and the separator after it.
        Row above = sample[first - 1];
        bool lacksFirstHeading = above.Cells.Length == width - 1 && !NamesTheInstances(above);
        return lacksFirstHeading ? above with { Cells = ["", .. above.Cells] } : above;
    }

    private static bool NamesTheInstances(Row row) => Keyword.Of(row[0]) is "" or "instance" or "instanceid"
        && row.Reach > 1 && !HoldsValues(row) && (row[0].Length == 0 || char.IsLetter(row[0][0]));

    private static bool HoldsValues(Row row) =>
        row.Cells.Skip(1).Any(cell => cell.Length > 0 && Numeral.IsNumber(cell));

    private static IEnumerable<Row> Records(string text, char delimiter)
    {
        var options = new CsvReaderOptions
        {
            Separator = delimiter,
            HasHeader = false,
            TrimWhitespace = true,
            WhitespaceCharacters = " ",
            TrackLineNumbers = true,
        };
        using CsvReader reader = CsvReader.Create(new StringReader(text), options);
        while (reader.Read())
        {
            var row = new Row(reader.LineNumber, Array.ConvertAll(reader.Current.ToArray(), CsvText.Unguard));
            if (!row.Cells.All(string.IsNullOrWhiteSpace))
            {
                yield return row;
            }
        }
    }
}
