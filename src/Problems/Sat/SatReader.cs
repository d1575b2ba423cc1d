namespace Selector.Problems.Sat;

/// <summary>Reads a SAT solver's claim from its standard output, its result file and its exit code.</summary>
internal sealed class SatReader(int variableCount) : ClaimReader
{
    private const int SatisfiableExitCode = 10;
    private const int UnsatisfiableExitCode = 20;

    private readonly CompetitionOutput _printed = new(variableCount, isResultFile: false);
    private CompetitionOutput _written = new(variableCount, isResultFile: true);

    public override bool IsComplete =>
        Status == SatStatus.Unsatisfiable || (Status == SatStatus.Satisfiable && WithValues.HasAllValues);

    public override long MostResultBytes => (64L << 20) + (16L * variableCount);

    public override string? Contradiction => _written.Contradiction ?? _printed.Contradiction;

    private SatStatus Status => _written.Status != SatStatus.Unknown ? _written.Status : _printed.Status;

    private CompetitionOutput WithValues => _written.Assignment is not null ? _written : _printed;

    public override void Read(ReadOnlySpan<byte> bytes) => _printed.Read(bytes);

    public override void Rest() => _printed.Rest();

    public override void ReadResult(IEnumerable<ReadOnlyMemory<byte>> pieces)
    {
        _written = new CompetitionOutput(variableCount, isResultFile: true);
        foreach (ReadOnlyMemory<byte> piece in pieces)
        {
            _written.Read(piece.Span);
        }

        _written.Rest();
    }

    public override Claim? ConcludeSolution() => Conclude(SatisfiableExitCode);

    public override Claim? Conclude(int? exitCode)
    {
        _printed.EndLine();
        _written.EndLine();

        // An exit code alone is not taken for "unsatisfiable", which nothing here can check.
        return (Status, _printed.Hint, exitCode) switch
        {
            (SatStatus.Unsatisfiable, _, _) or (SatStatus.Unknown, SatStatus.Unsatisfiable, UnsatisfiableExitCode) =>
                new Claim(ClaimKind.Infeasible),
            (SatStatus.Satisfiable, _, _) or (_, _, SatisfiableExitCode) =>
                new Claim(ClaimKind.Feasible) { Solution = WithValues.Assignment },
            _ => null,
        };
    }
}
