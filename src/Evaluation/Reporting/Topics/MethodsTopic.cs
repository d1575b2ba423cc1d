using Selector.Evaluation.Statistics;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>The main table: every method and core count, between the single best and the virtual best.</summary>
internal static class MethodsTopic
{
    public const string AmongBestMark = "†";

    public static Topic Of(Study study)
    {
        string score = study.IsTimed
            ? $"{study.ScoreName} is the mean time, the features' included, with "
                + $"{Display.Short(study.Scenario.Penalty)} times the cutoff charged for each failure. "
                + $"Speedup is the single best solver's {study.ScoreName} on one core over the method's. "
            : "With k cores a method runs k solvers, and the best of their solutions counts. ";
        string text = "Every figure comes from instances that the method was not trained on. " + score
            + "The gap runs from the single best solver to the virtual best, "
            + "which picks the best solver for each instance.";
        return new Topic("How the methods compare", text, [Table(study)], []);
    }

    private static FigureTable Table(Study study)
    {
        Column[] columns =
        [
            new("method", "Method", IsText: true),
            new("cores", "Cores"),
            .. study.IsTimed ? [new("speedup", "Speedup")] : Array.Empty<Column>(),
            new("gap_closed", "Gap closed"),
            study.ScoreColumn,
            new("solved", "Solved"),
            new("p_against_best", "p vs best"),
            new("p_against_single_best", "p vs single"),
        ];

        // On one core the method single-best is the baseline itself. It keeps its own row only where it leads.
        MethodStanding? twin = study.Comparison.Standings.FirstOrDefault(standing =>
            standing.Result is { Method: "single-best", Cores: 1 } own && own.Score == study.Result.SingleBest.Score);
        TableRow single =
            BaselineRow(study, "single best solver", study.Comparison.SingleBest, study.Result.SingleBest);
        TableRow[] rows =
        [
            .. twin is { IsBest: true } ? [] : new[] { single },
            .. study.Comparison.Standings.Where(s => s != twin || s.IsBest).Select(s => MethodRow(study, s)),
            BaselineRow(study, "virtual best solver", study.Comparison.VirtualBest, study.Result.VirtualBest),
        ];
        string caption = $"{study.Scenario.Name}, {Words.Count(study.Scenario.Instances.Count, "instance")}. "
            + $"Bold is the best method for a number of cores; {AmongBestMark} marks one that a paired permutation "
            + $"test cannot tell from it (p at least {Display.Short(MethodStanding.Level)}). "
            + "Brackets hold 95% bootstrap intervals.";
        return new FigureTable("methods", caption, columns, rows);
    }

    private static TableRow MethodRow(Study study, MethodStanding standing) => new(
    [
        new Cell(standing.Result.Method) { Mark = standing.IsAmongBest && !standing.IsBest ? AmongBestMark : "" },
        Cell.Of(standing.Result.Cores, Display.Whole),
        .. Figures(study, standing.Estimates, standing.Result.Solved),
        Cell.Of(standing.PAgainstBest, Display.PValue),
        Cell.Of(standing.PAgainstSingleBest, Display.PValue),
    ])
    { IsBold = standing.IsBest, StartsGroup = standing.IsBest };

    private static TableRow BaselineRow(Study study, string name, Estimates estimates, Baseline baseline)
    {
        // These two define the ends of the gap and the unit of the speedup, so nothing about that is uncertain.
        Estimates shown = estimates with
        {
            GapClosed = estimates.GapClosed with { Interval = null },
            Speedup =
                estimates.Speedup.Interval is (1, 1) ? estimates.Speedup with { Interval = null } : estimates.Speedup,
        };
        var blank = new Cell(Cell.Undefined);
        return new TableRow([new Cell(name), blank, .. Figures(study, shown, baseline.Solved), blank, blank])
        {
            IsBaseline = true,
            StartsGroup = true,
        };
    }

    private static Cell[] Figures(Study study, Estimates estimates, int solved) =>
    [
        .. study.IsTimed ? [Cell.Of(estimates.Speedup, Display.Ratio)] : Array.Empty<Cell>(),
        Cell.Of(estimates.GapClosed, Display.Percent),
        Cell.Of(estimates.Score, Display.Amount),
        Cell.Of(solved, Display.Whole),
    ];
}
