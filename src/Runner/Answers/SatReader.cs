using Selector.Cnf;

namespace Selector.Runner;

/// <summary>Reads a SAT solver's answer, and believes "satisfiable" only with an assignment that checks.</summary>
internal sealed class SatReader(Formula formula) : IAnswerReader
{
    private const int SatisfiableExitCode = 10;
    private const int UnsatisfiableExitCode = 20;

    private readonly CompetitionOutput _printed = new(formula.VariableCount, isResultFile: false);
    private CompetitionOutput _written = new(formula.VariableCount, isResultFile: true);

    public bool IsComplete =>
        Claim == AnswerKind.Unsatisfiable || (Claim == AnswerKind.Satisfiable && WithValues.HasAllValues);

    public long MostResultBytes => (64L << 20) + (16L * formula.VariableCount);

    public ITranscript Printed => _printed;

    private AnswerKind Claim => _written.Claim != AnswerKind.Unknown ? _written.Claim : _printed.Claim;

    private CompetitionOutput WithValues => _written.Assignment is not null ? _written : _printed;

    public ITranscript StartResult() => _written = new CompetitionOutput(formula.VariableCount, isResultFile: true);

    public Verdict Judge(int? exitCode)
    {
        _printed.EndLine();
        _written.EndLine();
        if ((_written.Contradiction ?? _printed.Contradiction) is { } contradiction)
        {
            return new Verdict(Ending.Wrong, contradiction);
        }

        // An exit code alone is not taken for "unsatisfiable", which nothing here can check.
        return (Claim, _printed.Hint, exitCode) switch
        {
            (AnswerKind.Unsatisfiable, _, _) or (AnswerKind.Unknown, AnswerKind.Unsatisfiable, UnsatisfiableExitCode) =>
                Verdict.Solved(new Answer(AnswerKind.Unsatisfiable)),
            (AnswerKind.Satisfiable, _, _) or (_, _, SatisfiableExitCode) => Check(WithValues.Assignment),
            _ => Verdict.Unanswered(exitCode ?? 0),
        };
    }

    private Verdict Check(Assignment? given)
    {
        Assignment assignment = given ?? new Assignment(0);
        return formula.FirstUnsatisfiedClause(assignment) switch
        {
            null => Verdict.Solved(new Answer(AnswerKind.Satisfiable) { Assignment = assignment }),
            _ when given is null => new Verdict(Ending.Wrong, "it says satisfiable but gives no assignment"),
            int clause => new Verdict(Ending.Wrong, $"its assignment does not satisfy clause {clause + 1}"),
        };
    }
}
