using Selector.Evaluation.Statistics;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>How much of a figure is the luck of one seed, or of one split.</summary>
internal static class SpreadTopic
{
    public static Topic? OfSeeds(Study study) => study.Result.Seeds.Count == 0 ? null : new Topic(
        "From seed to seed",
        $"All was done with {Words.Count(study.Result.Seeds.Count, "seed")}. "
            + "Elsewhere each instance has its mean score, and the schedules are the first seed's.",
        [Table(study, "seeds", study.Result.Seeds)],
        []);

    public static Topic? OfSplits(Study study) => study.Result.Splits.Count < 2 ? null : new Topic(
        "From split to split",
        $"Here each of the {Words.Count(study.Result.Splits.Count, "split")} has figures of its own, as in most "
            + "papers, and its overall best solver is the best on its test instances. Elsewhere the splits' tests are "
            + "taken together.",
        [Table(study, "splits", study.Result.Splits)],
        []);

    private static FigureTable Table(Study study, string name, IReadOnlyList<ScenarioResult> parts)
    {
        Figure[] usual =
        [
            .. study.IsTimed
                ? [new Figure("speedup", "Speedup", (part, s) => part.Speedup(s), Display.Ratio)]
                : (Figure[])[],
            new("gap_closed", "Gap closed", (part, score) => part.GapClosed(score), Display.Percent),
        ];
        Figure[] figures = [.. usual, .. study.Overall is null ? [] : usual.Select(figure => figure.Overall())];
        ReportColumn[] columns =
        [
            new("method", "Method", IsText: true),
            new("cores", "Cores"),
            .. figures.SelectMany(own => new ReportColumn[] { new(own.Key, own.Title), new($"{own.Key}_sd", "SD") }),
        ];
        TableRow RowOf(MethodStanding standing) => new(
        [
            new Cell(standing.Result.Method),
            Cell.Of(standing.Result.Cores, Display.Whole),
            .. figures.SelectMany(own => own.Cells(ScenarioResult.SpreadOver(parts, standing.Result, own.Of))),
        ])
        { StartsGroup = standing.IsBest };

        string caption = $"The mean over the {name}, with their range in brackets and their standard deviation.";
        return new FigureTable(name, caption, columns, [.. study.Comparison.Standings.Select(RowOf)]);
    }

    private sealed record Figure(
        string Key, string Title, Func<ScenarioResult, double, double?> Of, Func<double, string> Format)
    {
        public Figure Overall() => new(
            $"{Key}_overall", $"{Title}, overall", (part, score) => Of(part.AgainstOverallBest(), score), Format);

        public Cell[] Cells(Spread? spread) =>
        [
            Cell.Of(
                new Estimate(spread?.Mean, spread is null ? null : new Interval(spread.Least, spread.Most)), Format),
            Cell.Of(spread?.Deviation, Format),
        ];
    }
}
