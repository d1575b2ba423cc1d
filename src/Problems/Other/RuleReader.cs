using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Selector.Foundation;

namespace Selector.Problems.Other;

/// <summary>Tells by its exit code or by a line of its output whether a solver has finished. Both must hold.</summary>
[Experimental(Seam.Id)]
public sealed class RuleReader : ClaimReader
{
    private const int SmtErrorExitCode = 1;

    private readonly IReadOnlyList<int> _exitCodes;
    private readonly Regex? _pattern;
    private readonly Transcript _printed;
    private Transcript? _written;

    /// <summary>Prepares for one run.</summary>
    /// <param name="exitCodes">The exit codes that mean success; empty where any will do.</param>
    /// <param name="pattern">A regular expression that some line matches; null where none need match.</param>
    /// <exception cref="InputException">The pattern has a <see cref="FaultIn">fault</see>.</exception>
    public RuleReader(IReadOnlyList<int> exitCodes, string? pattern)
    {
        _exitCodes = exitCodes;
        _pattern = pattern is null ? null : LinePattern.Compile(pattern);
        _printed = new Transcript(_pattern);
    }

    /// <inheritdoc/>
    public override bool IsComplete => _exitCodes.Count == 0 && HasMatch;

    /// <inheritdoc/>
    public override bool KeepsOutput => true;

    /// <inheritdoc/>
    public override string? Remark =>
        _printed.Smt.ErrorBeforeAnswer is { } error ? $"it reported {error} before its answer, which is not believed"
        : Kept.IsWhole ? null
        : $"its output is cut short: only the last {Transcript.MostBytesKept >> 20} MB are kept";

    private bool HasMatch => _printed.HasMatch || _written is { HasMatch: true };

    private Tail Kept => (_written ?? _printed).Kept;

    /// <summary>Why a text cannot serve as a pattern; null if it can.</summary>
    public static Problem? FaultIn(string pattern)
    {
        try
        {
            LinePattern.Compile(pattern);
            return null;
        }
        catch (InputException refusal)
        {
            return refusal.Problem;
        }
    }

    /// <inheritdoc/>
    public override void Read(ReadOnlySpan<byte> bytes) => _printed.Read(bytes);

    /// <inheritdoc/>
    public override void Rest() => _printed.Rest();

    /// <inheritdoc/>
    public override void ReadResult(IEnumerable<ReadOnlyMemory<byte>> pieces)
    {
        ArgumentNullException.ThrowIfNull(pieces);
        _written = new Transcript(_pattern);
        foreach (ReadOnlyMemory<byte> piece in pieces)
        {
            _written.Read(piece.Span);
        }

        _written.Rest();
    }

    /// <inheritdoc/>
    public override bool IsOrderly(int exitCode) => exitCode == 0 || _exitCodes.Contains(exitCode);

    /// <inheritdoc/>
    public override Claim? Conclude(int? exitCode)
    {
        _printed.Rest();

        // An SMT solver exits so if any command failed, such as (get-model) after unsat.
        int? code = exitCode == SmtErrorExitCode && _printed.Smt.HasErrorAfterAnswer ? 0 : exitCode;
        bool hasEndedWell = _exitCodes.Count == 0 || _exitCodes.Any(listed => listed == exitCode || listed == code);
        return hasEndedWell && (_pattern is null || HasMatch) && _printed.Smt.ErrorBeforeAnswer is null
            ? new Claim(ClaimKind.Finished) { Output = Kept.ToString() }
            : null;
    }
}
