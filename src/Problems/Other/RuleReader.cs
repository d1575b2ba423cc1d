using Selector.Foundation;

namespace Selector.Problems.Other;

/// <summary>
/// Tells by its exit code and by lines of its output what a solver claims. All of the rule must hold.
/// </summary>
internal sealed class RuleReader(OutputRule rule, bool awaitsExit) : ClaimReader
{
    private const int SmtErrorExitCode = 1;

    private readonly Transcript _printed = new(rule);
    private Transcript? _written;
    private Claim? _told;
    private bool _hasWrittenValue;
    private bool _isReadAnew;
    private bool _isAtRest;

    public override bool IsComplete => rule.ExitCodes.Count == 0 && !awaitsExit && HasMatch && !LacksValue
        && (rule.VerdictPattern is null ? rule.Pattern is not null : ClaimOf(Verdict) is { IsFinal: true });

    public override bool KeepsOutput => true;

    public override string? Remark =>
        _printed.Smt.ErrorBeforeAnswer is { } error ? $"it reported {error} before its answer, which is not believed"
        : _printed.Smt.HasSkippedBeforeAnswer ? "it said unsupported before that, so it may have skipped an assertion"
        : Word is { } word && Verdict is null ? $"its verdict is {Words.Quote(word)}, which tells nothing"
        : Kept.IsWhole ? null
        : Transcript.CutShort;

    private bool HasMatch => rule.Pattern is null || _printed.HasMatch || _written is { HasMatch: true };

    private string? Word => _written?.Verdict ?? _printed.Verdict;

    // A file that has had a value and now has none is being rewritten, so a printed value is not that of its solution.
    private decimal? Objective => _written?.Objective ?? (_hasWrittenValue ? null : _printed.Objective);

    private bool LacksValue => rule.ObjectivePattern is not null && Objective is null
        && Verdict is not (ClaimKind.Infeasible or ClaimKind.Unbounded);

    private Tail Kept => (_written ?? _printed).Kept;

    // MiniZinc ends a complete search with a line of equals signs.
    private ClaimKind? Verdict => Word?.Trim().Trim('=').ToUpperInvariant() switch
    {
        "SAT" or "SATISFIABLE" or "FEASIBLE" or "TRUE" or "YES" or "1" => ClaimKind.Feasible,
        "UNSAT" or "UNSATISFIABLE" or "INFEASIBLE" or "FALSE" or "NO" or "0" => ClaimKind.Infeasible,
        "OPTIMAL" or "OPTIMUM" or "OPTIMUM FOUND" => ClaimKind.Optimal,
        "" when Word.Contains('=') => ClaimKind.Optimal,
        "UNBOUNDED" => ClaimKind.Unbounded,
        _ => null,
    };

    public override void Read(ReadOnlySpan<byte> bytes)
    {
        _isAtRest = false;
        _printed.Read(bytes);
    }

    public override void Rest()
    {
        _isAtRest = true;
        _printed.Rest();
    }

    public override void ReadResult(IEnumerable<ReadOnlyMemory<byte>> pieces)
    {
        _written = new Transcript(rule);
        foreach (ReadOnlyMemory<byte> piece in pieces)
        {
            _written.Read(piece.Span);
        }

        _written.Rest();
        _hasWrittenValue |= _written.Objective is not null;
        _isReadAnew = true;
    }

    public override bool IsOrderly(int exitCode) => exitCode == 0 || rule.ExitCodes.Contains(exitCode);

    /// <summary>
    /// A value and its solution come on separate lines, so news waits for a pause in the output. The solver may have
    /// been suspended in mid-file, so the same value is reported again if its output has grown.
    /// </summary>
    public override Claim? TakeNews()
    {
        if (!_isAtRest || Objective is null || (Objective == _told?.Objective && !_isReadAnew))
        {
            return null;
        }

        _isReadAnew = false;
        string output = Kept.ToString();
        bool isNews = Objective != _told?.Objective
            || (output.Length > _told!.Output!.Length && output.StartsWith(_told.Output, StringComparison.Ordinal));
        return isNews ? _told = ClaimOf(ClaimKind.Feasible)! with { Output = output } : null;
    }

    public override Claim? Conclude(int? exitCode)
    {
        _printed.Rest(isEnd: exitCode >= 0);

        // A value without its newline may be cut short, unless the solver has never written one.
        _written?.Rest(isEnd: exitCode >= 0 || !_hasWrittenValue);

        // Only a solver that exits, and has never given a value, tells that the instance has no objective.
        if (LacksValue && (exitCode is not >= 0 || _hasWrittenValue))
        {
            return null;
        }

        // An SMT solver exits with 1 if any command failed, such as (get-model) after unsat.
        int? code = exitCode == SmtErrorExitCode && _printed.Smt.HasErrorAfterAnswer ? 0 : exitCode;
        bool isSolved = HasMatch
            && (rule.ExitCodes.Count == 0 || rule.ExitCodes.Any(own => own == exitCode || own == code));
        ClaimKind? kind = !isSolved ? null
            : rule.VerdictPattern is not null ? Verdict
            : rule is { ExitCodes.Count: 0, Pattern: null } ? null
            : Objective is null ? ClaimKind.Finished
            : ClaimKind.Optimal;
        Claim? claim = ClaimOf(kind ?? (Objective is null ? null : ClaimKind.Feasible));
        return claim is null || _printed.Smt.ErrorBeforeAnswer is not null
            ? null
            : claim with { Output = Kept.ToString() };
    }

    // Whole values are taken to be exact.
    private Claim? ClaimOf(ClaimKind? kind) => kind is null ? null : new Claim(kind.Value)
    {
        Objective = kind is ClaimKind.Feasible or ClaimKind.Optimal ? Objective : null,
        Sense = rule.ObjectivePattern is null ? Sense.None : rule.Maximises ? Sense.Maximise : Sense.Minimise,
        IsExact = Objective is { } value && decimal.IsInteger(value),
    };
}
