using Selector.Problems.Smt;
using Selector.Runner;

namespace Selector.Solving.Interactive;

/// <summary>The latest check of a dialogue, about which the client may still ask.</summary>
/// <param name="Check">The client's command.</param>
/// <param name="Reply">What the client is told.</param>
/// <param name="Solver">Who has the model, the core or the reason; null if nobody has.</param>
internal sealed record CheckResult(SmtCommand Check, SmtReply Reply, Participant? Solver)
{
    private ISolverProcess? _process = Solver?.Process;

    /// <summary>Whether it is unknown because the client's time ran out.</summary>
    public bool IsTimeout { get; init; }

    /// <summary>The questions about it so far, with their replies.</summary>
    public List<(SmtCommand Question, SmtReply Reply)> Told { get; init; } = [];

    /// <summary>Whether the process that made the check is still its solver's.</summary>
    public bool IsHeld => _process is not null && Solver!.Process == _process;

    /// <summary>Notes that the solver's state is about to change, so that it no longer has this result.</summary>
    public void Release() => _process = null;

    /// <summary>
    /// Assertions that a second model must satisfy to agree with what the client has been told of the first. They cover
    /// values and constants, but not the elements of a declared sort, which have no names.
    /// </summary>
    public IEnumerable<SmtCommand> Commitments() =>
        from told in Told
        from pair in ValuesIn(told.Question, told.Reply.Text)
        where !pair.Value.Contains("!val!", StringComparison.Ordinal) && !pair.Value.Contains('@')
        select new SmtCommand($"(assert (= {pair.Term} {pair.Value}))");

    private static IEnumerable<(string Term, string Value)> ValuesIn(SmtCommand question, string reply)
    {
        if (question is { Name: "eval", Arguments: [var evaluated, ..] })
        {
            yield return (evaluated, reply);
        }

        foreach (string part in question.Name is "get-value" or "get-model" ? ExpressionSplitter.PartsOf(reply) : [])
        {
            switch (ExpressionSplitter.PartsOf(part))
            {
                case ["define-fun", var constant, "()", _, var value]:
                    yield return (constant, value);
                    break;
                case [var term, var value] when question.Name == "get-value":
                    yield return (term, value);
                    break;
            }
        }
    }
}
