using Selector.Evaluation.Reporting.Plots;
using Selector.Foundation;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>Which solvers earn their place in the portfolio.</summary>
internal static class SolversTopic
{
    private const double NearlyAll = 0.95;
    private const int MostNamed = 6;
    private const int MostDrawn = 80;

    public static Topic Of(Study study)
    {
        IReadOnlyList<Contribution> solvers = Contribution.Of(study.Result.WithoutRepeats());
        Contribution[] drawn = [.. solvers.OrderByDescending(solver => solver.Shapley).Take(MostDrawn)];
        Func<double, string> worth = Display.AmountsLike(solvers.Select(solver => solver.Shapley));
        Canvas Bars(Func<Contribution, double> value, int colour) => BarPlot.Of(
            [.. drawn.Select(solver => (solver.Solver, value(solver)))],
            study.ScoreColumn.Title,
            worth,
            Palette.Series(colour));
        Plot[] plots =
        [
            Bars(solver => solver.Shapley, colour: 0).Finish(
                "shapley",
                "Shapley contribution",
                "What a solver adds to a perfect selector, averaged over all orders of adding the solvers. "
                    + "Near copies share their credit."),
            Bars(solver => solver.Marginal, colour: 1).Finish(
                "marginal",
                "Marginal contribution",
                "What the virtual best would lose without this one solver. Of two near copies, neither gets credit."),
        ];
        return new Topic("Which solvers to keep", Advice(solvers), [Table(study, solvers, worth)], plots);
    }

    private static string Advice(IReadOnlyList<Contribution> solvers)
    {
        if (GapClosed(solvers, solvers[0]) is null)
        {
            return $"{solvers[0].Solver} is at least as good as any other solver on every instance.";
        }

        int needed = solvers.TakeWhile(solver => GapClosed(solvers, solver) < NearlyAll).Count() + 1;
        string names =
            needed <= MostNamed ? $": {Display.List([.. solvers.Take(needed).Select(solver => solver.Solver)])}" : "";
        string[] idle = [.. solvers.Where(solver => solver.Marginal == 0).Select(solver => solver.Solver)];
        string which = idle.Length <= MostNamed ? Display.List(idle) : Words.Count(idle.Length, "solver");
        double closed = GapClosed(solvers, solvers[needed - 1])!.Value;
        return $"A perfect selector closes {Display.Percent(closed)} of the gap with "
            + $"{Display.Whole(needed)} of the {Words.Count(solvers.Count, "solver")}{names}. "
            + (idle.Length > 0 ? $"Never the sole best on an instance: {which}. " : "")
            + "These figures describe the recorded runs; they are not cross-validated.";
    }

    private static double? GapClosed(IReadOnlyList<Contribution> solvers, Contribution last)
    {
        (double one, double all) = (solvers[0].ScoreSoFar, solvers[^1].ScoreSoFar);
        return one == all ? null : (one - last.ScoreSoFar) / (one - all);
    }

    private static FigureTable Table(Study study, IReadOnlyList<Contribution> solvers, Func<double, string> worth)
    {
        ReportColumn[] columns =
        [
            new("solver", "Solver", IsText: true),
            new("gap_closed_so_far", "Gap so far"),
            study.ScoreColumn,
            new("solved", "Solved"),
            new("solved_alone", "Only by it"),
            new("marginal", "Marginal"),
            new("shapley", "Shapley"),
        ];
        TableRow RowOf(Contribution solver) => new(
        [
            new Cell(solver.Solver),
            Cell.Of(GapClosed(solvers, solver), Display.Percent),
            Cell.Of(solver.Score, Display.Amount),
            Cell.Of(solver.Solved, Display.Whole),
            Cell.Of(solver.SolvedAlone, Display.Whole),
            Cell.Of(solver.Marginal, worth),
            Cell.Of(solver.Shapley, worth),
        ]);
        string caption = $"The solvers of {study.Scenario.Name}, each the one that adds most to those above it. "
            + "Gap so far is how far a perfect selector gets from the first solver to the virtual best "
            + "with the solvers down to that row. "
            + $"Contributions are in units of {study.ScoreName}.";
        return new FigureTable("solvers", caption, columns, [.. solvers.Select(RowOf)]) { RowsShown = 10 };
    }
}
