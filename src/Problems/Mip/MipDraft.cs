using Selector.Cnf.Dimacs;
using Selector.Foundation;

namespace Selector.Problems.Mip;

/// <summary>A program while its file is read, with the rules and the messages that both formats share.</summary>
internal sealed class MipDraft(string name)
{
    private readonly List<string?> _rowNames = [];
    private readonly List<(int Type, SetMembers Members, long Line)> _sets = [];
    private readonly Dictionary<int, long> _indicatorLines = [];

    public LinearModelBuilder Model { get; } = new();

    public List<Problem> Warnings { get; } = [];

    /// <summary>The line that is being read.</summary>
    public long Line { get; set; }

    public static string Shown(ReadOnlySpan<byte> word) => $"\"{ForeignFormat.Printable(word)}\"";

    public string Shown(int column) => Words.Quote(Model.Names[column]);

    /// <summary>Of the warnings with one remedy, only the first is kept.</summary>
    public void Warn(string cause, string remedy, long? line = null)
    {
        if (!Warnings.Exists(warning => warning.Remedy == remedy))
        {
            Warnings.Add(new Problem(name, line ?? Line, cause, remedy));
        }
    }

    public InputException Refusal(string cause, string remedy, long? line = null) =>
        new(name, Math.Max(1, line ?? Line), cause, remedy);

    public InputException SeveralObjectives() =>
        Refusal("it has several objectives.", "Give one, such as their weighted sum.");

    public double Number(ReadOnlySpan<byte> word)
    {
        // For infinity files write 1e20, Pyomo's 10E20, or 1e30 and more. Another number may be meant as it stands.
        const double UsualInfinity = 1e30;
        double value = MipNumber.AsWritten(word)
            ?? throw Refusal($"{Shown(word)} is not a number.", "Write one such as -1.5e3.");
        if (Math.Abs(value) is > LinearModel.Infinity and < UsualInfinity && !word.EndsWith("10E20"u8))
        {
            Warn($"{Shown(word)} counts as infinite.", "If it is meant to be finite, scale it to below 1e20.");
        }

        return MipNumber.Saturated(value);
    }

    public double Coefficient(ReadOnlySpan<byte> word) => Number(word) is var value && double.IsFinite(value)
        ? value
        : throw Refusal($"the coefficient {Shown(word)} is past the limit of 1e20.", "Scale the program.");

    /// <summary>A column that should be known by now. Writers do list unused ones, but so does a misspelling.</summary>
    public int KnownColumn(ReadOnlySpan<byte> word)
    {
        if (Model.Names.Find(word) is >= 0 and int known)
        {
            return known;
        }

        Warn($"{Shown(word)} first appears here, and is taken for a new variable.", "Check its spelling.");
        return Model.ColumnNamed(word);
    }

    public int AddRow(string? label, Row range)
    {
        _rowNames.Add(label);
        Model.Rows.Add(range);
        return Model.Rows.Count - 1;
    }

    /// <summary>Begins a special ordered set, whose members the caller adds.</summary>
    public SetMembers AddSet(ReadOnlySpan<byte> type)
    {
        _sets.Add(type is [(byte)'S' or (byte)'s', (byte)'1' or (byte)'2']
            ? (type[1] - '0', [], Line)
            : throw Refusal($"{Shown(type)} is no type of special ordered set.", "Write S1 or S2."));
        return _sets[^1].Members;
    }

    public void AddIndicator(int row, int column, double value, long line)
    {
        if (value is not (0 or 1) || !_indicatorLines.TryAdd(row, line))
        {
            throw Refusal("this is not an indicator.", "Give a row one condition: that a variable is 0, or 1.", line);
        }

        Model.Indicators.Add(new Indicator(row, column, (int)value));
    }

    /// <summary>Completes the special ordered sets and checks the indicators, once the whole file is read.</summary>
    public void Finish()
    {
        List<string?> rowNames = _rowNames;
        Model.RowName = row => row < rowNames.Count ? rowNames[row] : null;
        _sets.ForEach(set => FinishSet(set.Type, set.Members, set.Line));
        HashSet<int> quadraticRows = [.. Model.Products.Select(product => product.Row)];
        foreach ((int row, int column, _) in Model.Indicators)
        {
            if (!Model.Columns[column].IsBinary)
            {
                string cause = $"the indicator {Shown(column)} is not binary.";
                throw Refusal(cause, "Declare it binary.", _indicatorLines[row]);
            }

            if (quadraticRows.Contains(row))
            {
                string remedy = "Give the quadratic terms a variable and a row of their own.";
                throw Refusal("an indicator's row is not linear.", remedy, _indicatorLines[row]);
            }
        }
    }

    private void FinishSet(int type, SetMembers members, long line)
    {
        if (members.DistinctBy(member => member.Column).Count() < members.Count)
        {
            throw Refusal("this set has a variable twice.", "List each once.", line);
        }

        if (type == 2 && members.DistinctBy(member => member.Weight).Count() < members.Count)
        {
            Warn("this set has equal weights, which solvers order differently.", "The file's order counts.", line);
        }

        if (members.Count > 0)
        {
            Model.Sets.Add(new OrderedSet(type, [.. members.OrderBy(one => one.Weight).Select(one => one.Column)]));
        }
    }
}

/// <summary>The members of a special ordered set, as its file lists them.</summary>
internal sealed class SetMembers : List<(int Column, double Weight)>;
