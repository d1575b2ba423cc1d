using Selector.Cnf;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Tries to assign the variables in order, forwards and backwards, all to one value, as CaDiCaL does. Circuits whose
/// inputs come first, and Horn-like formulas, need no more; simplification would hide that.
/// </summary>
internal static class LuckyPhases
{
    /// <summary>Leaves a satisfying assignment on the trail, or else goes back to level 0.</summary>
    public static bool Find(Solver solver) =>
        Try(solver, forwards: true, -1) || Try(solver, forwards: true, 1)
        || Try(solver, forwards: false, -1) || Try(solver, forwards: false, 1);

    private static bool Try(Solver solver, bool forwards, int value)
    {
        long limit = solver.Ticks + (10L * solver.Arena.End);
        for (int i = 0; i < solver.Variables; i++)
        {
            int variable = forwards ? i : solver.Variables - 1 - i;
            if (solver.IsOpen(variable)
                && (solver.Ticks > limit || !(Holds(solver, variable, value) || Holds(solver, variable, -value))))
            {
                solver.Trail.Undo(0);
                return false;
            }
        }

        return true;
    }

    private static bool Holds(Solver solver, int variable, int value)
    {
        solver.Trail.Decide(Literal.Of(variable, value));
        if (solver.Propagate() == Clause.None)
        {
            return true;
        }

        solver.Trail.Undo(solver.Trail.Level - 1);
        return false;
    }
}
