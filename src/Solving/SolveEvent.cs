using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Planning;
using Selector.Problems;
using Selector.Runner;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>
/// Something that happens while an instance is solved. Times are seconds from the start of solving. A later version may
/// add kinds, so pass over those that you do not know.
/// </summary>
public abstract record SolveEvent
{
    private SolveEvent()
    {
    }

    /// <summary>Something is amiss, but solving goes on.</summary>
    /// <param name="Problem">What it is.</param>
    public sealed record Warned(Problem Problem) : SolveEvent;

    /// <summary>Something is worth knowing, though nothing is amiss.</summary>
    /// <param name="Text">A sentence that starts in lower case.</param>
    public sealed record Noted(string Text) : SolveEvent;

    /// <summary>The instance is open. Only warnings and notes come before this.</summary>
    /// <param name="Kind">Its kind of problem.</param>
    [Experimental(Seam.Id)]
    public sealed record Opened(ProblemKind Kind) : SolveEvent;

    /// <summary>A solver tries the instance before anything is planned.</summary>
    /// <param name="FirstTry">Which one, and where.</param>
    public sealed record FirstTryBegan(FirstTry FirstTry) : SolveEvent;

    /// <summary>A schedule has taken effect.</summary>
    /// <param name="Schedule">What runs from now on.</param>
    /// <param name="Features">The features' place, if the schedule only holds until they are done.</param>
    public sealed record Planned(Schedule Schedule, FeatureSlot? Features) : SolveEvent;

    /// <summary>The features are done, or have failed.</summary>
    /// <param name="Time">When.</param>
    /// <param name="Features">What came of them.</param>
    public sealed record FeaturesEnded(double Time, InstanceFeatures Features) : SolveEvent;

    /// <summary>There is a better solution than before.</summary>
    /// <param name="Time">When.</param>
    /// <param name="Solver">Whose it is.</param>
    /// <param name="Answer">The solution, with the best bound so far.</param>
    public sealed record Improved(double Time, string Solver, Answer Answer) : SolveEvent;

    /// <summary>A proof is being checked, while the other solvers are paused.</summary>
    /// <param name="Time">Since when.</param>
    /// <param name="Solver">Whose it is.</param>
    public sealed record Checking(double Time, string Solver) : SolveEvent;

    /// <summary>A verdict waits for a second opinion, for which the next schedule is.</summary>
    /// <param name="Time">Since when.</param>
    /// <param name="Solver">Whose it is.</param>
    public sealed record Confirming(double Time, string Solver) : SolveEvent;

    /// <summary>A solver has ended without an answer, and gets no more time.</summary>
    /// <param name="Time">When.</param>
    /// <param name="Run">Which one, and how.</param>
    public sealed record DroppedOut(double Time, SolverRun Run) : SolveEvent
    {
        /// <summary>Whether a general model's solver has merely given up, so that there is nothing to mend.</summary>
        public bool IsRoutine { get; init; }
    }
}
