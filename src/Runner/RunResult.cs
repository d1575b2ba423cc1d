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
    /// <summary>The answer. Unless the run is <see cref="Ending.Solved"/>, it is unknown or only feasible.</summary>
    public Answer Answer { get; init; } = Answer.Unknown;

    /// <summary>What it found, however it ended: a run may time out with a solution. A batch keeps none.</summary>
    [Experimental(Seam.Id)]
    [JsonIgnore]
    public Finding? Finding { get; init; }

    /// <summary>The first process's exit code, or a signal, negated; null if the runner killed it.</summary>
    public int? ExitCode { get; init; }

    /// <summary>
    /// What enforced its memory limit: <c>cgroup2</c>, <c>cgroup1</c> or <c>sampling</c>; null if it had no limit.
    /// </summary>
    public string? MemoryGuard { get; init; }

    /// <summary>What went wrong, on one line, with the end of standard error; null if the ending says all.</summary>
    public string? Detail { get; init; }

    /// <summary>Whether the solver has found fault with the instance. The detail says which.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    internal bool BlamesInstance { get; init; }

    /// <summary>The same run, ended as wrong if the referee refutes what it found, or as given up in a tie.</summary>
    internal RunResult ReviewedBy(Referee referee) =>
        (Finding ?? Answer.ToFinding()) is { Reason: null } own
        && referee.Review(own) is { Verification: Verification.Refuted } refuted
            ? referee.IsTied(own)
                ? this with { Ending = Ending.GaveUp, Answer = Answer.Unfinished(), Detail = refuted.Reason }
                : With(RunEnd.On(refuted)!)
            : this;

    /// <summary>Whether it gave up after at least 90% of a limit, as a solver does that is told its timeout.</summary>
    internal bool GaveUpAt(double limit) => Ending == Ending.GaveUp && WallSeconds >= 0.9 * limit;

    /// <summary>The same run with its answer, but without the solution.</summary>
    internal RunResult WithoutSolution() =>
        this with { Answer = Answer.WithoutSolution() with { Output = null }, Finding = null };

    internal RunResult With(RunEnd verdict) => this with
    {
        Ending = verdict.Ending,
        Answer = Answer.Of(verdict.Finding),
        Finding = verdict.Finding,
        Detail = verdict.Detail,
    };

    /// <summary>The same, and ended as given up if the referee does not believe its answer.</summary>
    internal RunResult JudgedBy(Referee referee, string solver) =>
        ReviewedBy(referee) is var reviewed && reviewed is { Ending: Ending.Solved, Finding: { } own }
        && referee.DoubtOf(solver, own) is { } doubt
            ? this with { Ending = Ending.GaveUp, Answer = Answer.Unfinished(), Detail = doubt }
            : reviewed;
}
