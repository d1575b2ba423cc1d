using Selector.Foundation;

namespace Selector.Evaluation.Reporting;

/// <summary>How figures were measured. Every table and plot says it, as it may be pasted far from its report.</summary>
internal sealed record Protocol(string Measure, string Folds, IReadOnlyList<int> Cores)
{
    public static Protocol Of(params IReadOnlyList<ScenarioResult> results) => new(
        string.Join(" or ", results.Select(own => results.Count == 1 ? own.MeasureInWords : Study.ScoreNameOf(own))
            .Distinct()),
        string.Join(" or ", results.Select(own => own.Folds?.InWords ?? "unknown folds").Distinct()),
        [.. results.SelectMany(own => own.Results, (_, result) => result.Cores).Distinct().Order()]);

    public static string InWords(IReadOnlyList<int> cores) => cores is [int only]
        ? Words.Count(only, "core")
        : $"{Display.List([.. cores.Select(count => Display.Whole(count))])} cores";

    /// <summary>The topic, with this protocol on each of its tables and plots.</summary>
    public Topic Stamp(Topic topic) =>
        topic with { Tables = [.. topic.Tables.Select(Stamp)], Plots = [.. topic.Plots.Select(Stamp)] };

    public override string ToString() => $"{Measure}; {Folds}; {InWords(Cores)}";

    private FigureTable Stamp(FigureTable table)
    {
        Protocol own = this with { Folds = table.Folds ?? Folds, Cores = table.Cores is [] ? Cores : table.Cores };
        return table with { Caption = $"{table.Caption} Evaluation: {own}.", Protocol = own };
    }

    private Plot Stamp(Plot plot)
    {
        Protocol own = plot.Cores is [] ? this : this with { Cores = plot.Cores };
        return plot.Under(own) with { Caption = $"{plot.Caption} Evaluation: {own}." };
    }
}
