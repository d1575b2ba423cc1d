using Selector.Evaluation.Statistics;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>How much of a figure is the luck of one seed.</summary>
internal static class SeedsTopic
{
    public static Topic? Of(Study study)
    {
        if (study.Result.Seeds.Count == 0)
        {
            return null;
        }

        Column[] columns =
        [
            new("method", "Method", IsText: true),
            new("cores", "Cores"),
            .. study.IsTimed ? [new("speedup", "Speedup"), new("speedup_sd", "SD")] : Array.Empty<Column>(),
            new("gap_closed", "Gap closed"),
            new("gap_closed_sd", "SD"),
        ];
        TableRow RowOf(MethodStanding standing) => new(
        [
            new Cell(standing.Result.Method),
            Cell.Of(standing.Result.Cores, Display.Whole),
            .. study.IsTimed ? Cells(standing, (seed, score) => seed.Speedup(score), Display.Ratio) : [],
            .. Cells(standing, (seed, score) => seed.GapClosed(score), Display.Percent),
        ])
        { StartsGroup = standing.IsBest };

        Cell[] Cells(MethodStanding standing, Func<ScenarioResult, double, double?> figure, Func<double, string> format)
        {
            Spread? spread = study.Result.SpreadOf(standing.Result, figure);
            Interval? range = spread is null ? null : new Interval(spread.Least, spread.Most);
            return [Cell.Of(new Estimate(spread?.Mean, range), format), Cell.Of(spread?.Deviation, format)];
        }

        const string Caption = "The mean over the seeds, with their range in brackets and their standard deviation.";
        string text = $"All was done with {Words.Count(study.Result.Seeds.Count, "seed")}. "
            + "Elsewhere each instance has its mean score, and the schedules are the first seed's.";
        var table = new FigureTable("seeds", Caption, columns, [.. study.Comparison.Standings.Select(RowOf)]);
        return new Topic("From seed to seed", text, [table], []);
    }
}
