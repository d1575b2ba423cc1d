using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Scheduling.Optimal;
using Selector.Selection;
using Selector.Selection.Storage;

namespace Selector.Planning.Methods;

/// <summary>
/// p3S (Malitsky, Sabharwal, Samulowitz and Sellmann, 2012), which on one core is 3S. A static schedule over a tenth of
/// the time sets minimum times. Around them, an integer program schedules each instance over its nearest neighbours.
/// </summary>
internal sealed class P3sStrategy(NearestInstances nearest, TieBreak tieBreak) : IStrategy
{
    /// <summary>
    /// CP-SAT's deterministic time for one instance's program. It is small, since the solvers wait for it.
    /// </summary>
    public const double Work = 0.02;

    private const double StaticShare = 0.1;

    public AgendaFor Prepare(Window whole)
    {
        Window tenth = whole with { End = StaticShare * whole.End };
        List<Column> fixedPart =
            nearest.TrainingData.IsTimed && tenth.Fitting.Count > 0
                ? ColumnGeneration.Solve(
                    new CoverProblem(nearest.TrainingData.Everything.SecondsNeededIn(tenth), tenth, tieBreak),
                    StaticStrategy.Work)
                : [];
        return nearest.Planning((sample, window) => Plan(sample.SecondsNeededIn(window), window, fixedPart));
    }

    public Neighbourhood NeighboursOf(float[] features) => nearest.NeighboursOf(features);

    public void Write(DataWriter writer) => nearest.Write(writer);

    private Agenda Plan(Table<double> needed, Window window, List<Column> fixedPart)
    {
        var problem = new CoverProblem(needed, window, tieBreak)
        {
            Required = StillOwed(fixedPart, window),

            // As in 3S, each core may have one long-running solver beside the static ones.
            MostSolvers = fixedPart.Count + window.Cores.Count,
        };
        return problem.AgendaOf(ColumnGeneration.Solve(problem, Work), SpareTime.InProportion);
    }

    /// <summary>
    /// The static schedule less what presolving has done of it; nothing if it no longer fits the window.
    /// </summary>
    private static List<Column> StillOwed(List<Column> fixedPart, Window window)
    {
        (double[] spent, double[] kept) = (window.Spent(), window.Kept());
        return window.Seconds < StaticShare * window.End ? [] :
        [
            .. fixedPart
                .Where(column => window.Fitting.Contains(column.Solver) && column.Seconds > spent[column.Solver])
                .Where(column => column.Cores.All(core => core < window.Cores.Count))
                .Select(column => column with { Seconds = column.Seconds - kept[column.Solver] }),
        ];
    }
}
