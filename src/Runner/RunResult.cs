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

    /// <summary>The first process's exit code, or a signal, negated; null if the runner killed it.</summary>
    public int? ExitCode { get; init; }

    /// <summary>What went wrong, on one line, with the end of standard error; null if the ending says all.</summary>
    public string? Detail { get; init; }
}
