using System.Numerics;

namespace Selector.Cnf.Simplifying;

/// <summary>
/// SatELite's bounded variable elimination: replaces a variable's clauses by their resolvents, unless that adds to the
/// number of clauses.
/// </summary>
internal sealed class Elimination(WorkingFormula formula)
{
    // A variable is skipped if both its literals occur LongList times or more, or if both occur MiddlingList times or
    // more and its clauses have over MostLiterals literals in all.
    private const int LongList = 8;
    private const int MiddlingList = 3;
    private const int MostLiterals = 300;

    private readonly ClauseStore _clauses = formula.Clauses;
    private readonly IntList _candidates = new(formula.VariableCount);
    private readonly long[] _keys = LargeArray.Uninitialised<long>(formula.VariableCount);
    private readonly IntList _resolvent = new();

    // The withdrawn clauses of the variable in hand: their slots, their literals, and where each one's start.
    private readonly IntList _slots = new();
    private readonly IntList _literals = new();
    private readonly IntList _starts = new();

    // By literal: a bit for each clause of the shorter list that holds it. Zero between uses.
    private readonly byte[] _holders = new byte[2 * formula.VariableCount];

    public void Run()
    {
        formula.TakeTouched(_candidates);
        SortByPairs();
        while (TryCandidates())
        {
            formula.TakeTouched(_candidates);
        }
    }

    // Sorts the candidates by occurrences(x) · occurrences(¬x) and then by number, and drops those where that is 0.
    private void SortByPairs()
    {
        const int VariableBits = 28;
        const long MostPairsInKey = long.MaxValue >> VariableBits;
        long[] keys = _keys;
        (int count, int beyondKey) = (0, 0);
        foreach (int variable in _candidates.Items)
        {
            long pairs = Pairs(variable);
            keys[count] = (Math.Min(pairs, MostPairsInKey) << VariableBits) + variable;
            count += pairs > 0 ? 1 : 0;
            beyondKey += pairs >= MostPairsInKey ? 1 : 0;
        }

        Array.Sort(keys, 0, count);
        _candidates.Truncate(count);
        for (int i = 0; i < count; i++)
        {
            _candidates[i] = (int)(keys[i] & ((1 << VariableBits) - 1));
        }

        if (beyondKey > 1)
        {
            _candidates.Items[^beyondKey..].Sort((a, b) => Pairs(a) != Pairs(b) ? Pairs(a).CompareTo(Pairs(b)) : a - b);
        }
    }

    private long Pairs(int variable)
    {
        int positive = Literal.Positive(variable);
        return (long)_clauses.Occurrences(positive) * _clauses.Occurrences(Literal.Not(positive));
    }

    private bool TryCandidates()
    {
        bool hasEliminated = false;
        for (int i = 0; i < _candidates.Count && !formula.IsOver; i++)
        {
            int positive = Literal.Positive(_candidates[i]);
            int negative = Literal.Not(positive);
            int rarer = _clauses.Occurrences(positive) <= _clauses.Occurrences(negative) ? positive : negative;
            if (IsWorthEliminating(rarer))
            {
                Eliminate(rarer);
                hasEliminated = true;
            }
        }

        return hasEliminated;
    }

    // All units have been propagated here, so an assigned variable is one without clauses.
    private bool IsWorthEliminating(int rarer)
    {
        (int fewer, int more) = (_clauses.Occurrences(rarer), _clauses.Occurrences(Literal.Not(rarer)));
        if (more == 0 || fewer >= LongList)
        {
            return false;
        }

        if (fewer <= 1)
        {
            return true;
        }

        bool isLarge = fewer >= MiddlingList
            && (fewer + more > MostLiterals || Size(rarer) + Size(Literal.Not(rarer)) > MostLiterals);
        return !isLarge && HasFewResolvents(rarer, most: fewer + more);
    }

    private int Size(int literal)
    {
        int size = 0;
        foreach (int place in _clauses.Holding(literal))
        {
            size += _clauses.LiteralsAt(place).Length;
        }

        return size;
    }

    // Counts the resolvents that are no tautologies. The shorter list has fewer than eight clauses, so a byte for each
    // literal says which of them hold it, and one pass over a clause finds all that it clashes with.
    private bool HasFewResolvents(int rarer, int most)
    {
        ReadOnlySpan<int> shorter = _clauses.Holding(rarer);
        ReadOnlySpan<int> longer = _clauses.Holding(Literal.Not(rarer));
        byte[] holders = _holders;
        for (int i = 0; i < shorter.Length; i++)
        {
            foreach (int literal in _clauses.LiteralsAt(shorter[i]))
            {
                holders[literal] |= (byte)(1 << i);
            }
        }

        holders[rarer] = 0;
        int resolvents = 0;
        for (int i = 0; i < longer.Length && resolvents <= most; i++)
        {
            uint clashes = 0;
            foreach (int literal in _clauses.LiteralsAt(longer[i]))
            {
                clashes |= holders[Literal.Not(literal)];
            }

            resolvents += shorter.Length - BitOperations.PopCount(clashes);
        }

        foreach (int place in shorter)
        {
            foreach (int literal in _clauses.LiteralsAt(place))
            {
                holders[literal] = 0;
            }
        }

        formula.Spend(most);
        return resolvents <= most;
    }

    private void Eliminate(int rarer)
    {
        int variable = Literal.Variable(rarer);
        RecordForExtension(rarer);
        _slots.Clear();
        _literals.Clear();
        _starts.Clear();
        _starts.Add(0);
        WithdrawClausesOf(Literal.Positive(variable));
        int positives = _slots.Count;
        WithdrawClausesOf(Literal.Not(Literal.Positive(variable)));
        formula.Spend(_literals.Count);
        for (int p = 0; p < positives; p++)
        {
            for (int n = positives; n < _slots.Count; n++)
            {
                if (SortedClause.TryResolve(Withdrawn(p), Withdrawn(n), variable, _resolvent))
                {
                    formula.Insert(_resolvent.Items);
                    formula.Propagate();
                }
            }
        }

        foreach (int slot in _slots.Items)
        {
            _clauses.Release(slot);
        }
    }

    // Reconstruction reads these backwards: it makes the rarer literal false, and flips it if one of its clauses is
    // then unsatisfied.
    private void RecordForExtension(int rarer)
    {
        foreach (int place in _clauses.Holding(rarer))
        {
            formula.Reconstruction.Add(_clauses.LiteralsAt(place), rarer);
        }

        formula.Reconstruction.Add([], Literal.Not(rarer));
    }

    private void WithdrawClausesOf(int literal)
    {
        foreach (int place in _clauses.Holding(literal))
        {
            int slot = _clauses.SlotAt(place);
            _slots.Add(slot);
            _literals.Add(_clauses.LiteralsAt(place));
            _starts.Add(_literals.Count);
            formula.Withdraw(slot);
        }
    }

    private Span<int> Withdrawn(int index) => _literals.Slice(_starts[index], _starts[index + 1] - _starts[index]);
}
