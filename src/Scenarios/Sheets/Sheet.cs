using Selector.Foundation;

namespace Selector.Scenarios.Sheets;

/// <summary>A column's name, and the line that declares it.</summary>
internal sealed record Column(string Name, long Line);

/// <summary>A row's cells as text, and the line on which it starts.</summary>
internal readonly record struct Row(long Line, string[] Cells)
{
    /// <summary>The number of cells up to the last one that holds something.</summary>
    public int Reach => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public string this[int column] => Cells[column];
}

/// <summary>
/// A table of text from an ARFF or CSV file. Everything that gives the cells a meaning starts from here.
/// </summary>
internal sealed class Sheet
{
    private readonly IEnumerable<Row> _rows;
    private readonly Findings _findings;
    private readonly Lazy<char> _decimalMark;

    /// <summary>Takes rows that are parsed anew each time they are enumerated, and so need no memory.</summary>
    public Sheet(string file, IReadOnlyList<Column> columns, IEnumerable<Row> rows, char delimiter, Findings findings)
    {
        if (columns.Count > ScenarioLimits.Columns)
        {
            string cause = $"it has more than {Words.Count(ScenarioLimits.Columns, "column")}, which is the limit.";
            throw new InputException(file, columns[^1].Line, cause, "Keep fewer columns.");
        }

        (File, Columns, _rows, _findings) = (file, columns, rows, findings);
        InstanceColumn = Find("instanceid", "instance", "instancename", "filename", "benchmark", "problem") ?? 0;
        RepetitionColumn = Find("repetition");
        SolverColumn = Find("algorithm", "solver", "algorithmid", "algorithmname", "solvername", "algo");
        _decimalMark = new Lazy<char>(() => DecimalMark.Of(this, rows, delimiter, findings));
    }

    public string File { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The column of the instances' names. AutoFolio's tables have it first, without a heading.</summary>
    public int InstanceColumn { get; }

    public int? RepetitionColumn { get; }

    public int? SolverColumn { get; }

    public static Sheet Read(string path, Findings findings)
    {
        string text = SheetText.Read(path, ScenarioLimits.TableBytes);
        return Parse(path, text, findings);
    }

    public static Sheet Parse(string file, string text, Findings findings) =>
        file.EndsWith(".arff", StringComparison.OrdinalIgnoreCase)
            ? ArffSheet.Parse(file, text, findings)
            : CsvSheet.Parse(file, text, findings);

    /// <summary>The column whose name has the first of these keys that any has. See <see cref="Keyword.Of"/>.</summary>
    public int? Find(params ReadOnlySpan<string> keys)
    {
        string[] present = [.. Columns.Select(column => Keyword.Of(column.Name))];
        foreach (string key in keys)
        {
            if (Array.IndexOf(present, key) is >= 0 and int column)
            {
                return column;
            }
        }

        return null;
    }

    /// <summary>The named columns beside those of the instance and the repetition. No name may occur twice.</summary>
    public int[] DataColumns()
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        List<int> data = [];
        foreach ((int i, (string name, long line)) in Columns.Index())
        {
            if (name.Length == 0 && i != InstanceColumn)
            {
                _findings.Warn(File, line, $"column {Words.Number(i + 1)} has no name, and is ignored.");
            }
            else if (!seen.Add(name))
            {
                _findings.Error(File, line, $"two columns are named {Words.Quote(name)}.", "Rename or remove one.");
            }
            else if (i != InstanceColumn && i != RepetitionColumn)
            {
                data.Add(i);
            }
        }

        return [.. data];
    }

    /// <summary>The data columns, without those that hold only words, such as remarks or a family's name.</summary>
    /// <param name="isValue">Tells the words that stand for a value.</param>
    public int[] ValueColumns(Predicate<string>? isValue = null)
    {
        int[] columns = DataColumns();
        List<int> withoutValues = [.. columns];
        HashSet<int> withWords = [];
        bool IsValue(string cell) => char.IsDigit(cell[0]) || Numeral.IsNumber(cell) || isValue?.Invoke(cell) == true;
        IEnumerable<Row> whole = _rows.Where(row => row.Cells.Length >= Columns.Count);
        foreach (Row row in whole.TakeWhile(_ => withoutValues.Count > 0))
        {
            bool IsFilled(int column) => !Numeral.IsMissing(row[column]);
            withoutValues.RemoveAll(column => IsFilled(column) && IsValue(row[column]));
            withWords.UnionWith(withoutValues.Where(IsFilled));
        }

        int[] words = [.. withoutValues.Where(withWords.Contains)];
        if (words.Length > 0)
        {
            string names = Words.List([.. words.Select(column => Columns[column].Name)]);
            _findings.Warn(File, Columns[words[0]].Line, $"a column that holds no numbers is ignored: {names}.");
        }

        return [.. columns.Except(words)];
    }

    /// <summary>The rows that have a cell for each column and name an instance. The others are reported.</summary>
    public IEnumerable<Row> Rows()
    {
        foreach (Row row in _rows)
        {
            _findings.Cancellation.ThrowIfCancellationRequested();
            if (row.Cells.Length < Columns.Count)
            {
                Error(row, Misfit(row.Cells.Length), "Complete it, with ? for a missing value, and check its quotes.");
            }
            else if (row.Reach > Columns.Count)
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

    public bool TryNumber(string cell, out double value) => Numeral.TryParse(cell, _decimalMark, out value);

    public void Error(Row row, string cause, string remedy) => _findings.Error(File, row.Line, cause, remedy);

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
