using Selector.Evaluation.Reporting;
using Selector.Evaluation.Statistics;
using Selector.Foundation;
using Selector.Selection;

namespace Selector.Evaluation;

/// <summary>The methods' mean ranks over several scenarios, and whether they differ by more than chance.</summary>
public sealed class Ranking
{
    private Ranking(IReadOnlyList<ScenarioResult> scenarios, string[] methods, int[] cores)
    {
        // A scenario's core counts are not independent, so together they give it one ranking.
        double[][] ranks =
        [
            .. scenarios.Select(scenario => cores.Select(k => Friedman.RanksOf(Costs(scenario, methods, k))).ToArray())
                .Select(byCores => Friedman.RanksOf(methods.Select((_, j) => byCores.Sum(row => row[j])))),
        ];
        (Cores, Scenarios) = (cores, scenarios.Count);
        MeanRanks =
            [.. methods.Select((name, j) => new MeanRank(name, ranks.Average(row => row[j]))).OrderBy(m => m.Rank)];
        (Statistic, PValue) = Friedman.Test(ranks);
        CriticalDifference = Friedman.CriticalDifference(methods.Length, scenarios.Count);
    }

    /// <summary>The core counts on which the methods are compared.</summary>
    public IReadOnlyList<int> Cores { get; }

    /// <summary>The number of scenarios.</summary>
    public int Scenarios { get; }

    /// <summary>The methods, the best first.</summary>
    public IReadOnlyList<MeanRank> MeanRanks { get; }

    /// <summary>Friedman's χ², corrected for ties.</summary>
    public double Statistic { get; }

    /// <summary>The p-value of the hypothesis that all methods rank alike.</summary>
    public double PValue { get; }

    /// <summary>The difference that two mean ranks need at the level 0.05, by Nemenyi's test.</summary>
    public double CriticalDifference { get; }

    /// <summary>What the tests allow to be said of the best method, as a sentence.</summary>
    public string Verdict
    {
        get
        {
            string[] level = [.. MeanRanks.Skip(1).Where(other => !Differ(MeanRanks[0], other)).Select(m => m.Method)];
            string where = $"Across {Words.Count(Scenarios, "scenario")}, on {CoresInWords}";
            string test = $"Friedman test, {Display.PEquation(PValue)}";
            return PValue >= MethodStanding.Level
                ? $"{where}, no method is clearly the best: the ranks may be chance ({test})."
                : level.Length == 0 ? $"{where}, the best method is {MeanRanks[0].Method} ({test})."
                : $"{where}, {MeanRanks[0].Method} has the best mean rank, but {Display.List(level)} cannot be told "
                    + $"from it ({test}).";
        }
    }

    internal string CoresInWords => Protocol.InWords(Cores);

    /// <summary>
    /// First the ranking over all core counts that the most methods share; then, if there are several core counts, one
    /// for each. It is empty with fewer than two scenarios or two methods.
    /// </summary>
    public static IReadOnlyList<Ranking> Across(IReadOnlyList<ScenarioResult> scenarios)
    {
        ArgumentNullException.ThrowIfNull(scenarios);
        (int Cores, string[] Methods)[] everywhere =
        [
            .. scenarios.SelectMany(scenario => scenario.Results)
                .CountBy(result => (result.Method, result.Cores))
                .Where(cell => cell.Value == scenarios.Count && scenarios.Count > 1)
                .GroupBy(cell => cell.Key.Cores, (cores, cells) => (cores, cells.Select(c => c.Key.Method).ToArray()))
                .Where(group => group.Item2.Length > 1)
                .OrderBy(group => group.cores),
        ];
        if (everywhere.Length == 0)
        {
            return [];
        }

        string[] most = everywhere.MaxBy(each => each.Methods.Length).Methods;
        int[] shared = [.. everywhere.Where(each => !most.Except(each.Methods).Any()).Select(each => each.Cores)];
        return
        [
            new Ranking(scenarios, most, shared),
            .. everywhere.Where(each => shared.Length > 1 || each.Cores != shared[0])
                .Select(each => new Ranking(scenarios, each.Methods, [each.Cores])),
        ];
    }

    internal bool Differ(MeanRank one, MeanRank other) =>
        PValue < MethodStanding.Level && Math.Abs(one.Rank - other.Rank) > CriticalDifference;

    private static IEnumerable<double> Costs(ScenarioResult scenario, string[] methods, int cores) => methods
        .Select(method => scenario.Results.First(result => (result.Method, result.Cores) == (method, cores)).Score)
        .Select(score => PerformanceMatrix.SignOf(scenario.Scenario.Objective) * score);
}

/// <summary>A method's rank, from 1 for the best, as the mean over the scenarios.</summary>
/// <param name="Method">Its name.</param>
/// <param name="Rank">The mean.</param>
public sealed record MeanRank(string Method, double Rank);
