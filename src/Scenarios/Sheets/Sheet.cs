using Selector.Foundation;

namespace Selector.Scenarios.Sheets;

/// <summary>
/// A table of text from an ARFF or CSV file. Everything that gives the cells a meaning starts from here.
/// </summary>
internal sealed class Sheet
{
    private readonly IEnumerable<Row> _rows;
    private readonly Diagnostics _diagnostics;
    private readonly Func<char> _findDecimalMark;
    private char? _decimalMark;

    /// <summary>Takes rows that are parsed anew each time they are enumerated, and so need no memory.</summary>
    public Sheet(
        string file,
        IReadOnlyList<ColumnHeader> columns,
        IEnumerable<Row> rows,
        char delimiter,
        Diagnostics diagnostics)
    {
        if (columns.Count > ScenarioLimits.Columns)
        {
            string cause = $"it has more than {Words.Count(ScenarioLimits.Columns, "column")}, which is the limit.";
            throw new InputException(file, columns[^1].Line, cause, "Keep fewer columns.");
        }

        (File, Columns, _rows, _diagnostics) = (file, columns, rows, diagnostics);
        InstanceColumn = Find("instanceid", "instance", "instancename", "filename", "benchmark", "problem") ?? 0;
        RepetitionColumn = Find("repetition");
        _findDecimalMark = () => _decimalMark ??= DecimalMark.Of(this, rows, delimiter, diagnostics);
    }

    public string File { get; }

    public IReadOnlyList<ColumnHeader> Columns { get; }

    /// <summary>The column of the instances' names. AutoFolio's tables have it first, without a heading.</summary>
    public int InstanceColumn { get; set; }

    /// <summary>Further columns that name the instances, as a hash does beside a file name.</summary>
    public IReadOnlyList<int> AliasColumns { get; set; } = [];

    public int? RepetitionColumn { get; }

    public int? SolverColumn { get; set; }

    /// <summary>The rows that have a cell for each column, for a first look. Nothing is reported.</summary>
    public IEnumerable<Row> WholeRows => _rows.Where(row => row.Cells.Length >= Columns.Count);

    /// <summary>Whether the format fixes the point as the decimal mark, so that 1.234 is not ambiguous.</summary>
    public bool PointIsDecimal { get; init; }

    /// <summary>Whether the last column is unused text, which may hold the separator without quotes.</summary>
    public bool EndsInRemark { get; set; }

    public static Sheet Read(string path, Diagnostics diagnostics)
    {
        var text = SheetText.Read(path, ScenarioLimits.TableBytes, diagnostics);
        return Containers.InnerName(path).EndsWith(".arff", StringComparison.OrdinalIgnoreCase)
            ? ArffSheet.Parse(path, text, diagnostics)
            : CsvSheet.Parse(path, text.ToString(), diagnostics);
    }

    /// <summary>The column that matches one of these keywords. Earlier keywords are preferred.</summary>
    public int? Find(params string[] keywords) => keywords
        .SelectMany(keyword => Columns.Index().Where(column => column.Item.Keyword == keyword))
        .Select(column => (int?)column.Index)
        .FirstOrDefault();

    /// <summary>The named columns beside those of the instance and the repetition. No name may occur twice.</summary>
    public List<int> DataColumns()
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        List<int> data = [];
        for (int i = 0; i < Columns.Count; i++)
        {
            (string name, long line) = Columns[i];
            if (name.Length == 0 && i != InstanceColumn)
            {
                _diagnostics.Warn(File, line, $"column {Words.Number(i + 1)} has no name, and is ignored.");
            }
            else if (!seen.Add(name))
            {
                _diagnostics.Error(File, line, $"two columns are named {Words.Quote(name)}.", "Rename or remove one.");
            }
            else if (i != InstanceColumn && i != RepetitionColumn && !AliasColumns.Contains(i))
            {
                data.Add(i);
            }
        }

        return data;
    }

    /// <summary>The data columns, without those that hold only words, such as remarks or a family's name.</summary>
    public List<int> ValueColumns()
    {
        List<int> columns = DataColumns();
        List<int> withoutValues = columns.FindAll(column => !Columns[column].IsCategorical);
        bool[] onlyWords = new bool[Columns.Count];
        static bool IsValue(string cell) => char.IsDigit(cell[0]) || Numeral.IsNumber(cell);
        foreach (Row row in WholeRows.TakeWhile(_ => withoutValues.Count > 0))
        {
            bool IsFilled(int column) => !Numeral.IsMissing(row[column]);
            withoutValues.FindAll(IsFilled).ForEach(column => onlyWords[column] = !IsValue(row[column]));
            withoutValues.RemoveAll(column => IsFilled(column) && !onlyWords[column]);
        }

        if (columns.FindAll(column => onlyWords[column]) is [int first, ..] words)
        {
            string names = Words.List(words.ConvertAll(column => Columns[column].Name));
            _diagnostics.Warn(File, Columns[first].Line, $"a column that holds no numbers is ignored: {names}.");
        }

        return columns.FindAll(column => !onlyWords[column]);
    }

    /// <summary>The rows that have a cell for each column and name an instance. The others are reported.</summary>
    public IEnumerable<Row> Rows()
    {
        foreach (Row row in _rows)
        {
            _diagnostics.Cancellation.ThrowIfCancellationRequested();
            if (row.Cells.Length < Columns.Count)
            {
                Error(row, Misfit(row.Cells.Length), "Complete it, with ? for a missing value, and check its quotes.");
            }
            else if (row.Reach > Columns.Count && !EndsInRemark)
            {
                Error(row, Misfit(row.Reach), "Put quotes around a name or number that holds the separator.");
            }
            else if (row[InstanceColumn].Length == 0)
            {
                Error(row, "the row names no instance.", "Name it, or remove the row.");
            }
            else
            {
                yield return row;
            }
        }
    }

    /// <summary>A cell's number, or NaN where it is missing. Any other text is reported.</summary>
    public double Number(Row row, int column)
    {
        if (TryNumber(row[column], out double value))
        {
            return value;
        }

        string cause = $"{Words.Quote(row[column])} in column {Words.Quote(Columns[column].Name)} is not a number.";
        Error(row, cause, "Write a number, or ? where it is missing.");
        return double.NaN;
    }

    public bool TryNumber(string cell, out double value) =>
        (PointIsDecimal && Numeral.TryPlain(cell, out value)) || Numeral.TryParse(cell, _findDecimalMark, out value);

    public void Error(Row row, string cause, string remedy) => _diagnostics.Error(File, row.Line, cause, remedy);

    /// <summary>Refuses a table of this size before it is allocated: a short file can imply a huge one.</summary>
    public void CheckSize(long instances, long columns, string noun)
    {
        if (instances * columns > ScenarioLimits.Cells)
        {
            string size = $"{Words.Count(instances, "instance")} by {Words.Count(columns, noun)}";
            string cause = $"{size} are more than the limit of {Words.Count(ScenarioLimits.Cells, "cell")}.";
            throw new InputException(File, null, cause, "Split the scenario.");
        }
    }

    private string Misfit(int cells) =>
        $"the row has {Words.Count(cells, "value")}, but the header has {Words.Count(Columns.Count, "column")}.";
}
