using Selector.Evaluation.Reporting.Plots;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>Behind the means: on which instances a method wins and loses.</summary>
internal static class InstancesTopic
{
    public static Topic Of(Study study)
    {
        MethodResult[] featured = [.. study.Diagnoses.Select(diagnosis => diagnosis.Result)];
        return new Topic(
            "Instance by instance",
            string.Join(' ', featured.Select(result => WinsAndLosses(study, result))),
            [],
            [
                .. study.FeaturedCores.Select(cores => CactusPlot.Of(study, cores)),
                .. featured.Select(result => ScatterPlot.Of(study, result)),
            ]);
    }

    private static string WinsAndLosses(Study study, MethodResult result)
    {
        Baseline single = study.Result.SingleBest;
        int[] instances = [.. Enumerable.Range(0, result.Outcomes.Count)];
        string who = $"On {Words.Count(result.Cores, "core")}, {result.Method}";
        if (!study.IsTimed)
        {
            int better = instances.Count(i => study.Cost(result.Outcomes[i].Score) < study.Cost(single.Scores[i]));
            int worse = instances.Count(i => study.Cost(result.Outcomes[i].Score) > study.Cost(single.Scores[i]));
            return $"{who} is better than the single best solver on {Words.Count(better, "instance")} "
                + $"and worse on {Display.Whole(worse)}.";
        }

        int won = instances.Count(i => result.Outcomes[i].Solved && !study.Scenario.IsSolved(i, single.Solvers[i]));
        int lost = instances.Count(i => !result.Outcomes[i].Solved && study.Scenario.IsSolved(i, single.Solvers[i]));
        return $"{who} solves {Words.Count(won, "instance")} that the single best solver does not, "
            + $"and misses {(lost == 0 ? "none" : Display.Whole(lost))} that it solves.";
    }
}
