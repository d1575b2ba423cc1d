using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning.Testing;

/// <summary>What every schedule has to be.</summary>
internal static class Soundness
{
    /// <summary>How a schedule breaks the rules; nothing if it is sound.</summary>
    /// <param name="schedule">A schedule from 0 to the timeout.</param>
    /// <param name="features">When a core computes the features, if one does.</param>
    /// <param name="budget">The cores and the timeout.</param>
    /// <param name="solvers">The solvers that may run.</param>
    public static IEnumerable<string> FaultsIn(
        Schedule schedule, FeatureSlot? features, Budget budget, IReadOnlyList<Solver> solvers)
    {
        if (schedule.Slices.Any(slice => !(slice.Start >= 0 && slice.Seconds > 0 && slice.End <= budget.Timeout)))
        {
            yield return "a slice is empty or outside the time";
        }

        if (schedule.Slices.Any(slice => !solvers.Contains(new Solver(slice.Solver, slice.Cores.Count))))
        {
            yield return "a solver runs that may not, or with other threads than its own";
        }

        List<Slice> work = [.. schedule.Slices];
        work.AddRange(features is null ? [] : [new Slice("", [features.Core], features.Start, features.Seconds)]);
        double[] moments =
            [.. work.SelectMany(slice => new[] { slice.Start, slice.End }).Append(0).Append(budget.Timeout).Order()];
        foreach ((double from, double to) in moments.Zip(moments.Skip(1)).Where(m => m.Second - m.First > 1e-9))
        {
            List<Slice> running = work.FindAll(slice => slice.Start < (from + to) / 2 && (from + to) / 2 < slice.End);
            int[] busy = [.. running.SelectMany(slice => slice.Cores)];
            if (busy.Where(core => core >= 0 && core < budget.Cores).Distinct().Count() < busy.Length
                || running.DistinctBy(slice => slice.Solver).Count() < running.Count)
            {
                yield return "a core or a solver is in two slices at once, or a core does not exist";
            }

            if (solvers.Any(s => s.Threads <= budget.Cores - busy.Length && running.All(r => r.Solver != s.Name)))
            {
                yield return "a core idles while a solver that fits is unused";
            }
        }
    }
}
