using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// One round of bounded variable elimination (Eén and Biere): replaces the clauses of a variable by their resolvents
/// where those are few, cheapest variable first.
/// </summary>
internal sealed unsafe class Elimination(Solver solver, Occurrences occurrences, Pool pool, int bound, bool usesGates)
{
    private const int MostOccurrences = 1000;
    private const int LongestResolvent = 100;

    private readonly Subsumption _subsumption = new(solver, occurrences, pool);
    private readonly Gates _gates = new(solver, occurrences, pool);
    private readonly VariableHeap _schedule = new(solver.Variables, pool);
    private readonly bool* _inClause = pool.Take<bool>(2L * solver.Variables);

    // Each resolvent as its size and its literals.
    private readonly Buffer<int> _resolvents = new(pool);

    /// <summary>
    /// Tries the touched variables until the ticks reach a limit, and returns whether it tried them all. No clause may
    /// have an assigned literal.
    /// </summary>
    public static bool Run(Solver solver, int bound, bool usesGates, long limit)
    {
        bool complete;
        using (var pool = new Pool())
        using (var occurrences = new Occurrences(solver, pool))
        {
            complete = new Elimination(solver, occurrences, pool, bound, usesGates).EliminateAll(limit);
        }

        if (!solver.IsOver)
        {
            RemoveLearntClausesOfEliminated(solver);
            solver.Rewatch();
        }

        return complete;
    }

    private static void RemoveLearntClausesOfEliminated(Solver solver)
    {
        foreach (int reference in solver.Arena)
        {
            Clause* clause = solver.Arena[reference];
            for (int i = 0; clause->IsLearnt && !clause->IsGarbage && i < clause->Size; i++)
            {
                if (solver.IsEliminated(Literal.Variable(clause->Literals[i])))
                {
                    solver.Remove(reference);
                }
            }
        }
    }

    private bool EliminateAll(long limit)
    {
        long subsumptionTicks = (limit - solver.Ticks) / 3;
        _subsumption.Run(solver.Ticks + subsumptionTicks);
        occurrences.Subsumers.Clear();
        for (int variable = 0; variable < solver.Variables; variable++)
        {
            if (solver.Touched[variable])
            {
                Schedule(variable);
            }
        }

        while (!_schedule.IsEmpty && solver.Ticks < limit && !solver.IsOver)
        {
            int variable = _schedule.Pop();
            solver.Touched[variable] = false;
            if (solver.IsOpen(variable) && TryEliminate(variable))
            {
                _subsumption.Run(limit);
                while (occurrences.TryTakeChanged(out int changed))
                {
                    Schedule(changed);
                }
            }
        }

        return _schedule.IsEmpty;
    }

    private void Schedule(int variable)
    {
        // Eliminating an added variable would only undo its addition.
        if (solver.IsOpen(variable) && solver.IsFromInput(variable))
        {
            double positive = occurrences.CountOf(Literal.Positive(variable));
            double negative = occurrences.CountOf(Literal.Not(Literal.Positive(variable)));
            _schedule.SetScore(variable, -((positive * negative) + positive + negative));
            _schedule.Include(variable);
            solver.Ticks += 4;
        }
    }

    private bool TryEliminate(int variable)
    {
        int pivot = Literal.Positive(variable);
        if (occurrences.CountOf(pivot) > occurrences.CountOf(Literal.Not(pivot)))
        {
            pivot = Literal.Not(pivot);
        }

        if (occurrences.CountOf(pivot) > 0 && occurrences.CountOf(Literal.Not(pivot)) > MostOccurrences)
        {
            return false;
        }

        Span<Occurrence> fewer = occurrences.Flushed(pivot);
        Span<Occurrence> more = occurrences.Flushed(Literal.Not(pivot));
        solver.Ticks += 2L * (fewer.Length + more.Length);
        bool hasGate = usesGates && _gates.Flag(pivot);
        bool isWorthIt = TryResolveAll(fewer, more, pivot, hasGate);
        _gates.Unflag();
        if (isWorthIt)
        {
            ReplaceByResolvents(fewer, more, pivot);
        }

        return isWorthIt;
    }

    private bool TryResolveAll(Span<Occurrence> fewer, Span<Occurrence> more, int pivot, bool hasGate)
    {
        _resolvents.Clear();
        int allowed = fewer.Length + more.Length + bound;
        for (int i = 0; i < fewer.Length && allowed >= 0; i++)
        {
            Clause* first = solver.Arena[fewer[i].Reference];
            MarkLiterals(first, pivot, true);
            for (int j = 0; j < more.Length && allowed >= 0; j++)
            {
                Clause* second = solver.Arena[more[j].Reference];
                if (!hasGate || first->HasAny(ClauseFlags.Gate) != second->HasAny(ClauseFlags.Gate))
                {
                    int size = Resolve(first, second, pivot);
                    allowed = size > LongestResolvent ? -1 : allowed - Math.Sign(size);
                }
            }

            MarkLiterals(first, pivot, false);
        }

        return allowed >= 0;
    }

    private void MarkLiterals(Clause* clause, int pivot, bool marked)
    {
        foreach (int literal in clause->Span)
        {
            _inClause[literal] = marked;
        }

        _inClause[pivot] = false;
    }

    /// <summary>
    /// Stores the resolvent and returns its size, or 0 for a tautology. The first clause must be marked.
    /// </summary>
    private int Resolve(Clause* first, Clause* second, int pivot)
    {
        solver.Ticks += 2 + (second->Size / 2);
        int start = _resolvents.Count;
        _resolvents.Add(0);
        foreach (int literal in second->Span)
        {
            if (_inClause[Literal.Not(literal)])
            {
                _resolvents.Resize(start);
                return 0;
            }

            if (!_inClause[literal] && literal != Literal.Not(pivot))
            {
                _resolvents.Add(literal);
            }
        }

        foreach (int literal in first->Span)
        {
            if (literal != pivot)
            {
                _resolvents.Add(literal);
            }
        }

        return _resolvents[start] = _resolvents.Count - start - 1;
    }

    private void ReplaceByResolvents(Span<Occurrence> fewer, Span<Occurrence> more, int pivot)
    {
        ReadOnlySpan<int> rest = _resolvents.Span;
        solver.Ticks += rest.Length;
        while (rest is [int size, .. var literals])
        {
            occurrences.Derive(literals[..size]);
            rest = literals[size..];
        }

        foreach (Occurrence occurrence in fewer)
        {
            solver.Reconstruction.Push(pivot, solver.Arena[occurrence.Reference]->Span);
            occurrences.Remove(occurrence.Reference);
        }

        foreach (Occurrence occurrence in more)
        {
            occurrences.Remove(occurrence.Reference);
        }

        // The pivot is false unless one of its own clauses needs it.
        solver.Reconstruction.Push(Literal.Not(pivot), [Literal.Not(pivot)]);
        solver.MarkEliminated(Literal.Variable(pivot));
        solver.Statistics.Eliminated++;
    }
}
