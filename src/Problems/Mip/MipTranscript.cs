using System.Text;
using Selector.Foundation;
using static Selector.Problems.Mip.MipDraft;

namespace Selector.Problems.Mip;

/// <summary>
/// What one stream of a MIP solver has said so far. It knows MIPLIB's solutions, <c>s</c> and <c>o</c> lines, and the
/// dialects of the well-known solvers. A variable without a value is 0.
/// </summary>
/// <param name="instance">The program.</param>
/// <param name="isCopy">Whether the solver has read the <see cref="MpsCopy"/>.</param>
/// <param name="isFile">Whether it is a file that holds a solution and nothing else.</param>
internal sealed class MipTranscript(MipInstance instance, bool isCopy, bool isFile)
{
    private const int LineBesideName = 1 << 16;

    private const string FormsRead = "Give a name and a value on each line, or a solution as Gurobi, SCIP, CBC, "
        + "glpsol --write or HiGHS's styles 0, 2 and 4 write it.";

    private double[]? _open;
    private decimal? _openObjective;
    private bool _hasHead;
    private int _valuesGiven;
    private int? _valuesDue;
    private bool _hasIndices;

    // Whether all that is open is lines such as "o 5", which may be a column o's value or the search's progress.
    private bool _mayBeProgress;

    // A file's first line that was not understood, since the solution began.
    private Problem? _foreign;
    private Problem? _refusal;

    /// <summary>Takes the stream's bytes.</summary>
    public TextLines Lines =>
        field ??= new TextLines(Hear, (int)Math.Min(Array.MaxLength, LineBesideName + (3L * instance.Names.Longest)));

    /// <summary>Optimal, infeasible or unbounded, or null.</summary>
    public ClaimKind? Verdict { get; set; }

    /// <summary>The last solution that has come whole.</summary>
    public double[]? Solution { get; private set; }

    /// <summary>What is said to be its value.</summary>
    public decimal? Objective { get; private set; }

    /// <summary>The value of the best solution, where that is said apart from any solution.</summary>
    public decimal? Announced { get; private set; }

    public decimal? Bound { get; private set; }

    public bool HasNews { get; set; }

    public string? Contradiction { get; set; }

    /// <summary>Why what was read from a file may not be what it says.</summary>
    public Problem? Unread =>
        _refusal ?? (_valuesGiven == 0 && Verdict is null or ClaimKind.Optimal ? _foreign : null);

    /// <summary>Whether the lines that look like values are something else, until the next solution begins.</summary>
    public bool IgnoresValues { get; set; }

    /// <summary>The number on the last line of CBC's solution as text; null outside one.</summary>
    public double? LastIndex { get; set; }

    /// <summary>The place of the dual bound among the cells of SCIP's table.</summary>
    public int? BoundCell { get; set; }

    /// <summary>Whether the relaxation is known to have an optimum.</summary>
    public bool IsBounded { get; set; }

    /// <summary>Whether HiGHS's file has come to its values.</summary>
    public bool IsPastStatus { get; set; }

    /// <summary>Whether all that follows is about a point that is no solution.</summary>
    public bool IgnoresRest { get; set; }

    public bool IsFile => isFile;

    /// <summary>The count of columns in the solver's file, if that is the user's.</summary>
    public int? OwnColumns => isCopy ? null : instance.Model.Columns.Count;

    public bool HasIntegers => instance.Model.Columns.Any(column => column.IsInteger || column.IsSemiContinuous);

    /// <summary>The rest of a line that begins so, without the blanks around it.</summary>
    public static bool After(ReadOnlySpan<byte> line, ReadOnlySpan<byte> start, out ReadOnlySpan<byte> rest)
    {
        rest = line.StartsWith(start) ? TextLines.Trimmed(line[start.Length..]) : default;
        return line.StartsWith(start);
    }

    public void BeginSolution(ReadOnlySpan<byte> objective)
    {
        (_open, _openObjective) = (new double[instance.Model.Columns.Count], ValueOf(objective));
        (_hasHead, _valuesGiven, _valuesDue, _hasIndices) = (true, 0, null, false);
        (IgnoresValues, _mayBeProgress, _foreign) = (false, false, null);
    }

    /// <summary>
    /// For CBC and GLPK, whose objective may differ from ours on the user's file: they have their own readings of
    /// its sense and of its constant's sign. The value is then worked out, where that can be done.
    /// </summary>
    public void BeginSolutionOfOwnReading(ReadOnlySpan<byte> objective) =>
        BeginSolution(isCopy || !instance.IsCheckable ? objective : []);

