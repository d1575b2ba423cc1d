using CsvHelper;
using Selector.Foundation;
using Selector.Scenarios.Reading.Columns;

namespace Selector.Scenarios.Sheets;

/// <summary>Finds the separator and the header of a CSV file, as scripts and spreadsheets save it.</summary>
internal static class CsvSheet
{
    private const int SampledRows = 40;

    // Where two fit equally, the earlier wins: decimal commas can make a file of semicolons look like one of commas.
    private const string Delimiters = "\t;,|";

    public static Sheet Parse(string file, string text, Diagnostics diagnostics)
    {
        char delimiter = Delimiters.MaxBy(candidate => RowsThatAgree(Sample(text, candidate)));
        Row[] sample = Sample(text, delimiter);
        if (RowsThatAgree(sample) == 0)
        {
            const string Cause = "this is not a table: no commas, semicolons or tabs separate its columns.";
            throw new InputException(file, 1, Cause, "Save it as CSV, with a header and the instances' names first.");
        }

        ColumnHeader[] columns = StackedHeader.Of(sample) ?? PlainHeader(file, sample, diagnostics);
        long line = columns[0].Line;

        // Files that were joined end to end repeat their header.
        List<string[]> others = [.. sample.Where(row => row.Line == line).Select(row => row.Cells)];
        if (!Heading.Of(columns[0].Name).MayBeMeasure)
        {
            others.AddRange(Summaries(file, text, delimiter, [.. sample.Where(row => row.Line > line)], diagnostics));
        }

        IEnumerable<Row> rows = Records(text, delimiter)
            .Where(row => row.Line > line && !others.Exists(cells => cells.AsSpan().SequenceEqual(row.Cells)));
        return new Sheet(file, columns, rows, delimiter, diagnostics);
    }

    /// <summary>Whether a file begins with rows that have one number of cells, and not as TOML does.</summary>
    public static bool Begins(string path)
    {
        using FileStream file = InputFile.Open(path);
        byte[] start = new byte[1 << 16];
        int length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        string text = TextFile.Decode(start.AsSpan(0, length));
        return !text.Contains('\0') && !text.Contains("[[") && Delimiters.Any(delimiter =>
            Sample(text, delimiter) is var sample && RowsThatAgree(sample) >= Math.Max(2, sample.Length - 2));
    }

    private static ColumnHeader[] PlainHeader(string file, Row[] sample, Diagnostics diagnostics)
    {
        Row header = HeaderOf(sample);
        if (header.Cells.Skip(1).FirstOrDefault(cell => IsFraction(cell) && !IsRenamed(cell, header)) is { } number)
        {
            string cause = $"this row holds numbers, such as {Words.Quote(number)} in column "
                + $"{Words.Number(Array.IndexOf(header.Cells, number) + 1)}, and no header above it names all columns.";
            throw new InputException(file, header.Line, cause, "Start with a row that names each column.");
        }

        if (sample[0].Line < header.Line)
        {
            string cause = $"the header is taken to be line {Words.Number(header.Line)}; what is above it is ignored.";
            diagnostics.Warn(file, sample[0].Line, cause);
        }

        return [.. header.Cells.Take(header.Reach).Select(name => new ColumnHeader(name, header.Line))];
    }

    private static bool IsFraction(string cell) => cell.AsSpan().ContainsAny('.', ',') && Numeral.IsNumber(cell);

    // pandas names the second of two columns "-" as "-.1", which looks like a number.
    private static bool IsRenamed(string cell, Row header) =>
        cell.Split('.') is [("-" or "+") and var first, _] && header.Cells.Contains(first);

    /// <summary>The summary rows, such as "Total", at the top and the bottom of the table.</summary>
    private static string[][] Summaries(string file, string text, char delimiter, Row[] first, Diagnostics diagnostics)
    {
        List<Row> found = [.. first.TakeWhile(row => SummaryRows.IsNameOfOne(row[0]))];
        for (int end = text.Length, start; end > 0 && found.Count < SampledRows; end = start)
        {
            start = text.AsSpan(0, end).TrimEnd(" \t\r\n,;|").LastIndexOfAny('\r', '\n') + 1;
            if (Records(text[start..end], delimiter).FirstOrDefault() is not { } row || start == 0
                || !SummaryRows.IsNameOfOne(row[0]))
            {
                break;
            }

            found.Add(row);
        }

        if (found.Count > 0)
        {
            string names = Words.List([.. found.Select(row => row[0]).Distinct()]);
            diagnostics.Warn(file, null, $"what sums up the other rows is no instance, and is ignored: {names}.");
        }

        return [.. found.Select(row => row.Cells)];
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
