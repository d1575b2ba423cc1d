using Selector.Problems;

namespace Selector.Runner;

/// <summary>
/// One solver on one instance, as a process or as a thread. One thread calls <see cref="Run"/>. Others may pause,
/// resume and stop the run.
/// </summary>
internal interface IRun
{
    /// <summary>Its memory at the last look; 0 where that cannot be told.</summary>
    long ResidentBytes { get; }

    /// <summary>
    /// Whether it has answered, and the answer is still on its way: a solution is being printed, or the instance is not
    /// read yet.
    /// </summary>
    bool IsDelivering { get; }

    /// <summary>Starts the solver, holds it to its limits, and returns when nothing of it is left.</summary>
    /// <exception cref="IOException">The system has no process, descriptor or temporary folder to spare.</exception>
    RunResult Run();

    /// <summary>Pauses the run. Where the system cannot do that, it stops the run and returns false.</summary>
    bool TryPause();

    void Resume(IReadOnlyList<int> processors);

    /// <summary>Tells it of another solver's better solution. A solver that cannot take one runs on as it is.</summary>
    void Offer(Claim incumbent)
    {
    }

    /// <param name="ending">The ending to record.</param>
    /// <param name="softly">Whether it first gets <see cref="RunRequest.SecondsToStop"/> to print its best.</param>
    void Stop(Ending ending, bool softly = false);
}