    /// <summary>Drops the values so far, which were something else.</summary>
    /// <param name="count">How many are to come, if the solver says so.</param>
    /// <param name="hasIndices">Whether each is followed by its column's number.</param>
    public void BeginValues(int? count = null, bool hasIndices = false)
    {
        decimal? objective = _openObjective;
        BeginSolution([]);
        (_openObjective, _valuesDue, _hasIndices) = (objective, count, hasIndices);
        (_refusal, Contradiction) = (null, null);
        if (count == 0)
        {
            EndSolution();
        }
    }

    /// <summary>Columns that only the copy has are passed over.</summary>
    public void Set(int column, double value)
    {
        if (double.IsNaN(value))
        {
            Contradiction ??= "it gives a value that is no number";
            Refuse("this value is no number.", "Check how the file was made.");
        }

        _open ??= new double[instance.Model.Columns.Count];
        if (column >= 0 && column < _open.Length)
        {
            _open[column] = value;
        }

        _valuesGiven++;
        if (--_valuesDue == 0)
        {
            EndSolution();
        }
    }

    public void EndSolution()
    {
        if (_open is not null && (isFile || !_mayBeProgress))
        {
            (Solution, Objective, HasNews) = (_open, _openObjective, true);
        }

        (_open, _openObjective, _valuesDue) = (null, null, null);
        (_hasHead, _hasIndices, _mayBeProgress) = (false, false, false);
    }

    public void Refuse(string cause, string remedy = FormsRead) =>
        _refusal ??= new Problem(null, Lines.Number, cause, remedy);

    /// <summary>Refuses a known but unsupported format. This replaces any earlier, vaguer refusal.</summary>
    public void RefuseForm(string cause, string remedy) =>
        (_refusal, IgnoresRest) = (new Problem(null, null, cause, remedy), isFile);

    public void Announce(ReadOnlySpan<byte> objective) => Announced = ValueOf(objective) ?? Announced;

    public void HearBound(ReadOnlySpan<byte> bound, decimal slack = 0)
    {
        // Solvers print 1e20 where they have no bound.
        bool isFinite = MipNumber.In(FirstWord(bound)) is { } number && double.IsFinite(number);
        decimal? value = isFinite ? ValueOf(bound) - (instance.Model.Sign * slack) ?? Bound : Bound;
        (HasNews, Bound) = (HasNews || value != Bound, value);
    }

    /// <summary>Takes "name value", where SCIP may add " (obj:…)". A name of fixed MPS may hold blanks.</summary>
    public bool TryValue(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> word = LastWord(ref line);
        bool hasRemark = word.StartsWith("(obj:"u8);
        word = hasRemark || _hasIndices ? LastWord(ref line) : word;
        if ((MipNumber.AsWritten(word) ?? (IsNan(word) ? double.NaN : null)) is not { } value)
        {
            return false;
        }

        // The first "=obj=" of a solution is its head, whatever the columns are called.
        int column = ColumnOf(line);
        if (column >= 0 && !(line.SequenceEqual("=obj="u8) && !hasRemark && (!_hasHead || _open![column] != 0)))
        {
            _mayBeProgress = line is [(byte)'o'] && (_open is null || _mayBeProgress);
            Set(column, value);
            return true;
        }

        // SCIP lists variables of its own among the program's, such as an indicator's slack.
        return hasRemark && (!isFile || instance.Model.Extensions != Extensions.None);
    }

    private static ReadOnlySpan<byte> FirstWord(ReadOnlySpan<byte> line) => TextLines.NextWord(ref line);

    private static ReadOnlySpan<byte> LastWord(scoped ref ReadOnlySpan<byte> line)
    {
        int start = line.LastIndexOfAny((byte)' ', (byte)'\t') + 1;
        ReadOnlySpan<byte> word = line[start..];
        line = TextLines.Trimmed(line[..start]);
        return word;
    }

    private static bool IsNan(ReadOnlySpan<byte> word) => Ascii.EqualsIgnoreCase(word.TrimStart("+-"u8), "nan"u8);

