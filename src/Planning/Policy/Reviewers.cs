using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning.Policy;

/// <summary>The solvers that can give a second opinion on an instance. They need not be in the line-up.</summary>
/// <param name="Solvers">The most promising first.</param>
/// <param name="CodeBaseOf">A solver's code base.</param>
/// <param name="Options">The nodes, and whether solvers can be paused.</param>
internal sealed record Reviewers(IReadOnlyList<Solver> Solvers, Func<string, string> CodeBaseOf, PlanOptions Options)
{
    /// <summary>
    /// Runs one solver of each code base, and gives most of the time to those that have had most, or else to the first.
    /// </summary>
    /// <param name="author">
    /// The solver whose verdict is in doubt, and whose code base is left out; null for none.
    /// </param>
    /// <param name="budget">The cores and the horizon.</param>
    /// <param name="situation">What has run, and who has dropped out.</param>
    /// <param name="busyCore">A core on which features are still being computed.</param>
    public Schedule Plan(string? author, Budget budget, Situation situation, int? busyCore)
    {
        Solver[] asked =
        [
            .. Solvers.Where(solver => !situation.DroppedOut.Contains(solver.Name)
                    && (author is null || CodeBaseOf(solver.Name) != CodeBaseOf(author)))
                .OrderByDescending(solver => situation.Past.Slices.Where(ran => ran.Solver == solver.Name)
                    .Sum(ran => ran.End - ran.Start))
                .DistinctBy(solver => CodeBaseOf(solver.Name)),
        ];
        int cores = budget.Cores - situation.LostCores.Count - (busyCore is null ? 0 : 1);
        string[] preferred = [.. asked.TakeWhile(own => (cores -= own.Threads) >= 0).Select(own => own.Name)];
        return asked.Length == 0
            ? Schedule.Empty
            : new TurnsPlanner(asked, budget, Options, preferred).Plan(features: null, situation, busyCore);
    }
}
