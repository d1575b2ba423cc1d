using Selector.Problems;
using Selector.Scheduling;

namespace Selector.Planning.Policy;

/// <summary>What a <see cref="SolvePolicy"/> wants begun, at once. What comes of it is a later event.</summary>
internal abstract record PolicyCommand
{
    private PolicyCommand()
    {
    }

    /// <summary>Read the instance.</summary>
    public sealed record Load : PolicyCommand;

    /// <summary>Make a first try. Its slices have no end, so they last until the next schedule.</summary>
    /// <param name="Schedule">The slices.</param>
    /// <param name="Engine">The solver among them that runs within this process; null for none.</param>
    public sealed record Try(Schedule Schedule, string? Engine = null) : PolicyCommand;

    /// <summary>Put a schedule into effect, in place of the last.</summary>
    /// <param name="Schedule">The schedule.</param>
    /// <param name="Start">
    /// The schedule's time at which to begin. If the clock is past that, the whole schedule is delayed by the
    /// difference.
    /// </param>
    /// <param name="Features">The features' place, if the schedule only holds until they are done.</param>
    public sealed record Follow(Schedule Schedule, double Start, FeatureSlot? Features = null) : PolicyCommand;

    /// <summary>Compute the features on a core, for at most so many seconds.</summary>
    public sealed record ComputeFeatures(int Core, double Seconds) : PolicyCommand;

    /// <summary>Check a verdict that does not count yet. The solvers wait paused, until the next schedule.</summary>
    public sealed record Check(string Solver, Finding Finding) : PolicyCommand;

    /// <summary>Announce that a solver's verdict waits for a second opinion. The schedule for that follows.</summary>
    public sealed record Confirm(string Solver) : PolicyCommand;

    /// <summary>End a solver for its memory. Either it starts afresh in its next slice, or it drops out.</summary>
    public sealed record Evict(string Solver, bool MayRestart) : PolicyCommand;

    /// <summary>Stop all work. It is the last command, though findings that are under way may still come.</summary>
    /// <param name="Winner">Whose finding has settled the instance; null if none has.</param>
    public sealed record End(string? Winner) : PolicyCommand;
}
