using Selector.Scenarios;

namespace Selector.Runner;

/// <summary>How a run ended. Each way has one word, which docs/commands.md defines.</summary>
public enum Ending
{
    /// <summary>It gave a complete answer within its limits. A satisfying assignment has been checked.</summary>
    Solved,

    /// <summary>It reached the limit on wall time.</summary>
    Timeout,

    /// <summary>It reached the limit on CPU time.</summary>
    CpuTimeout,

    /// <summary>It reached the limit on memory.</summary>
    Memout,

    /// <summary>It reached the limit on output.</summary>
    OutputLimit,

    /// <summary>Its answer is false, or it says satisfiable and gives no assignment.</summary>
    Wrong,

    /// <summary>It ended in good order, but without an answer.</summary>
    GaveUp,

    /// <summary>It ended without an answer, by a signal or with an exit code that means failure.</summary>
    Crashed,

    /// <summary>Its program could not be started.</summary>
    Missing,

    /// <summary>It was no longer needed: another solver answered, or the caller cancelled.</summary>
    Stopped,
}

/// <summary>The words for the endings.</summary>
public static class Endings
{
    private static readonly string[] Words =
    [
        "solved", "timeout", "cpu-timeout", "memout", "output-limit",
        "wrong", "gave-up", "crashed", "missing", "stopped",
    ];

    /// <summary>The word that messages and files use.</summary>
    public static string Word(this Ending ending) => Words[(int)ending];

    /// <summary>The status that a scenario records.</summary>
    internal static RunStatus ToRunStatus(this Ending ending) => ending switch
    {
        Ending.Solved => RunStatus.Ok,
        Ending.Timeout or Ending.CpuTimeout => RunStatus.Timeout,
        Ending.Memout => RunStatus.Memout,
        Ending.Crashed => RunStatus.Crash,
        Ending.Missing => RunStatus.NotApplicable,
        _ => RunStatus.Other,
    };
}
