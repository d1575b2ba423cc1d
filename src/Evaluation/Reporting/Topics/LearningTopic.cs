using Selector.Evaluation.Reporting.Plots;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>How the online methods fare as the instances stream by.</summary>
internal static class LearningTopic
{
    public static Topic? Of(Study study)
    {
        MethodResult[][] byCores =
        [
            .. study.Result.Results
                .Where(result => study.Result.LearningCurve(result).Count > 0)
                .GroupBy(result => result.Cores, (_, results) => results.ToArray()),
        ];
        if (byCores.Length == 0)
        {
            return null;
        }

        const string Introduction = "These methods are not trained. They meet the instances in one seeded order, "
            + "and learn only which of the solvers that they ran came first. A failure takes the cutoff.";
        return new Topic(
            "Learning online",
            string.Join(' ', byCores.Select(results => Totals(study, results)).Prepend(Introduction)),
            [],
            [.. byCores.Select(results => LearningPlot.Of(study, results))]);
    }

    private static string Totals(Study study, MethodResult[] results)
    {
        string[] totals = [.. results.Select(r => $"{study.Time(study.Result.LearningCurve(r)[^1])} with {r.Method}")];
        return $"On {Words.Count(results[0].Cores, "core")} the stream takes {Display.List(totals)}.";
    }
}
