using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Puts a formula into a solver, without tautologies and repeated literals, and propagates its units.
/// </summary>
internal sealed unsafe class Loading(Solver solver, Numbering numbering, bool copiesInProof)
{
    private readonly int* _lastClauseOf = solver.Pool.Take<int>(2L * solver.Variables);
    private readonly Buffer<int> _clause = new(solver.Pool);

    /// <summary>The size to give the arena: the formula, and as much again to learn.</summary>
    public static long ExpectedWords(Formula formula)
    {
        long words = formula.LiteralCount + ((long)Clause.HeaderWords * formula.ClauseCount);
        return Math.Min(int.MaxValue, (1 << 16) + (2 * words));
    }

    public void Load(Formula formula)
    {
        ReadOnlySpan<int> literals = formula.Literals;
        ReadOnlySpan<int> starts = formula.Starts;
        for (int end = 1; end < starts.Length && !solver.IsOver; end++)
        {
            ReadOnlySpan<int> given = literals[starts[end - 1]..starts[end]];
            if (TryNormalise(given, stamp: end))
            {
                Add(isAsGiven: _clause.Count == given.Length);
            }
        }

        solver.Rewatch();
    }

    /// <summary>Fails for a tautology.</summary>
    private bool TryNormalise(ReadOnlySpan<int> given, int stamp)
    {
        _clause.Clear();
        foreach (int dimacs in given)
        {
            int literal = numbering.FromDimacs(dimacs);
            if (_lastClauseOf[Literal.Not(literal)] == stamp)
            {
                return false;
            }

            if (_lastClauseOf[literal] != stamp)
            {
                _lastClauseOf[literal] = stamp;
                _clause.Add(literal);
            }
        }

        return true;
    }

    private void Add(bool isAsGiven)
    {
        if (_clause.Count == 0)
        {
            solver.Refute();
            return;
        }

        if (copiesInProof || !isAsGiven)
        {
            solver.Proof?.Add(_clause.Span);
        }

        if (_clause.Count == 1)
        {
            solver.AssignUnit(_clause[0]);
        }
        else
        {
            solver.Arena.Add(_clause.Span, ClauseFlags.None, lbd: 0);
        }
    }
}
