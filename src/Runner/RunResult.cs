using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>How a run ended, and what all its processes used.</summary>
/// <param name="Ending">How it ended.</param>
/// <param name="WallSeconds">The time to its complete answer, or else to its end. Pauses do not count.</param>
/// <param name="CpuSeconds">User and system time.</param>
/// <param name="PeakBytes">The most resident memory that was seen.</param>
public sealed record RunResult(Ending Ending, double WallSeconds, double CpuSeconds, long PeakBytes)
{
    /// <summary>The answer, which is unknown unless the run ended as <see cref="Ending.Solved"/>.</summary>
    public Answer Answer { get; init; } = Answer.Unknown;

    /// <summary>What it found, however it ended: a run may time out with a solution. A batch keeps none.</summary>
    [Experimental(Seam.Id)]
    [JsonIgnore]
    public Finding? Finding { get; init; }

    /// <summary>The first process's exit code, or a signal, negated; null if the runner killed it.</summary>
    public int? ExitCode { get; init; }

    /// <summary>What went wrong, on one line, with the end of standard error; null if the ending says all.</summary>
    public string? Detail { get; init; }

    /// <summary>The same run, ended as wrong if the referee refutes what it found.</summary>
    internal RunResult ReviewedBy(Referee referee) =>
        (Finding ?? Answer.FindingOf(Answer.Kind)) is { Reason: null } own
        && referee.Review(own) is { Verification: Verification.Refuted } refuted
            ? this with { Ending = Ending.Wrong, Answer = Answer.Unknown, Finding = refuted, Detail = refuted.Reason }
            : this;
}
