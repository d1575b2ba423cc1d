using Selector.Scheduling;

namespace Selector.Planning.Policy;

/// <summary>Carries out a <see cref="SolvePolicy"/>'s commands, on real runs or on recorded ones.</summary>
internal interface IDriver
{
    /// <summary>What has run up to now.</summary>
    Situation Situation();

    void Execute(PolicyCommand command);

    /// <summary>Waits for the next event; null once the solve has ended and nothing of it is left.</summary>
    /// <param name="wakeAt">When the timer goes off, in the time of the current schedule.</param>
    PolicyEvent? Next(double wakeAt);
}
