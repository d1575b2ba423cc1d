using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>Equivalent literal substitution: replaces each literal by the representative of its equivalents.</summary>
internal sealed unsafe class Substitution(Solver solver, Equivalences equivalences, Pool pool)
{
    private readonly bool* _inClause = pool.Take<bool>(2L * solver.Variables);
    private readonly Buffer<int> _clause = new(pool);

    /// <summary>No clause may be garbage or have an assigned literal.</summary>
    public static void Run(Solver solver)
    {
        using var pool = new Pool();
        var equivalences = new Equivalences(solver, pool);
        if (equivalences.Exist)
        {
            new Substitution(solver, equivalences, pool).Substitute();
        }
    }

    private void Substitute()
    {
        for (int literal = 0; literal < 2 * solver.Variables; literal += 2)
        {
            if (equivalences.RepresentativeOf(literal) == equivalences.RepresentativeOf(Literal.Not(literal)))
            {
                solver.DeriveUnit(literal);
                solver.PropagateUnits();
                return;
            }
        }

        foreach (int reference in solver.Arena)
        {
            if (HasReplacedLiteral(solver.Arena[reference]))
            {
                Rewrite(reference);
            }
        }

        RetireReplacedVariables();
        solver.Rewatch();
    }

    private bool HasReplacedLiteral(Clause* clause)
    {
        foreach (int literal in clause->Span)
        {
            if (equivalences.RepresentativeOf(literal) != literal)
            {
                return true;
            }
        }

        return false;
    }

    private void Rewrite(int reference)
    {
        Clause* clause = solver.Arena[reference];
        ClauseFlags flags = clause->Flags & ~ClauseFlags.TriedAsSubsumer;
        if (TryReplaceLiterals(clause->Span))
        {
            if (_clause.Count == 1)
            {
                solver.DeriveUnit(_clause[0]);
            }
            else
            {
                clause->Flags &= ~ClauseFlags.UnusedImport; // It lives on in the new clause.
                solver.Derive(_clause.Span, flags, clause->Lbd);
            }
        }

        solver.Remove(reference);
    }

    /// <summary>Fails if the result is a tautology.</summary>
    private bool TryReplaceLiterals(ReadOnlySpan<int> literals)
    {
        _clause.Clear();
        bool tautology = false;
        foreach (int literal in literals)
        {
            int representative = equivalences.RepresentativeOf(literal);
            tautology |= _inClause[Literal.Not(representative)];
            if (!_inClause[representative])
            {
                _inClause[representative] = true;
                _clause.Add(representative);
            }
        }

        foreach (int literal in _clause.Span)
        {
            _inClause[literal] = false;
        }

        return !tautology;
    }

    private void RetireReplacedVariables()
    {
        for (int variable = 0; variable < solver.Variables; variable++)
        {
            int literal = Literal.Positive(variable);
            int representative = equivalences.RepresentativeOf(literal);
            if (representative != literal)
            {
                solver.Reconstruction.Push(literal, [literal, Literal.Not(representative)]);
                solver.Reconstruction.Push(Literal.Not(literal), [Literal.Not(literal), representative]);
                solver.MarkEliminated(variable);
                solver.Touched[Literal.Variable(representative)] = true;
                solver.Statistics.Substituted++;
            }
        }
    }
}
