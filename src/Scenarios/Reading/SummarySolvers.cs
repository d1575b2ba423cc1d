using Selector.Foundation;

namespace Selector.Scenarios.Reading;

/// <summary>
/// Removes summary columns that pose as solvers. Tables often have one for the virtual best solver, which no method
/// could then improve on.
/// </summary>
internal static class SummarySolvers
{
    public static bool IsNameOfOne(string solver) => Keyword.Of(solver) is var name
        && (name.StartsWith("virtualbest", StringComparison.Ordinal)
            || name is "vbs" or "vbsolver" or "vws" or "virtualworst" or "oracle" or "best" or "min" or "minimum"
                or "besttime" or "worst" or "max" or "maximum" or "mean" or "average" or "avg" or "median" or "total"
                or "sum");

    /// <summary>The runs without the solvers that only sum up the others, unless they are to be kept.</summary>
    public static RunTable Remove(
        RunTable runs, string[] kept, Objective objective, string file, Diagnostics diagnostics)
    {
        int[] all = [.. Enumerable.Range(0, runs.Solvers.Length)];
        bool MayGo(int solver) => !kept.Contains(runs.Solvers[solver].Name);
        int[] real = Array.FindAll(all, solver => !(MayGo(solver) && IsNameOfOne(runs.Solvers[solver].Name)));
        if (real.Any(MayGo) && BestOfTheOthers(runs.Runs, real, objective) is int best && MayGo(best))
        {
            real = Array.FindAll(real, solver => solver != best);
        }

        if (real.Length == all.Length || real.Length == 0)
        {
            return runs;
        }

        string[] names = [.. all.Except(real).Select(solver => runs.Solvers[solver].Name)];
        diagnostics.Columns =
            [.. diagnostics.Columns.Select(c => names.Contains(c.Solver) ? c with { Role = ColumnRole.Ignore } : c)];
        string cause = $"what looks like a summary of the solvers is left out: {Words.List(names)}.";
        diagnostics.Warn(file, null, cause, "If it is a solver's column, say time=NAME.", "column");
        return runs with
        {
            Solvers = Array.ConvertAll(real, solver => runs.Solvers[solver]),
            Runs = runs.Runs.TakeColumns(real),
            LowerBounds = runs.LowerBounds?.TakeColumns(real),
        };
    }

    /// <summary>
    /// Detects an unnamed virtual best solver: the only one that ties for the best result on every instance. That could
    /// be chance with coarse values, so the best results must include three distinct non-integers.
    /// </summary>
    private static int? BestOfTheOthers(Table<Run> runs, int[] solvers, Objective objective)
    {
        const int FewestValues = 3;
        List<int> suspects = [.. solvers];
        HashSet<double> values = [];
        for (int instance = 0; instance < runs.Rows && suspects.Count > 0; instance++)
        {
            double least = solvers.Min(Cost);
            bool isShared = solvers.Count(solver => Cost(solver) == least) > 1;
            suspects.RemoveAll(solver => Cost(solver) != least || !isShared);
            values.Add(least);

            double Cost(int solver) => runs[instance, solver] is (var value, RunStatus.Ok) && !double.IsNaN(value)
                ? (objective == Objective.MaximiseQuality ? -value : value)
                : double.PositiveInfinity;
        }

        bool isExact = values.Count(value => double.IsFinite(value) && !double.IsInteger(value)) >= FewestValues;
        return suspects is [int only] && isExact ? only : null;
    }
}
