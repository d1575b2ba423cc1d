using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Runs the simplifying techniques on level 0: once before the search, and then at growing intervals.
/// </summary>
internal sealed class Inprocessing(Solver solver, Decisions decisions, Exporter? exporter, ThreadSettings settings)
{
    /// <summary>
    /// A round passes over all clauses several times, so a large formula is searched longer between rounds.
    /// </summary>
    private const int LeastTicksPerWord = 20;

    private readonly Probing _probing = new(solver, settings);
    private readonly Vivification _vivification = new(solver, exporter, settings);
    private readonly EliminationSchedule _elimination = new(solver, settings);
    private long _rounds;
    private long _nextConflicts;
    private long _nextTicks;

    public bool IsDue => solver.Statistics.Conflicts >= _nextConflicts && solver.SearchTicks >= _nextTicks;

    public void Simplify()
    {
        decisions.Backtrack(0);
        long start = solver.Ticks;
        if (settings[CdclOptions.Substitute] && Tidy())
        {
            Substitution.Run(solver);
        }

        if (Tidy())
        {
            _probing.Run();
        }

        if (Tidy())
        {
            _vivification.Run();
        }

        if (_rounds == 0 && solver.HasSpareVariable && Tidy())
        {
            VariableAddition.Run(solver);
            decisions.ReopenAll();
        }

        if (settings[CdclOptions.Eliminate] && Tidy())
        {
            _elimination.Run();
        }

        Tidy();
        solver.SideTicks += solver.Ticks - start;
        _nextConflicts =
            solver.Statistics.Conflicts + (long)(settings[CdclOptions.SimplifyInterval] * Math.Sqrt(++_rounds));
        _nextTicks = solver.SearchTicks + ((long)LeastTicksPerWord * solver.Arena.End);
    }

    /// <summary>Leaves no garbage and no assigned literal in any clause. Returns whether to go on.</summary>
    private bool Tidy()
    {
        if (solver.IsOver || !solver.PropagateUnits())
        {
            return false;
        }

        solver.SweepFixed();
        solver.Collect();
        return true;
    }
}
