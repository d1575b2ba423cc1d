using Selector.Scheduling;

namespace Selector.Planning.Policy;

/// <summary>What a <see cref="SolvePolicy"/> wants done, at once.</summary>
internal abstract record Order
{
    private Order()
    {
    }

    /// <summary>Put a schedule into effect, in place of the last.</summary>
    /// <param name="Schedule">The schedule.</param>
    /// <param name="Start">Its moment from which to go on. If the clock is past that, all of it is put off.</param>
    /// <param name="Features">The features' place, if the schedule only holds until they are done.</param>
    public sealed record Follow(Schedule Schedule, double Start, FeatureSlot? Features = null) : Order;

    /// <summary>Compute the features on a core, for at most so many seconds.</summary>
    public sealed record ComputeFeatures(int Core, double Seconds) : Order;

    /// <summary>End a solver for its memory. Either it starts afresh in its next slice, or it drops out.</summary>
    public sealed record Evict(string Solver, bool MayRestart) : Order;
}
