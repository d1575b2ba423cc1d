using Selector.Planning;
using Selector.Scheduling;

namespace Selector.Cli;

/// <summary>A plan in plain words.</summary>
internal static class PlanText
{
    /// <summary>A line for each core, with what runs on it and when.</summary>
    public static IEnumerable<string> Cores(Schedule schedule, FeatureSlot? features, int cores)
    {
        int used = schedule.Slices.SelectMany(slice => slice.Cores).Append(features?.Core ?? 0).Max() + 1;
        for (int core = 0; core < used; core++)
        {
            List<(double Start, double End, string What)> work =
                [.. schedule.Slices.Where(s => s.Cores.Contains(core)).Select(s => (s.Start, s.End, Describe(s, schedule)))];
            if (features?.Core == core)
            {
                work.Insert(0, (features.Start, features.Start + features.Seconds, "the features"));
            }

            yield return work.Count == 0 ? $"core {core} is idle" : $"core {core} runs";
            foreach ((double start, double end, string what) in work.OrderBy(item => item.Start))
            {
                yield return $"  from {Seconds(start),7} to {Seconds(end),7}  {what}";
            }
        }

        if (used < cores)
        {
            yield return $"{(used + 1 == cores ? $"core {used} is" : $"cores {used} to {cores - 1} are")} idle: no solver is left that fits";
        }
    }

    /// <summary>Three significant digits, but whole seconds at least.</summary>
    public static string Seconds(double seconds) => seconds switch
    {
        < 1 => $"{seconds:0.###} s",
        < 10 => $"{seconds:0.##} s",
        < 100 => $"{seconds:0.#} s",
        _ => $"{seconds:0} s",
    };

    private static string Describe(Slice slice, Schedule schedule)
    {
        string threads = slice.Cores.Count > 1 ? $" on cores {string.Join(", ", slice.Cores)}" : "";
        bool resumed = schedule.Slices.Any(other => other.Solver == slice.Solver && other.Start < slice.Start);
        return $"{slice.Solver}{threads}{(resumed ? " (resumed)" : "")}";
    }
}
