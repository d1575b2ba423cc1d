namespace Selector.Runner;

/// <summary>How a run ended, with its answer, or else a clause that says what went wrong.</summary>
internal sealed record Verdict(Ending Ending, string? Detail = null)
{
    public Answer Answer { get; private init; } = Answer.Unknown;

    public static Verdict Solved(Answer answer) => new(Ending.Solved) { Answer = answer };

    /// <summary>The verdict on a process that ended without an answer.</summary>
    /// <param name="exitCode">Its exit code, or the negated number of the signal that killed it.</param>
    public static Verdict Unanswered(int exitCode) => exitCode switch
    {
        0 => new(Ending.GaveUp, "it ended without an answer"),
        < 0 => new(Ending.Crashed, $"signal {-exitCode} killed it"),

        // What shells and loaders give for a program, an interpreter or a library that is not there.
        126 or 127 => new(Ending.Missing, "its command could not be run"),
        _ => new(Ending.Crashed, $"it ended with exit code {exitCode} and no answer"),
    };
}
