using Selector.Foundation;

namespace Selector.Problems.Mip;

/// <summary>Reads a MIP solver's claim from its standard output and its result file, which takes precedence.</summary>
internal sealed class MipReader : ClaimReader
{
    private readonly MipInstance _instance;
    private readonly bool _isCopy;
    private readonly MipTranscript _printed;
    private readonly MipTranscript _logged;
    private MipTranscript? _written;

    public MipReader(MipInstance instance, bool isCopy)
    {
        (_instance, _isCopy, _printed) = (instance, isCopy, new MipTranscript(instance, isCopy, isFile: false));

        // The log has a transcript of its own, since a printed line may come in the middle of one of its solutions.
        _logged = new MipTranscript(instance, isCopy, isFile: false);
    }

    /// <summary>Reads a result file that is no text, given what was printed.</summary>
    public Action<byte[], MipTranscript, MipTranscript>? ReadBinary { get; init; }

    /// <summary>
    /// Most solvers give their verdict before their solution, so only their exit tells that all has come.
    /// </summary>
    public override bool IsComplete => false;

    public override string? Contradiction => _written?.Contradiction ?? _printed.Contradiction;

    internal override Problem? Unread => _written?.Unread;

    private MipTranscript Latest => _logged.Solution is null ? _printed : _logged;

    public override void Read(ReadOnlySpan<byte> bytes) => _printed.Lines.Read(bytes);

    public override void ReadLog(ReadOnlySpan<byte> bytes) => _logged.Lines.Read(bytes);

    public override void ReadResult(IEnumerable<ReadOnlyMemory<byte>> pieces)
    {
        _written = new MipTranscript(_instance, _isCopy, isFile: true);
        if (ReadBinary is not null)
        {
            ReadBinary([.. pieces.SelectMany(piece => piece.ToArray())], _printed, _written);
            return;
        }

        _written.Lines.Read(pieces);
        _written.Lines.EndLine();
    }

    public override bool IsOrderly(int exitCode) => exitCode is 0 or 10 or 20 or 30;

    public override Claim? TakeNews()
    {
        bool hasNews = _printed.HasNews || _logged.HasNews;
        (_printed.HasNews, _logged.HasNews) = (false, false);
        return hasNews ? InUsersUnits(ClaimOf(verdict: null, Latest)) : null;
    }

    public override Claim? ConcludeSolution() => Conclude(exitCode: 0);

    public override Claim? Conclude(int? exitCode)
    {
        if (exitCode is not >= 0)
        {
            return InUsersUnits(ClaimOf(verdict: null, Latest));
        }

        _printed.Lines.EndLine();
        _printed.EndSolution();
        _written?.EndSolution();
        MipTranscript last = _written?.Solution is null ? Latest : _written;
        Claim? claim = ClaimOf(_written?.Verdict ?? _printed.Verdict, last);
        claim = claim is { IsFeasible: true, Objective: null } ? claim with { Objective = _printed.Announced } : claim;

        // With a wide gap among its parameters, a solver calls optimal what its own bound does not prove.
        bool hasGap = _isCopy && claim is { Kind: ClaimKind.Optimal, Objective: { } value, Bound: { } bound }
            && Math.Abs(value - bound) > 1e-3m * Math.Max(1, Math.Abs(value));
        return InUsersUnits(hasGap ? claim! with { Kind = ClaimKind.Feasible } : claim);
    }

    private Claim? InUsersUnits(Claim? claim) => _isCopy && claim is not null ? _instance.Copy.Restore(claim) : claim;

    private Claim? ClaimOf(ClaimKind? verdict, MipTranscript solved) =>
        (verdict ?? (solved.Solution is not null ? ClaimKind.Feasible : ClaimKind.Partial)) switch
        {
            ClaimKind.Partial when _printed.Bound is null => null,
            (ClaimKind.Infeasible or ClaimKind.Unbounded) and var kind => new Claim(kind),
            var kind => new(kind) { Solution = solved.Solution, Objective = solved.Objective, Bound = _printed.Bound },
        };
}
