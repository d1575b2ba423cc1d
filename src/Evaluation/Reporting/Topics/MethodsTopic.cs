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
            + "which picks the best solver for each instance."
            + (study.Overall is null ? "" : " The single best solver is chosen on the training part, and so may be a "
                + "poor one for the instances that are held out. The overall figures are against "
                + $"{study.OverallBestName}, the best solver on all instances.");
        return new Topic("How the methods compare", text, [Table(study)], []);
    }

    private static FigureTable Table(Study study)
    {
        ReportColumn[] columns =
        [
            new("method", "Method", IsText: true),
            new("cores", "Cores"),
            .. study.IsTimed ? [new("speedup", "Speedup")] : Array.Empty<ReportColumn>(),
            .. study.IfOverall(_ => study.IsTimed
                ? new ReportColumn("speedup_overall", "Speedup, overall")
                : new ReportColumn("gap_closed_overall", "Gap closed, overall")),
            new("gap_closed", "Gap closed"),
            study.ScoreColumn,
            new("solved", "Solved"),
            new("p_against_best", "p vs best"),
            new("p_against_single_best", "p vs single"),
            .. study.IfOverall(_ => new ReportColumn("p_against_overall_best", "p vs overall")),
        ];

        // On one core the method single-best is the baseline itself. It keeps its own row only where it leads.
        MethodStanding? twin = study.Comparison.Standings.FirstOrDefault(standing =>
            standing.Result is { Method: "single-best", Cores: 1 } own && own.Score == study.Result.SingleBest.Score);
        ScenarioResult result = study.Result;
        TableRow single = BaselineRow(study, "single best solver", own => own.SingleBest, result.SingleBest.Solved);
        TableRow[] rows =
        [
            .. twin is { IsBest: true } ? [] : new[] { single },
            .. study.IfOverall(_ => BaselineRow(
                study, $"overall best: {study.OverallBestName}", own => own.OverallBest, result.OverallBest.Solved)),
            .. study.Comparison.Standings.Where(s => s != twin || s.IsBest).Select(s => MethodRow(study, s)),
            BaselineRow(study, "virtual best solver", own => own.VirtualBest, result.VirtualBest.Solved),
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
        .. Figures(
            study, standing.Estimates, study.Overall?.StandingOf(standing.Result).Estimates, standing.Result.Solved),
        Cell.Of(standing.PAgainstBest, Display.PValue),
        Cell.Of(standing.PAgainstSingleBest, Display.PValue),
        .. study.IfOverall(overall => Cell.Of(overall.StandingOf(standing.Result).PAgainstSingleBest, Display.PValue)),
    ])
    { IsBold = standing.IsBest, StartsGroup = standing.IsBest };

    private static TableRow BaselineRow(Study study, string name, Func<Comparison, Estimates> figuresIn, int solved)
    {
        // The baselines define gap closed and speedup, so their intervals have no width and are hidden.
        static Estimate Shown(Estimate figure) =>
            figure.Interval is var (low, high) && low == high ? figure with { Interval = null } : figure;
        Estimates? Of(Comparison? comparison) => comparison is not null && figuresIn(comparison) is var own
            ? own with { Speedup = Shown(own.Speedup), GapClosed = Shown(own.GapClosed) }
            : null;

        var blank = new Cell(Cell.Undefined);
        Cell[] figures = Figures(study, Of(study.Comparison)!, Of(study.Overall), solved);
        return new TableRow([new Cell(name), blank, .. figures, blank, blank, .. study.IfOverall(_ => blank)])
        {
            IsBaseline = true,
            StartsGroup = true,
        };
    }

    private static Cell[] Figures(Study study, Estimates estimates, Estimates? overall, int solved) =>
    [
        .. study.IsTimed ? [Cell.Of(estimates.Speedup, Display.Ratio)] : Array.Empty<Cell>(),
        .. study.IfOverall(_ =>
            study.IsTimed ? Cell.Of(overall!.Speedup, Display.Ratio) : Cell.Of(overall!.GapClosed, Display.Percent)),
        Cell.Of(estimates.GapClosed, Display.Percent),
        Cell.Of(estimates.Score, Display.Amount),
        Cell.Of(solved, Display.Whole),
    ];
}
