using Selector.Evaluation.Reporting.Plots;
using Selector.Evaluation.Statistics;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>The chapter that compares the methods across scenarios. Each scenario weighs the same.</summary>
internal static class SummaryChapter
{
    public static Chapter Of(IReadOnlyList<Study> studies)
    {
        Overall[] ranked =
        [
            .. studies.SelectMany(study => study.Comparison.Standings, (study, standing) => (study, standing))
                .GroupBy(pair => (pair.standing.Result.Method, pair.standing.Result.Cores))
                .Select(group => new Overall(group.Key.Method, group.Key.Cores, [.. group]))
                .OrderBy(overall => overall.Cores)
                .ThenByDescending(overall => overall.Merit),
        ];
        IReadOnlyList<Ranking> rankings = Ranking.Across([.. studies.Select(study => study.Result)]);
        string first = rankings is [var all, ..] ? all.MeanRanks[0].Method : ranked[0].Method;
        Overall[] ofFirst = Array.FindAll(ranked, each => each.Method == first);
        string gain = GainOf([.. new[] { ofFirst[0], ofFirst[^1] }.Distinct()]);
        return new Chapter(
            "Summary",
            rankings.Count > 0 ? rankings[0].Verdict : $"Across {Words.Count(studies.Count, "scenario")}, {gain}",
            rankings.Count > 0 ? gain : "",
            [],
            [
                Methods(studies, ranked),
                .. rankings.Count > 0 ? [RanksTopic.Of(studies, rankings)] : Array.Empty<Topic>(),
                Scenarios(studies, ofFirst),
            ],
            []);
    }

    /// <summary>One method's figures with the fewest and the most cores.</summary>
    private static string GainOf(Overall[] ends)
    {
        string[] speedups =
        [
            .. ends.Where(end => end.Speedup is not null)
                .Select(end => $"{Display.Ratio(end.Speedup!.Value)} on {Words.Count(end.Cores, "core")}"),
        ];
        string[] gaps =
        [
            .. ends.Where(end => end.GapClosed is not null)
                .Select(end => $"{Display.Percent(end.GapClosed!.Value)} on {Words.Count(end.Cores, "core")}"),
        ];
        string gap = gaps is [] ? "has no gap to close" : $"closes {Display.List(gaps)} of the gap to the virtual best";
        return speedups is []
            ? $"{ends[0].Method} {gap}."
            : $"{ends[0].Method} has a speedup of {Display.List(speedups)} over the single best solver, and {gap}.";
    }

    private static Topic Methods(IReadOnlyList<Study> studies, Overall[] ranked)
    {
        Column[] columns =
        [
            new("method", "Method", IsText: true),
            new("cores", "Cores"),
            new("speedup", "Speedup"),
            new("gap_closed", "Gap closed"),
            new("mean_rank", "Mean rank"),
            new("among_best", "Among the best"),
            new("scenarios", "Scenarios"),
        ];
        TableRow RowOf(Overall overall, int place)
        {
            bool leads = place == 0 || ranked[place - 1].Cores != overall.Cores;
            return new TableRow(
            [
                new Cell(overall.Method),
                Cell.Of(overall.Cores, Display.Whole),
                Cell.Of(overall.Speedup, Display.Ratio),
                Cell.Of(overall.GapClosed, Display.Percent),
                Cell.Of(overall.MeanRank, Display.Ratio),
                Cell.Of(overall.Parts.Count(part => part.Standing.IsAmongBest), Display.Whole),
                Cell.Of(overall.Parts.Length, Display.Whole),
            ])
            { IsBold = leads, StartsGroup = leads };
        }

        CoresCurve[] Curves(Func<Overall, double?> figure) =>
        [
            .. ranked.GroupBy(overall => overall.Method).Select(method => new CoresCurve(
                method.Key,
                studies[0].ColourOf(method.Key),
                studies[0].MarkerOf(method.Key),
                [.. method.Select(overall => (overall.Cores, new Estimate(figure(overall), null)))],
                HasBand: false)),
        ];
        const string Caption = "Speedup is the geometric mean over the scenarios of running time, "
            + "gap closed the mean over all. "
            + "Among the best counts the scenarios in which a method is the best or cannot be told from it.";
        double? oracle = GeometricMean(studies.Select(study => study.Comparison.VirtualBest.Speedup.Value));
        Plot?[] plots =
        [
            CoresPlot.Speedup(Curves(overall => overall.Speedup), oracle),
            CoresPlot.GapClosed(Curves(overall => overall.GapClosed)),
        ];
        return new Topic(
            "The methods across scenarios",
            "Every figure comes from instances that were not trained on, and each scenario weighs the same.",
            [new FigureTable("methods", Caption, columns, [.. ranked.Select(RowOf)])],
            [.. plots.OfType<Plot>()]);
    }

    private static Topic Scenarios(IReadOnlyList<Study> studies, Overall[] byCores)
    {
        string method = byCores[0].Method;
        Estimates? EstimatesIn(Study study, Overall overall) =>
            overall.Parts.Where(part => part.Study == study).Select(part => part.Standing.Estimates).FirstOrDefault();
        Column[] columns =
        [
            new("scenario", "Scenario", IsText: true),
            new("instances", "Instances"),
            .. byCores.Select(
                overall => new Column($"speedup_{Display.Whole(overall.Cores)}", Words.Count(overall.Cores, "core"))),
            new("virtual_best_speedup", "Virtual best"),
            new("best_method", "Best result", IsText: true),
        ];
        TableRow RowOf(Study study) => new(
        [
            new Cell(study.Title),
            Cell.Of(study.Scenario.Instances.Count, Display.Whole),
            .. byCores.Select(overall => Cell.Of(EstimatesIn(study, overall)?.Speedup.Value, Display.Ratio)),
            Cell.Of(study.Comparison.VirtualBest.Speedup.Value, Display.Ratio),
            new Cell(study.Best.Result.Method),
        ]);
        double?[] Gaps(Overall overall) => [.. studies.Select(study => EstimatesIn(study, overall)?.GapClosed.Value)];
        Plot? plot = ScenariosPlot.Of(
            method,
            [.. studies.Select(study => study.Title)],
            [.. byCores.Select(overall => (overall.Cores, Gaps(overall)))]);
        string caption = $"The speedup of {method} over each scenario's single best solver. "
            + "A scenario of solution quality has none.";
        return new Topic(
            "Scenario by scenario",
            $"How {method} does on each scenario. Their chapters follow.",
            [new FigureTable("scenarios", caption, columns, [.. studies.Select(RowOf)])],
            plot is null ? [] : [plot]);
    }

    private static double? GeometricMean(IEnumerable<double?> values) =>
        values.Where(value => value > 0).Average(value => (double?)Math.Log(value!.Value)) is double mean
            ? Math.Exp(mean)
            : null;

    /// <summary>One method with one number of cores, over all scenarios.</summary>
    private sealed record Overall(string Method, int Cores, (Study Study, MethodStanding Standing)[] Parts)
    {
        public double? Speedup => GeometricMean(Parts.Select(part => part.Standing.Estimates.Speedup.Value));

        public double? GapClosed => Parts.Average(part => part.Standing.Estimates.GapClosed.Value);

        public (double?, double?) Merit => (Speedup, GapClosed);

        public double MeanRank => Parts.Average(part =>
        {
            List<MethodResult> rivals = [.. part.Study.Result.Results.Where(result => result.Cores == Cores)];
            return Friedman.RanksOf(rivals.Select(r => part.Study.Cost(r.Score)))[rivals.IndexOf(part.Standing.Result)];
        });
    }
}
