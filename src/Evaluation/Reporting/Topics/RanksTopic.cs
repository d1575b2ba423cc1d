using Selector.Evaluation.Reporting.Plots;
using Selector.Evaluation.Statistics;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>Every method on every scenario, and whether the methods' ranks differ by more than chance.</summary>
internal static class RanksTopic
{
    public static Topic Of(IReadOnlyList<Study> studies, IReadOnlyList<Ranking> rankings)
    {
        const string Text = "Each scenario ranks the methods by their score. Friedman's test asks whether the mean "
            + "ranks differ at all, and Nemenyi's critical difference which of them do. Few scenarios can show little.";
        return new Topic(
            "Ranks across scenarios",
            Text,
            [Gaps(studies, rankings[0]), Ranks(rankings)],
            [.. rankings.Select((ranking, place) => RanksPlot.Of(ranking, isOverall: place == 0))]);
    }

    private static FigureTable Gaps(IReadOnlyList<Study> studies, Ranking overall)
    {
        MethodResult[] all = [.. studies.SelectMany(study => study.Result.Results)];
        string[] methods = [.. overall.MeanRanks.Select(m => m.Method).Union(all.Select(result => result.Method))];
        Cell CellOf(Study study, string method, int cores) =>
            study.Comparison.Standings.FirstOrDefault(s => (s.Result.Method, s.Result.Cores) == (method, cores))
                is not { } own ? new Cell(Cell.Undefined)
            : Cell.Of(own.Estimates.GapClosed.Value, Display.Percent) with
            {
                IsBold = own.IsBest,
                Mark = own.IsAmongBest && !own.IsBest ? MethodsTopic.AmongBestMark : "",
            };
        IEnumerable<TableRow> rows =
            from cores in all.Select(result => result.Cores).Distinct().Order()
            from study in studies
            select new TableRow(
                [new(study.Title), Cell.Of(cores, Display.Whole), .. methods.Select(m => CellOf(study, m, cores))])
            {
                StartsGroup = study == studies[0],
            };
        const string Caption = "The gap closed, by scenario and method. Bold is the best in its row; "
            + $"{MethodsTopic.AmongBestMark} marks one that a paired permutation test cannot tell from it.";
        ReportColumn[] columns =
        [
            new("scenario", "Scenario", IsText: true),
            new("cores", "Cores"),
            .. methods.Select(method => new ReportColumn(method, method)),
        ];
        return new FigureTable("gaps", Caption, columns, [.. rows]);
    }

    private static FigureTable Ranks(IReadOnlyList<Ranking> rankings)
    {
        ReportColumn[] columns =
        [
            new("method", "Method", IsText: true),
            .. rankings.Select(
                ranking => new ReportColumn($"cores_{string.Join('_', ranking.Cores)}", ranking.CoresInWords)),
        ];
        TableRow RowOf(string name, Func<Ranking, Cell> cell) => new([new Cell(name), .. rankings.Select(cell)]);
        Cell RankOf(Ranking ranking, string method) =>
            Cell.Of(ranking.MeanRanks.FirstOrDefault(own => own.Method == method)?.Rank, Display.Ratio) with
            {
                IsBold = ranking.MeanRanks[0].Method == method,
            };
        TableRow[] tests =
        [
            RowOf("Friedman statistic", each => Cell.Of(each.Statistic, Display.Ratio)) with { StartsGroup = true },
            RowOf("p", ranking => Cell.Of(ranking.PValue, Display.PValue)),
            RowOf("critical difference", ranking => Cell.Of(ranking.CriticalDifference, Display.Ratio)),
        ];
        IEnumerable<TableRow> rows = rankings.SelectMany(ranking => ranking.MeanRanks, (_, own) => own.Method)
            .Distinct()
            .Select(method => RowOf(method, ranking => RankOf(ranking, method)))
            .Concat(tests.Select(row => row with { IsBaseline = true }));
        string caption = $"Mean ranks, from 1 for the best. The tests' level is {Display.Short(MethodStanding.Level)}.";
        return new FigureTable("ranks", caption, columns, [.. rows]);
    }
}
