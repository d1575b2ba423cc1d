using Selector.Problems;

namespace Selector.Runner;

/// <summary>How a run ended, what it found, and a clause that says what went wrong.</summary>
internal sealed record RunEnd(Ending Ending, string? Detail = null)
{
    /// <summary>A shell's exit code for a program that it finds and cannot run.</summary>
    public const int CannotRun = 126;

    public Finding? Finding { get; init; }

    public bool BlamesInstance { get; init; }

    /// <summary>
    /// The end that a finding causes: wrong if it is refuted, and solved if it is final. Otherwise null, and the solver
    /// may search on.
    /// </summary>
    public static RunEnd? On(Finding finding) =>
        finding.Verification == Verification.Refuted ? new(Ending.Wrong, finding.Reason) { Finding = finding }
        : finding.Claim.IsFinal ? new(Ending.Solved) { Finding = finding }
        : null;

    /// <summary>The end of a process that exited without an answer.</summary>
    /// <param name="exitCode">Its exit code, or the negated number of the signal that killed it.</param>
    public static RunEnd Unanswered(int exitCode) => exitCode switch
    {
        0 => new(Ending.GaveUp, "it ended without an answer"),
        -25 => new(Ending.Crashed, "one of its files reached the limit of ulimit -f"),
        < 0 => new(Ending.Crashed, $"signal {-exitCode} killed it"),

        // What shells and loaders give for a program, an interpreter or a library that is not there.
        CannotRun or RealSolver.NotFound => new(Ending.Missing, "its command could not be run"),
        _ => new(Ending.Crashed, $"it ended with exit code {exitCode} and no answer"),
    };

    public RunResult ToResult(double wallSeconds, double cpuSeconds, long peakBytes) =>
        new(Ending, wallSeconds, cpuSeconds, peakBytes)
        {
            Answer = Ending == Ending.Solved ? Answer.Of(Finding) : Answer.Of(Finding).Unfinished(),
            Finding = Finding,
            Detail = Detail,
            BlamesInstance = BlamesInstance,
        };
}
