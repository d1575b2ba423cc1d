namespace Selector.Cnf.Simplifying;

/// <summary>SatELite's reduction phase: self-subsuming resolution, and then subsumption.</summary>
internal sealed class Subsumption(WorkingFormula formula)
{
    private readonly ClauseStore _clauses = formula.Clauses;
    private readonly List<Shortening> _shortenings = [];
    private readonly IntList _resolvents = new(formula.Clauses.SlotCount / 2);

    // By literal: whether its clauses have been looked at in this round.
    private readonly bool[] _isGathered = new bool[2 * formula.VariableCount];

    public void Run()
    {
        Array.Clear(_isGathered);
        if (formula.New.Extent > _clauses.Count / 2)
        {
            ReduceEverywhere();
        }
        else
        {
            ReduceAroundChanges();
        }
    }

    // SatELite's own 64-bit signature. Its false positives decide which clauses get to subsume others.
    private static ulong Signature(ReadOnlySpan<int> literals)
    {
        ulong signature = 0;
        foreach (int literal in literals)
        {
            signature |= 1UL << literal;
        }

        return signature;
    }

    private void ReduceEverywhere()
    {
        formula.New.Clear();
        formula.Shortened.Clear();
        for (int slot = 0; slot < _clauses.SlotCount; slot++)
        {
            ResolveWith(slot);
        }

        formula.Propagate();
        while (formula.Shortened.Extent > 0 && !formula.IsOver)
        {
            ResolveWithPending();
        }

        for (int slot = 0; slot < _clauses.SlotCount; slot++)
        {
            SubsumeWith(slot);
        }
    }

    private void ReduceAroundChanges()
    {
        formula.New.MoveTo(_resolvents);
        for (int i = 0; i < _resolvents.Count && !formula.IsOver; i++)
        {
            GatherAround(_resolvents[i]);
        }

        while ((formula.ToResolve.Extent > 0 || formula.Shortened.Extent > 0) && !formula.IsOver)
        {
            formula.ToSubsume.AddAll(formula.Shortened);
            ResolveWithPending();
        }

        for (int position = 0; position < formula.ToSubsume.Extent; position++)
        {
            SubsumeWith(formula.ToSubsume[position]);
        }

        formula.ToSubsume.Clear();
    }

    // Gathers the clauses that may shorten or subsume a new one. Each literal is looked at once a round.
    private void GatherAround(int slot)
    {
        formula.ToResolve.Add(slot);
        ReadOnlySpan<int> literals = _clauses.LiteralsOf(slot);
        int filter = ClauseStore.FilterOf(literals);
        ulong signature = Signature(literals);
        foreach (int literal in literals)
        {
            if (_isGathered[literal])
            {
                continue;
            }

            _isGathered[literal] = true;
            formula.Spend(_clauses.Occurrences(literal) + _clauses.Occurrences(Literal.Not(literal)));
            foreach (int place in _clauses.Holding(Literal.Not(literal)))
            {
                if ((_clauses.FilterAt(place) & ~filter) == 0
                    && ClauseSearch.DiffersInOneSign(_clauses.LiteralsAt(place), literals))
                {
                    formula.ToResolve.Add(_clauses.SlotAt(place));
                }
            }

            foreach (int place in _clauses.Holding(literal))
            {
                if ((_clauses.FilterAt(place) & ~filter) == 0
                    && (Signature(_clauses.LiteralsAt(place)) & ~signature) == 0)
                {
                    formula.ToSubsume.Add(_clauses.SlotAt(place));
                }
            }
        }
    }

    private void ResolveWithPending()
    {
        formula.ToResolve.AddAll(formula.Shortened);
        formula.Shortened.Clear();
        for (int position = 0; position < formula.ToResolve.Extent; position++)
        {
            ResolveWith(formula.ToResolve[position]);
        }

        formula.ToResolve.Clear();
        formula.Propagate();
    }

    // Shortening never creates a new match, so one search at the start finds them all.
    private void ResolveWith(int slot)
    {
        if (!CanWorkWith(slot))
        {
            return;
        }

        formula.Spend(_clauses.FindShortenable(_clauses.LiteralsOf(slot), _shortenings));
        foreach (Shortening shortening in _shortenings)
        {
            if (CanWorkWith(shortening.Slot))
            {
                formula.Shorten(shortening.Slot, shortening.Literal);
            }
        }
    }

    private void SubsumeWith(int slot)
    {
        if (CanWorkWith(slot))
        {
            formula.DeleteSupersets(_clauses.LiteralsOf(slot), slot);
        }
    }

    private bool CanWorkWith(int slot) => slot != ClausePool.Hole && _clauses.Exists(slot) && !formula.IsOver;
}
