using Selector.Evaluation.Reporting.Plots;
using Selector.Evaluation.Statistics;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>What each further core buys.</summary>
internal static class CoresTopic
{
    private const double Most = 0.9;

    public static Topic Of(Study study)
    {
        Estimates? overall = study.Overall is null ? null : study.Comparison.OverallBest;
        Plot?[] plots =
        [
            CoresPlot.Speedup(
                Curves(study, own => own.Speedup), study.Comparison.VirtualBest.Speedup.Value, overall?.Speedup.Value),
            CoresPlot.GapClosed(Curves(study, own => own.GapClosed), overall?.GapClosed.Value),
        ];
        return new Topic("How many cores to use", Advice(study), [], [.. plots.OfType<Plot>()]);
    }

    private static CoresCurve[] Curves(Study study, Func<Estimates, Estimate> figure) =>
    [
        .. study.Result.Results.Select(result => result.Method).Distinct().Select(method => new CoresCurve(
            method,
            study.ColourOf(method),
            study.MarkerOf(method),
            [
                .. study.Comparison.Standings
                    .Where(standing => standing.Result.Method == method)
                    .Select(standing => (standing.Result.Cores, figure(standing.Estimates))),
            ],
            HasBand: method == study.Best.Result.Method)),
    ];

    private static string Advice(Study study)
    {
        if (study.Leaders.Count == 1)
        {
            return "Only one number of cores was evaluated. Evaluate several to see what each further core gains.";
        }

        MethodResult[] leaders = [.. study.Leaders.Select(leader => leader.Result)];
        string[] steps = [.. leaders.Zip(leaders.Skip(1), (fewer, more) => Step(study, fewer, more))];
        string text = $"With the best method for each number of cores, {study.ScoreName} {Display.List(steps)}.";
        double single = study.Cost(study.Result.SingleBest.Score);
        double Gain(MethodStanding leader) => single - study.Cost(leader.Result.Score);
        if (Gain(study.Best) <= 0)
        {
            return text;
        }

        int enough = study.Leaders.First(leader => Gain(leader) >= Most * Gain(study.Best)).Result.Cores;
        return $"{text} It takes {Words.Count(enough, "core")} to get at least {Display.Whole(100 * Most)}% "
            + "of the largest gain over the single best solver.";
    }

    private static string Step(Study study, MethodResult fewer, MethodResult more)
    {
        string step = $"from {Display.Whole(fewer.Cores)} to {Words.Count(more.Cores, "core")}";
        double change = more.Score - fewer.Score;
        string amount = study.IsTimed && fewer.Score > 0
            ? Display.Percent(Math.Abs(change) / fewer.Score)
            : Display.Amount(Math.Abs(change));
        return change == 0 ? $"stays the same {step}" : $"{(change < 0 ? "falls" : "rises")} by {amount} {step}";
    }
}
