using Selector.Scenarios;

namespace Selector.Scheduling.Tests;

internal static class Windows
{
    /// <summary>A window from time 0, with solvers "s0", "s1", … that have the given threads.</summary>
    public static Window Of(int cores, double seconds, params int[] threads) => new(
        [.. threads.Select((count, solver) => new Solver($"s{solver}", count))],
        [.. Enumerable.Range(0, threads.Length)],
        [.. Enumerable.Range(0, cores)],
        0,
        seconds,
        Schedule.Empty);

    public static WeightedSample Evenly(Table<float> costs, double cutoff) =>
        new(costs, cutoff, [.. Enumerable.Range(0, costs.Rows)], [.. Enumerable.Repeat(1f / costs.Rows, costs.Rows)]);

    public static string Describe(Schedule schedule) =>
        string.Join(
            ' ',
            schedule.Slices.Select(s => $"{s.Solver}@{string.Join('+', s.Cores)}:{s.Start:0.##}-{s.End:0.##}"));
}
