using Selector.Cnf;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Updates the age, uses and LBD of a learnt clause that takes part in a conflict. Reduction ranks clauses by them.
/// </summary>
internal sealed unsafe class ClauseUse(Solver solver, Exporter? exporter, int tier1)
{
    private readonly long* _levelStamps = solver.Pool.Take<long>(solver.Variables + 1);
    private long _stamp;

    public void Note(Clause* clause)
    {
        clause->Age = 0;
        clause->Uses += (byte)(clause->Uses < byte.MaxValue ? 1 : 0);
        if (clause->HasAny(ClauseFlags.UnusedImport))
        {
            clause->Flags &= ~ClauseFlags.UnusedImport;
            solver.Statistics.ImportsUsed++;
        }

        if (clause->Lbd > tier1 && CountLevels(clause) is int lbd && lbd < clause->Lbd)
        {
            clause->Lbd = (byte)lbd;
            exporter?.Offer(clause);
        }
    }

    /// <summary>The clause's LBD now. Counting stops when it is no better than the recorded one.</summary>
    private int CountLevels(Clause* clause)
    {
        Implication* implications = solver.Trail.Implications;
        long* stamps = _levelStamps;
        long stamp = ++_stamp;
        int recorded = clause->Lbd;
        int levels = 0;
        for (int i = 0; i < clause->Size && levels < recorded; i++)
        {
            int level = implications[Literal.Variable(clause->Literals[i])].Level;
            levels += stamps[level] != stamp ? 1 : 0;
            stamps[level] = stamp;
        }

        return levels;
    }
}
