using System.Globalization;
using Selector.Cnf;

namespace Selector.Problems.MaxSat;

/// <summary>
/// Reads a MaxSAT solver's <c>o</c>, <c>s</c> and <c>v</c> lines, with values as one string of 0 and 1 or as literals,
/// and toulbar2's log. A variable without a value is false.
/// </summary>
internal sealed class MaxSatReader : ClaimReader
{
    private readonly MaxSatInstance _instance;
    private readonly TextLines _lines;
    private ClaimKind? _status;
    private decimal? _said;
    private decimal? _bound;
    private Assignment? _whole;
    private bool _hasNews;
    private bool _expectsBareValues;

    // The assignment that is being printed, its values so far, and whether they come as a string.
    private Assignment? _open;
    private int _count;
    private bool _isString;

    public MaxSatReader(MaxSatInstance instance) =>
        (_instance, _lines) = (instance, new TextLines(Hear, Longest(instance)));

    /// <summary>
    /// Whether the cost of a solution that is not optimal may be printed too high. A solver that sums the weights of
    /// its true relaxation variables can count a clause that is in fact satisfied.
    /// </summary>
    public bool MayOverstate { get; init; }

    // The status may come before the last assignment.
    public override bool IsComplete => _status == ClaimKind.Infeasible
        || (_status == ClaimKind.Optimal && _open is null && _whole is not null && _instance.CostOf(_whole) == _said);

    public override void Read(ReadOnlySpan<byte> bytes) => _lines.Read(bytes);

    public override void ReadResult(IEnumerable<ReadOnlyMemory<byte>> pieces)
    {
        var lines = new TextLines(Hear, Longest(_instance));
        _open = null;
        lines.Read(pieces);
        lines.EndLine();
    }

    public override bool IsOrderly(int exitCode) => exitCode is 0 or 10 or 20 or 30;

    public override Claim? TakeNews()
    {
        (bool hasNews, _hasNews) = (_hasNews, false);
        return hasNews ? SoFar() : null;
    }

    public override Claim? ConcludeSolution()
    {
        Close();
        return _whole is null ? null : new Claim(ClaimKind.Feasible) { Solution = _whole, Objective = _said };
    }

    public override Claim? Conclude(int? exitCode)
    {
        if (exitCode >= 0)
        {
            _lines.EndLine();
            Close();
        }

        // A solver that is cut short may have printed a cost but not yet its assignment.
        bool hasSaidAll = IsComplete || (exitCode >= 0 && _status is not null);
        bool isOverstated =
            MayOverstate && _status == ClaimKind.Feasible && _whole is not null && _instance.CostOf(_whole) < _said;
        return hasSaidAll
            ? new Claim(_status!.Value) { Solution = _whole, Objective = isOverstated ? null : _said, Bound = _bound }
            : SoFar();
    }

    private static int Longest(MaxSatInstance instance) => (int)Math.Min((12L * instance.Variables) + 4096, 1 << 30);

    private Claim? SoFar() => _whole is null && _bound is null
        ? null
        : new Claim(_whole is null ? ClaimKind.Partial : ClaimKind.Feasible) { Solution = _whole, Bound = _bound };

    private void Hear(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> rest = line;
        ReadOnlySpan<byte> first = TextLines.NextWord(ref rest);
        rest = TextLines.Trimmed(rest);
        if (first is [(byte)'v'] || (_expectsBareValues && first is [(byte)'0' or (byte)'1']))
        {
            HearValues(first is [(byte)'v'] ? rest : line, isBare: first is not [(byte)'v']);
            return;
        }

        if (first is [(byte)'o' or (byte)'s'])
        {
            Close();
        }

        if (first is [(byte)'o'])
        {
            _said = TextLines.DecimalIn(TextLines.NextWord(ref rest)) ?? _said;
        }
        else if (first is [(byte)'s'])
        {
            _status = rest.StartsWith("OPTIM"u8) ? ClaimKind.Optimal
                : rest.StartsWith("UNSAT"u8) ? ClaimKind.Infeasible
                : rest.StartsWith("SAT"u8) ? ClaimKind.Feasible
                : null;
        }
        else if (first is [(byte)'c'] && rest.StartsWith("bound "u8))
        {
            HearBound(rest["bound ".Length..]);
        }
        else
        {
            HearToulbar2(line);
        }
    }

    private void HearToulbar2(ReadOnlySpan<byte> line)
    {
        if (line.StartsWith("New solution: "u8) || line.StartsWith("Optimum: "u8))
        {
            _expectsBareValues = line[0] == 'N';
            _status = _expectsBareValues ? _status : ClaimKind.Optimal;
            line = line[(line.IndexOf((byte)':') + 1)..];
            _said = TextLines.DecimalIn(TextLines.NextWord(ref line));
        }
        else if (line.StartsWith("No solution in "u8) || line.StartsWith("No solution found by initial"u8))
        {
            _status = ClaimKind.Infeasible;
        }
        else if (line.StartsWith("Optimality gap: ["u8) && line.IndexOf((byte)',') is > 0 and int comma)
        {
            HearBound(line["Optimality gap: [".Length..comma]);
        }
    }

    private void HearBound(ReadOnlySpan<byte> number)
    {
        _bound = TextLines.DecimalIn(number) ?? _bound;
        _hasNews = true;
    }

    private void HearValues(ReadOnlySpan<byte> values, bool isBare)
    {
        if (_open is null)
        {
            // clasp may end its literals with a 0 on a line of its own.
            bool isEnd = _instance.Variables > 1 && (values.IsEmpty || (values is [(byte)'0'] && _whole is not null));
            if (isEnd || (!isBare && AreAllBeyond(values)))
            {
                return;
            }

            (_open, _count, _expectsBareValues) = (new Assignment(Math.Max(1, _instance.Variables)), 0, false);
            _isString = isBare || !values.ContainsAnyExcept((byte)'0', (byte)'1');
        }

        bool hasEnded = _isString ? TakeString(values, _open) : TakeLiterals(values, _open);
        if (hasEnded)
        {
            Close();
        }
    }

    // Whether a line holds only the solver's auxiliary variables, which some print after the instance's own.
    private bool AreAllBeyond(ReadOnlySpan<byte> values)
    {
        bool areBeyond = _whole is not null && values.ContainsAnyExcept((byte)'0', (byte)'1');
        while (areBeyond && int.TryParse(TextLines.NextWord(ref values), CultureInfo.InvariantCulture, out int literal))
        {
            areBeyond = literal == 0 || Math.Abs((long)literal) > _instance.Variables;
        }

        return areBeyond;
    }

    private bool TakeString(ReadOnlySpan<byte> values, Assignment assignment)
    {
        foreach (byte letter in values)
        {
            if (letter is (byte)'0' or (byte)'1')
            {
                _count++;
                assignment.TrySet(letter == '1' ? _count : -_count);
            }
        }

        return _count >= _instance.Variables;
    }

    private bool TakeLiterals(ReadOnlySpan<byte> values, Assignment assignment)
    {
        int literal;
        while (int.TryParse(TextLines.NextWord(ref values), CultureInfo.InvariantCulture, out literal) && literal != 0)
        {
            assignment.TrySet(literal);
            _count += literal >= -_instance.Variables && literal <= _instance.Variables ? 1 : 0;
        }

        return _count >= _instance.Variables;
    }

    private void Close()
    {
        if (_open is not null)
        {
            for (int variable = 1; variable <= _open.VariableCount; variable++)
            {
                _open.TrySet(-variable);
            }

            (_whole, _open, _hasNews) = (_open, null, true);
        }
    }
}
