using Selector.Foundation;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning;

/// <summary>The solvers that the user wants run on every instance, as in CSHCpar.</summary>
internal static class Pinning
{
    /// <summary>Gives the pinned solvers the last cores, for the whole time.</summary>
    public static Schedule Arrange(IReadOnlyList<Solver> solvers, Budget budget, PlanOptions options)
    {
        Solver[] pinned = [.. options.Pinned.Distinct().Select(name => Find(name, solvers, options))];
        int needed = pinned.Sum(solver => solver.Threads);
        if (needed > budget.Cores)
        {
            throw new InputException(
                $"the pinned solvers need {needed} cores, more than {budget.Cores}.",
                "Pin fewer, or raise --cores.");
        }

        List<Slice> slices = [];
        int core = budget.Cores - needed;
        foreach (Solver solver in pinned)
        {
            slices.Add(new Slice(solver.Name, [.. Enumerable.Range(core, solver.Threads)], 0, budget.Timeout));
            core += solver.Threads;
        }

        return new Schedule(slices);
    }

    /// <summary>What is left of the pinned slices. A solver that has dropped out frees its cores.</summary>
    public static Schedule Remaining(Schedule pinned, Situation situation) => new(
    [
        .. pinned.Slices
            .Where(slice => !situation.DroppedOut.Contains(slice.Solver))
            .Select(slice => (slice with { Start = situation.Now }).EndingAt(slice.End)),
    ]);

    private static Solver Find(string name, IReadOnlyList<Solver> solvers, PlanOptions options)
    {
        if (options.Unavailable.Contains(name))
        {
            throw new InputException(
                $"the pinned solver \"{name}\" cannot be run here.",
                "Install it, or unpin it.");
        }

        return solvers.FirstOrDefault(solver => solver.Name == name)
            ?? throw new InputException(
                $"there is no solver \"{name}\" to pin.",
                Spelling.Suggest(name, [.. solvers.Select(s => s.Name)]));
    }
}
