using Selector.Foundation;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Cli;

/// <summary>A plan in plain words.</summary>
internal static class PlanText
{
    public static IEnumerable<string> Of(InstancePlan plan, Model model)
    {
        bool timed = model.Objective == Objective.RunningTime;
        string cores = Words.Count(plan.Budget.Cores, "core");
        bool hasTimes = timed || plan.Schedule.Slices.Any(slice => slice.Start > 0);
        string budget = hasTimes ? $"{cores} and {Time(plan.Budget.Timeout, model.TimeUnit)}" : cores;
        yield return $"{plan.Instance}: planned by {model.Method.Name} for {budget}";
        IEnumerable<string> lines = hasTimes
            ? Cores(plan.Schedule, plan.Features, plan.Budget.Cores, model.TimeUnit)
            : plan.Schedule.Slices.Select(slice =>
                $"core {slice.Cores[0]} runs {Describe(slice, plan.Schedule)} to its end");
        foreach (string line in lines)
        {
            yield return line;
        }

        if (plan.Features is not null && plan.Nearest.Count == 0)
        {
            yield return "Its features are missing, so it gets the best static portfolio.";
        }

        if (plan.IsOptimal is bool isOptimal)
        {
            yield return $"The schedule is {(isOptimal ? "" : "not ")}proven optimal on the training instances.";
        }

        if (plan.IsNovel)
        {
            yield return "It is unlike all instances that the model was trained on, so they say little of it.";
        }

        if (plan.Chance is double chance)
        {
            string percent = chance < 0.99 ? $"about {100 * chance:0}%" : "over 99%";
            yield return $"The chance of an answer within the timeout is {percent}.";
        }

        foreach (string line in Reasons(plan, model.TimeUnit))
        {
            yield return line;
        }

        if (plan.Nearest.Count > 0)
        {
            yield return "The nearest training instances, and the best solver on each:";
        }

        foreach (Neighbour neighbour in plan.Nearest)
        {
            string value = timed ? Time(neighbour.Value, model.TimeUnit) : $"{neighbour.Value:G4}";
            yield return $"  {neighbour.Instance}: {neighbour.Solver}, {value}";
        }
    }

    /// <summary>A line for each core, with what runs on it and when.</summary>
    public static IEnumerable<string> Cores(Schedule schedule, FeatureSlot? features, int cores, string unit)
    {
        int used = schedule.Slices.SelectMany(slice => slice.Cores).Append(features?.Core ?? 0).Max() + 1;
        for (int core = 0; core < used; core++)
        {
            List<Slice> work = [.. schedule.Slices.Where(slice => slice.Cores.Contains(core))];
            if (features?.Core == core)
            {
                int place = work.FindLastIndex(slice => slice.Start < features.Start) + 1;
                work.Insert(place, new Slice("the features", [core], features.Start, features.Seconds));
            }

            yield return work.Count == 0 ? $"core {core} is idle" : $"core {core} runs";
            foreach (Slice slice in work)
            {
                (string start, string end) = (Time(slice.Start, unit), Time(slice.End, unit));
                yield return $"  from {start,7} to {end,7}  {Describe(slice, schedule)}";
            }
        }

        if (used < cores)
        {
            string which = used + 1 == cores ? $"core {used} is" : $"cores {used} to {cores - 1} are";
            yield return $"{which} idle: no solver is left that fits";
        }
    }

    /// <summary>Three significant digits, but whole units up to a billion.</summary>
    public static string Time(double time, string unit) => time switch
    {
        < 1 => $"{time:0.###} {unit}",
        < 10 => $"{time:0.##} {unit}",
        < 100 => $"{time:0.#} {unit}",
        < 1e9 => $"{time:0} {unit}",
        _ => $"{time:0.##e0} {unit}",
    };

    private static IEnumerable<string> Reasons(InstancePlan plan, string unit)
    {
        bool hasFeatures = plan.Novelty is not null;
        string which = hasFeatures ? "the training instances like this one" : "all training instances";
        yield return $"Each solver's share of the time, and its record on {which}:";
        foreach (SolverShare share in plan.Shares)
        {
            string usual = hasFeatures ? $" ({Percent(share.UsualShare)} without features)" : "";
            string solves = share is { Solves: double all, SolvesAlone: double alone }
                ? $"; in its {Time(share.Seconds, unit)} it solves {Percent(all)}, and {Percent(alone)} as the only one"
                : "";
            yield return $"  {share.Solver}: {Percent(share.Share)}{usual}. Best on {Percent(share.Wins)}{solves}";
        }

        if (plan.Shares.Count > 1)
        {
            yield return $"If only one could run, it would be {plan.Choice}.";
        }

        if (hasFeatures)
        {
            yield return plan.DecidingFeatures.Count > 0
                ? "The features that decided, by their weight:"
                : "No feature decided: it would do no worse with the plan that it would get without features.";
        }

        foreach ((string feature, double value, double quantile, double weight) in plan.DecidingFeatures)
        {
            string place = quantile < 0.5 ? $"below {Percent(1 - quantile)}" : $"above {Percent(quantile)}";
            string standing =
                double.IsFinite(value) ? $"= {value:G6}, {place} of the training instances" : "is missing";
            yield return $"  {Percent(weight),4}  {feature} {standing}";
        }

        static string Percent(double share) => share is > 0 and < 0.005 ? "<1%" : $"{100 * share:0}%";
    }

    private static string Describe(Slice slice, Schedule schedule)
    {
        string threads = slice.Cores.Count > 1 ? $" on cores {string.Join(", ", slice.Cores)}" : "";
        bool resumed = schedule.Slices.Any(other => other.Solver == slice.Solver && other.Start < slice.Start);
        return $"{slice.Solver}{threads}{(resumed ? " (resumed)" : "")}";
    }
}
