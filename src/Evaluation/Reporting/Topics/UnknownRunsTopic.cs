using Selector.Evaluation.Statistics;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>How far the figures of an incomplete table can be from those of the whole.</summary>
internal static class UnknownRunsTopic
{
    public static Topic? Of(Study study)
    {
        if (Uncertainty.Of(study.Result) is not { } uncertainty)
        {
            return null;
        }

        ReportColumn[] columns =
        [
            new("method", "Method", IsText: true),
            new("cores", "Cores"),
            new("score_low", $"{study.ScoreName} at best"),
            new("score_high", "At worst"),
            new("speedup_low", "Speedup at least"),
            new("speedup_high", "At most"),
            .. study.IfOverall(_ => new ReportColumn("speedup_overall_low", "Overall speedup at least")),
        ];
        var overall = Uncertainty.Of(study.Result.AgainstOverallBest());
        TableRow RowOf(MethodStanding standing)
        {
            Bounds score = uncertainty.ScoreOf(standing.Result), speedup = uncertainty.SpeedupOf(standing.Result);
            return new TableRow(
            [
                new Cell(standing.Result.Method),
                Cell.Of(standing.Result.Cores, Display.Whole),
                Cell.Of(score.Low, Display.Amount),
                Cell.Of(score.High, Display.Amount),
                Cell.Of(speedup.Low, Display.Ratio),
                Cell.Of(double.IsFinite(speedup.High) ? speedup.High : null, Display.Ratio),
                .. study.IfOverall(_ => Cell.Of(overall!.SpeedupOf(standing.Result).Low, Display.Ratio)),
            ]);
        }

        const string Caption = "At best every unknown run finishes just where it was stopped, and at worst never.";
        var table = new FigureTable("bounds", Caption, columns, [.. study.Comparison.Standings.Select(RowOf)]);
        return new Topic("What the table cannot tell", uncertainty.Summary, [table], []);
    }
}
