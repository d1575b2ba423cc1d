using Selector.Evaluation.Reporting.Plots;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>What ran when, on the instances where a method did worst and best.</summary>
internal static class SchedulesTopic
{
    private const int Losses = 2;

    public static Topic? Of(Study study)
    {
        if (!study.IsTimed)
        {
            return null;
        }

        // Case by case, so that the few and the many cores stand side by side.
        Plot[] plots =
        [
            .. study.Diagnoses.SelectMany(diagnosis => Timelines(study, diagnosis.Result).Index())
                .OrderBy(timeline => timeline.Index)
                .Select(timeline => timeline.Item),
        ];
        string text = $"The schedules on the instances where {study.Subject} loses most against the virtual best, "
            + "and on one where it gains much over the single best solver. "
            + "Time is on a logarithmic scale, so that presolving shows.";
        return plots.Length == 0 ? null : new Topic("What ran when", text, [], plots);
    }

    private static IEnumerable<Plot> Timelines(Study study, MethodResult result)
    {
        int[] drawable =
            [.. Enumerable.Range(0, result.Outcomes.Count).Where(i => result.Outcomes[i].Schedule.Slices.Count > 0)];
        double Loss(int i) => result.Outcomes[i].Score - study.Result.VirtualBest.Scores[i];
        double Gain(int i) => study.Result.SingleBest.Scores[i] - result.Outcomes[i].Score;
        int[] losses = [.. drawable.Where(i => Loss(i) > 0).OrderByDescending(Loss).Take(Losses)];

        // What presolving solves in a moment is a large gain too, but shows nothing of the choice that was made.
        IEnumerable<int> others = drawable.Except(losses)
            .OrderByDescending(i => (Gain(i) > 0, result.Outcomes[i].IsPlanned, Gain(i)))
            .Take(1);
        foreach ((int rank, int instance) in losses.Index())
        {
            yield return Timeline(study, result, instance, rank == 0 ? "Worst loss" : "Second worst loss");
        }

        foreach (int instance in others)
        {
            yield return Timeline(study, result, instance, Gain(instance) > 0 ? "Large gain" : "Another instance");
        }
    }

    private static Plot Timeline(Study study, MethodResult result, int instance, string kind)
    {
        string Fate(Baseline baseline)
        {
            string solver = study.Scenario.Solvers[baseline.Solvers[instance]].Name;
            double seconds = study.Scenario.Runs[instance, baseline.Solvers[instance]].Value;
            return study.Scenario.IsSolved(instance, baseline.Solvers[instance])
                ? $"{solver}, needs {study.Time(seconds)}"
                : $"{solver}, fails";
        }

        bool singleIsBest = study.Result.SingleBest.Solvers[instance] == study.Result.VirtualBest.Solvers[instance];
        Outcome outcome = result.Outcomes[instance];
        string caption = $"{study.Scenario.Instances[instance]} is "
            + (outcome.Time is double time ? $"solved after {study.Time(time)}. " : "not solved. ")
            + $"Its best solver, {Fate(study.Result.VirtualBest)}"
            + (singleIsBest ? "." : $"; the single best, {Fate(study.Result.SingleBest)}.");
        Plot plot = TimelinePlot.Of(study.Scenario, instance, outcome).Finish(
            $"timeline-{Display.Whole(result.Cores)}-{kind.ToLowerInvariant().Replace(' ', '-')}",
            $"{kind} of {result.Method} on {Words.Count(result.Cores, "core")}",
            caption,
            result.Cores);
        return plot with
        {
            Details =
            [
                .. outcome.Schedule.Slices.Select(slice =>
                    $"{slice.Solver}: core {string.Join(", ", slice.Cores.Select(core => Display.Whole(core)))}, "
                    + $"from {Display.Time(slice.Start)} to {study.Time(slice.End)}"),
            ],
        };
    }
}
