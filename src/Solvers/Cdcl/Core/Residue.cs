using Selector.Solvers.LocalSearch;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>The irredundant clauses, simplified by the units of level 0, as a formula for local search.</summary>
internal static unsafe class Residue
{
    /// <summary>All units must be propagated.</summary>
    public static WalkFormula Of(Solver solver, Pool pool)
    {
        solver.SweepFixed();
        solver.Collect();
        var literals = new Buffer<int>(pool);
        var starts = new Buffer<int>(pool);
        starts.Add(0);
        foreach (int reference in solver.Arena)
        {
            if (solver.Arena[reference]->IsIrredundant)
            {
                literals.AddRange(solver.Arena[reference]->Span);
                starts.Add(literals.Count);
            }
        }

        return new WalkFormula(solver.Variables, literals, starts, pool);
    }
}
