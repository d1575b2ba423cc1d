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
        Overall best = ranked.MaxBy(overall => overall.Merit)!;
        Overall[] ofBestMethod = [.. ranked.Where(overall => overall.Method == best.Method)];
        string context = best == ranked[0]
            ? ""
            : $"On {Words.Count(ranked[0].Cores, "core")} the best is {ranked[0].Method}, with {Figures(ranked[0])}.";
        return new Chapter(
            "Summary",
            $"Across {Words.Count(studies.Count, "scenario")}, "
                + $"the best method is {best.Method} on {Words.Count(best.Cores, "core")}, with {Figures(best)}.",
            context,
            [],
            [Methods(studies, ranked), Scenarios(studies, ofBestMethod)],
            []);
    }

    private static string Figures(Overall overall)
    {
        string gap = overall.GapClosed is double closed
            ? $"{Display.Percent(closed)} of the gap to the virtual best closed on average"
            : "no gap to close";
        return overall.Speedup is double speedup
            ? $"a speedup of {Display.Ratio(speedup)} over the single best solver in the geometric mean, and {gap}"
            : gap;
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
            "Every figure comes from cross-validation, and each scenario weighs the same.",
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
            new("best_method", "Best method", IsText: true),
        ];
        TableRow RowOf(Study study) => new(
        [
            new Cell(study.Scenario.Name),
            Cell.Of(study.Scenario.Instances.Count, Display.Whole),
            .. byCores.Select(overall => Cell.Of(EstimatesIn(study, overall)?.Speedup.Value, Display.Ratio)),
            Cell.Of(study.Comparison.VirtualBest.Speedup.Value, Display.Ratio),
            new Cell(study.Best.Result.Method),
        ]);
        double?[] Gaps(Overall overall) => [.. studies.Select(study => EstimatesIn(study, overall)?.GapClosed.Value)];
        Plot? plot = ScenariosPlot.Of(
            method,
            [.. studies.Select(study => study.Scenario.Name)],
            [.. byCores.Select(overall => (overall.Cores, Gaps(overall)))]);
        string caption = $"The speedup of {method} over each scenario's single best solver. "
            + "A scenario of solution quality has none.";
        return new Topic(
            "Scenario by scenario",
            $"How {method}, the best method overall, does on each scenario. Their chapters follow.",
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

        public double MeanRank => Parts.Average(part => RankOf(part.Study, part.Standing.Result));

        /// <summary>Methods with equal scores share the mean of their ranks.</summary>
        private static double RankOf(Study study, MethodResult result)
        {
            double own = study.Cost(result.Score);
            double[] all =
                [.. study.Result.Results.Where(r => r.Cores == result.Cores).Select(r => study.Cost(r.Score))];
            return all.Count(cost => cost < own) + ((all.Count(cost => cost == own) + 1) / 2.0);
        }
    }
}
