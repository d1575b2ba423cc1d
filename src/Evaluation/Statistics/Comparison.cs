using Selector.Selection;

namespace Selector.Evaluation.Statistics;

/// <summary>
/// The methods of one cross-validation side by side: how sure each figure is, and which differences are real.
/// </summary>
/// <param name="SingleBest">The figures of the single best solver.</param>
/// <param name="OverallBest">The figures of the best solver on all instances.</param>
/// <param name="VirtualBest">The figures of the virtual best solver.</param>
/// <param name="Standings">By cores, and within that the best method first.</param>
internal sealed record Comparison(
    Estimates SingleBest, Estimates OverallBest, Estimates VirtualBest, IReadOnlyList<MethodStanding> Standings)
{
    /// <summary>Resamples and tests. The same result and seed always give the same figures.</summary>
    /// <param name="result">The cross-validation.</param>
    /// <param name="seed">Drives the resampling.</param>
    /// <param name="isOverall">Whether the baseline is the overall best solver, and not the single best.</param>
    /// <param name="cancellation">Abandons the work.</param>
    public static Comparison Of(
        ScenarioResult result, int seed = 1, bool isOverall = false, CancellationToken cancellation = default)
    {
        int sign = PerformanceMatrix.SignOf(result.Scenario.Objective);
        MethodResult[] ranked = [.. result.Results.OrderBy(method => (method.Cores, sign * method.Score))];
        var units = new SamplingUnits(result);
        Baseline[] baselines = [result.SingleBest, result.OverallBest, result.VirtualBest];
        double[][] totals = [.. baselines.Select(baseline => units.TotalsOf(baseline.Scores))];
        double[][] scores = [.. ranked.Select(method => units.TotalsOf([.. method.Outcomes.Select(o => o.Score)]))];
        double[][] means = Bootstrap.Means([.. totals, .. scores], units.Sizes, seed, cancellation);
        (double[] single, double[] oracle, double[][] methods) = (means[isOverall ? 1 : 0], means[2], means[3..]);
        ScenarioResult judged = isOverall ? result.AgainstOverallBest() : result;

        Estimates EstimatesOf(double score, double[] resampled) => new(
            WithInterval(score, r => resampled[r]),
            WithInterval(judged.Speedup(score), r => single[r] / resampled[r]),
            WithInterval(judged.GapClosed(score), r => (single[r] - resampled[r]) / (single[r] - oracle[r])));

        MethodStanding StandingAt(MethodResult method, int place)
        {
            cancellation.ThrowIfCancellationRequested();
            int best = Array.FindIndex(ranked, rival => rival.Cores == method.Cores);
            return new MethodStanding(
                method,
                EstimatesOf(method.Score, methods[place]),
                place == best ? null : PermutationTest.PValue(scores[place], scores[best], seed),
                PermutationTest.PValue(scores[place], totals[isOverall ? 1 : 0], seed));
        }

        Estimates[] ends = [.. baselines.Zip(means, (baseline, resampled) => EstimatesOf(baseline.Score, resampled))];
        return new Comparison(ends[0], ends[1], ends[2], [.. ranked.Select(StandingAt)]);
    }

    public MethodStanding StandingOf(MethodResult result) =>
        Standings.First(standing => (standing.Result.Method, standing.Result.Cores) == (result.Method, result.Cores));

    private static Estimate WithInterval(double? value, Func<int, double> figureOnResample) =>
        new(value, value is null ? null : Bootstrap.IntervalOf(figureOnResample));
}
