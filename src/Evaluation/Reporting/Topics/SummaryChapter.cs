using Selector.Evaluation.Reporting.Plots;
using Selector.Evaluation.Statistics;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>The chapter that compares the methods across scenarios. Each scenario weighs the same.</summary>
internal static class SummaryChapter
{
    public static Chapter Of(IReadOnlyList<Study> studies)
    {
        Average[] ranked =
        [
            .. studies.SelectMany(study => study.Comparison.Standings, (study, standing) => (study, standing))
                .GroupBy(pair => (pair.standing.Result.Method, pair.standing.Result.Cores))
                .Select(group => new Average(group.Key.Method, group.Key.Cores, [.. group]))
                .OrderBy(average => average.Cores)
                .ThenByDescending(average => average.Merit),
        ];
        IReadOnlyList<Ranking> rankings = Ranking.Across([.. studies.Select(study => study.Result)]);
        string first = rankings is [var all, ..] ? all.MeanRanks[0].Method : ranked[0].Method;
        Average[] ofFirst = Array.FindAll(ranked, each => each.Method == first);
        string gain = GainOf([.. Study.Ends(ofFirst)]);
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
    private static string GainOf(Average[] ends)
    {
        string[] speedups =
        [
            .. ends.Where(end => end.Speedup is not null)
                .Select(end => $"{Display.Ratio(end.Speedup!.Value)} on {Words.Count(end.Cores, "core")}"
                    + (end.OverallSpeedup is double ratio ? $" ({Display.Ratio(ratio)} over the overall best)" : "")),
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

    private static Topic Methods(IReadOnlyList<Study> studies, Average[] ranked)
    {
        ReportColumn[] columns =
        [
            new("method", "Method", IsText: true),
            new("cores", "Cores"),
            new("speedup", "Speedup"),
            .. studies[0].IfOverall(_ => new ReportColumn("speedup_overall", "Speedup, overall")),
            new("gap_closed", "Gap closed"),
            new("mean_rank", "Mean rank"),
            new("among_best", "Among the best"),
            new("scenarios", "Scenarios"),
        ];
        TableRow RowOf(Average average, int place)
        {
            bool leads = place == 0 || ranked[place - 1].Cores != average.Cores;
            return new TableRow(
            [
                new Cell(average.Method),
                Cell.Of(average.Cores, Display.Whole),
                Cell.Of(average.Speedup, Display.Ratio),
                .. studies[0].IfOverall(_ => Cell.Of(average.OverallSpeedup, Display.Ratio)),
                Cell.Of(average.GapClosed, Display.Percent),
                Cell.Of(average.MeanRank, Display.Ratio),
                Cell.Of(average.Parts.Count(part => part.Standing.IsAmongBest), Display.Whole),
                Cell.Of(average.Parts.Length, Display.Whole),
            ])
            { IsBold = leads, StartsGroup = leads };
        }

        CoresCurve[] Curves(Func<Average, double?> figure) =>
        [
            .. ranked.GroupBy(average => average.Method).Select(method => new CoresCurve(
                method.Key,
                studies[0].ColourOf(method.Key),
                studies[0].MarkerOf(method.Key),
                [.. method.Select(average => (average.Cores, new Estimate(figure(average), null)))],
                HasBand: false)),
        ];
        const string Caption = "Speedup is the geometric mean over the scenarios of running time, "
            + "gap closed the mean over all. "
            + "Among the best counts the scenarios in which a method is the best or cannot be told from it.";
        double? oracle = GeometricMean(studies.Select(study => study.Comparison.VirtualBest.Speedup.Value));
        Estimates[] best = [.. studies.SelectMany(study => study.IfOverall(_ => study.Comparison.OverallBest))];
        Plot?[] plots =
        [
            CoresPlot.Speedup(Curves(own => own.Speedup), oracle, GeometricMean(best.Select(own => own.Speedup.Value))),
            CoresPlot.GapClosed(Curves(own => own.GapClosed), best.Average(own => own.GapClosed.Value)),
        ];
        return new Topic(
            "The methods across scenarios",
            "Every figure comes from instances that were not trained on, and each scenario weighs the same.",
            [new FigureTable("methods", Caption, columns, [.. ranked.Select(RowOf)])],
            [.. plots.OfType<Plot>()]);
    }

    private static Topic Scenarios(IReadOnlyList<Study> studies, Average[] byCores)
    {
        string method = byCores[0].Method;
        ReportColumn[] columns =
        [
            new("scenario", "Scenario", IsText: true),
            new("instances", "Instances"),
            .. byCores.Select(
                average =>
                    new ReportColumn($"speedup_{Display.Whole(average.Cores)}", Words.Count(average.Cores, "core"))),
            .. byCores.SelectMany(own => studies[0].IfOverall(_ => new ReportColumn(
                $"speedup_overall_{Display.Whole(own.Cores)}", $"{Words.Count(own.Cores, "core")}, overall"))),
            new("virtual_best_speedup", "Virtual best"),
            new("best_method", "Best result", IsText: true),
        ];
        TableRow RowOf(Study study) => new(
        [
            new Cell(study.Title),
            Cell.Of(study.Scenario.Instances.Count, Display.Whole),
            .. byCores.Select(average => Cell.Of(average.On(study).Speedup, Display.Ratio)),
            .. byCores.SelectMany(
                own => studies[0].IfOverall(_ => Cell.Of(own.On(study).OverallSpeedup, Display.Ratio))),
            Cell.Of(study.Comparison.VirtualBest.Speedup.Value, Display.Ratio),
            new Cell(study.Best.Result.Method),
        ]);
        double?[] Gaps(Average average) => [.. studies.Select(study => average.On(study).GapClosed)];
        Plot? plot = ScenariosPlot.Of(
            method,
            [.. studies.Select(study => study.Title)],
            [.. byCores.Select(average => (average.Cores, Gaps(average)))]);
        string caption = $"The speedup of {method} over each scenario's single best solver"
            + (studies[0].Overall is null ? ". " : ", and over its best on all instances. ")
            + "A scenario of solution quality has none.";
        return new Topic(
            "Scenario by scenario",
            $"How {method} does on each scenario. Their chapters follow.",
            [new FigureTable("scenarios", caption, columns, [.. studies.Select(RowOf)])],
            plot is null ? [] : [plot]);
    }

    private static double? GeometricMean(IEnumerable<double?> values) =>
        values.Where(value => value > 0).ToList() switch
        {
            [] => null,
            [var only] => only,
            var all => Math.Exp(all.Average(value => Math.Log(value!.Value))),
        };

    /// <summary>One method with one number of cores, over all scenarios.</summary>
    private sealed record Average(string Method, int Cores, (Study Study, MethodStanding Standing)[] Parts)
    {
        public double? Speedup => GeometricMean(Parts.Select(part => part.Standing.Estimates.Speedup.Value));

        public double? OverallSpeedup => GeometricMean(
            Parts.Select(part => part.Study.Overall?.StandingOf(part.Standing.Result).Estimates.Speedup.Value));

        public double? GapClosed => Parts.Average(part => part.Standing.Estimates.GapClosed.Value);

        public (double?, double?) Merit => (Speedup, GapClosed);

        public double MeanRank => Parts.Average(part =>
        {
            List<MethodResult> rivals = [.. part.Study.Result.Results.Where(result => result.Cores == Cores)];
            return Friedman.RanksOf(rivals.Select(r => part.Study.Cost(r.Score)))[rivals.IndexOf(part.Standing.Result)];
        });

        public Average On(Study study) => this with { Parts = Array.FindAll(Parts, part => part.Study == study) };
    }
}
