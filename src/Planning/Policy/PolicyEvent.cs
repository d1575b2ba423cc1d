using Selector.Problems;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning.Policy;

/// <summary>What a <see cref="SolvePolicy"/> is told.</summary>
internal abstract record PolicyEvent
{
    private PolicyEvent()
    {
    }

    /// <summary>Every solve begins with this.</summary>
    public sealed record Started : PolicyEvent;

    /// <summary>The instance is read, and the line-up is fitted to it.</summary>
    /// <param name="Planner">Called once, and only if the first try leaves the instance open.</param>
    public sealed record Loaded(Func<IPlanner> Planner) : PolicyEvent
    {
        /// <summary>The solver that starts before anything is planned, if one does.</summary>
        public Solver? First { get; init; }

        /// <summary>The built-in engine that tries the instance within this process, if one does.</summary>
        public string? Engine { get; init; }

        /// <summary>Whether that engine is <see cref="First"/>, and goes on without a budget.</summary>
        public bool EngineLasts { get; init; }

        /// <summary>Whether <see cref="First"/> starts beside that engine, and not after it.</summary>
        public bool BothAtOnce { get; init; }

        /// <summary>
        /// Called when a verdict needs a second opinion, and when no solver is left in a line-up that
        /// <see cref="IsDoubtful"/>.
        /// </summary>
        public Func<Reviewers>? Reviewers { get; init; }

        /// <summary>Whether the instance is badly scaled for some solver, whose verdicts are all in doubt.</summary>
        public bool IsDoubtful { get; init; }
    }

    /// <summary>The schedule's time has reached <see cref="SolvePolicy.WakeAt"/>.</summary>
    public sealed record Timer : PolicyEvent;

    /// <summary>A run has a verdict, a solution or a bound. Each finding is reported once.</summary>
    public sealed record Found(string Solver, Finding Finding) : PolicyEvent;

    /// <summary>A run has ended. Unless its solver may start afresh, the situation has it as a dropout.</summary>
    public sealed record RunEnded(string Solver) : PolicyEvent;

    /// <summary>The features are done, or have failed.</summary>
    /// <param name="Values">In the model's order; null if they failed.</param>
    /// <param name="Finding">The instance's answer, where they came upon it.</param>
    public sealed record FeaturesEnded(IReadOnlyList<double>? Values, Finding? Finding = null) : PolicyEvent;

    /// <summary>A <see cref="PolicyCommand.Check"/> has ended, with the finding as checked or as refuted.</summary>
    public sealed record CheckEnded(string Solver, Finding Finding) : PolicyEvent;

    /// <summary>The solvers together hold more than <paramref name="Limit"/> bytes.</summary>
    public sealed record OverMemory(IReadOnlyList<MemoryUse> Solvers, long Limit) : PolicyEvent;

    /// <summary>The situation has lost cores.</summary>
    public sealed record NodeLost : PolicyEvent;

    /// <summary>The timeout is reached, or the user has interrupted the solve.</summary>
    public sealed record TimeUp : PolicyEvent;
}