    private void Hear(ReadOnlySpan<byte> line)
    {
        line = TextLines.Trimmed(line);
        if (line.IsEmpty || IgnoresRest || (IgnoresValues ? IsPair(line) : TryValue(line) || TryValueAfterV(line))
            || HearOwn(line) || Highs.Hear(line, this) || Scip.Hear(line, this) || Cbc.Hear(line, this)
            || Glpk.Hear(line, this) || IgnoresValues)
        {
            return;
        }

        if (isFile)
        {
            HearForeign(line);
        }
        else if (line[0] != '#')
        {
            EndSolution();
        }

        static bool IsPair(ReadOnlySpan<byte> line) =>
            MipNumber.In(LastWord(ref line)) is not null && !line.Contains((byte)' ');
    }

    private bool TryValueAfterV(ReadOnlySpan<byte> line) => After(line, "v "u8, out line) && TryValue(line);

    /// <summary>
    /// Notes a file's line that no dialect understands. If it holds a value and were skipped, that variable would be 0,
    /// and a right solution would be refuted.
    /// </summary>
    private void HearForeign(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> rest = line;
        ReadOnlySpan<byte> first = TextLines.NextWord(ref rest);
        rest = TextLines.Trimmed(rest);
        bool isOneWord = rest.IndexOfAny((byte)' ', (byte)'\t') < 0;
        bool isComment = line[0] == '#' || first is [(byte)'c'];
        bool isLikeValue = isOneWord
            ? _open is not null || rest.ContainsAnyInRange((byte)'0', (byte)'9')
            : !isComment && "0123456789+-.=:"u8.Contains(rest[0]);
        ReadOnlySpan<byte> joined = first[..Math.Max(0, first.LastIndexOfAny(",;=:"u8))];
        if ((isLikeValue && ColumnOf(first) >= 0) || (_open is not null && ColumnOf(joined) >= 0))
        {
            Refuse($"{Shown(line)} is not a name and a number.");
        }
        else if (!isComment && instance.IsCheckable && MipNumber.In(TextLines.NextWord(ref rest)) is not null
            && (_hasIndices || TextLines.Trimmed(rest) is [] or [(byte)'(', ..]))
        {
            // After a line that was not understood, the name may be a row's.
            Contradiction ??= $"it gives a value to {Shown(first)}, which is no variable";
            _refusal ??= _foreign;
        }
        else if (!isComment)
        {
            _foreign ??= new Problem(null, Lines.Number, "this is no solution in a form that is read.", FormsRead);
        }
    }

    // HiGHS and SCIP write _ for a blank in a name.
    private int ColumnOf(ReadOnlySpan<byte> name)
    {
        int column = isCopy ? MpsCopy.ColumnOf(name) : instance.Names.Find(name);
        if (column >= 0 || isCopy || !name.Contains((byte)'_'))
        {
            return column;
        }

        byte[] spaced = name.ToArray();
        spaced.AsSpan().Replace((byte)'_', (byte)' ');
        return instance.Names.Find(spaced);
    }

    private bool HearOwn(ReadOnlySpan<byte> line)
    {
        if (After(line, "=obj="u8, out ReadOnlySpan<byte> rest) || After(line, "# Objective value ="u8, out rest))
        {
            // A file may give the objective after the values.
            double[]? earlier = isFile && !_hasHead && !_mayBeProgress ? _open : null;
            EndSolution();
            BeginSolution(rest);
            _open = earlier ?? _open;
            return true;
        }

        ClaimKind? verdict = line.StartsWith("s OPTIM"u8) ? ClaimKind.Optimal
            : line.StartsWith("s INFEASIBLE"u8) || line.StartsWith("s UNSAT"u8) || line.StartsWith("=infeas="u8)
                ? ClaimKind.Infeasible
            : line.StartsWith("s UNBOUNDED"u8) ? ClaimKind.Unbounded
            : null;
        if (After(line, "c bound "u8, out rest))
        {
            HearBound(rest);
        }
        else if (After(line, "o "u8, out rest))
        {
            Announce(rest);
        }
        else if (verdict is null && line is not [(byte)'s', (byte)' ', >= (byte)'A' and <= (byte)'Z', ..])
        {
            return false;
        }

        Verdict = verdict ?? Verdict;
        EndSolution();
        return true;
    }

    private decimal? ValueOf(ReadOnlySpan<byte> text) => MipNumber.AsWritten(FirstWord(text)) is { } value
        ? LinearModel.ToDecimal(isCopy ? instance.Model.Sign * value : value)
        : null;
}
