using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>A clause in the list of one of its literals.</summary>
/// <param name="Reference">The clause.</param>
/// <param name="Signature">
/// Bit (variable mod 32) for each literal. It is not updated when the clause is strengthened.
/// </param>
internal readonly record struct Occurrence(int Reference, uint Signature);

/// <summary>
/// The irredundant clauses by literal, which stand in for the watches during elimination. All changes to those clauses
/// go through here. A removed clause stays in the lists until they are next flushed.
/// </summary>
internal sealed unsafe class Occurrences : IDisposable
{
    private readonly Solver _solver;
    private readonly LiteralLists<Occurrence> _lists;
    private readonly int* _counts;
    private readonly bool* _isChanged;
    private readonly Buffer<int> _changed;
    private readonly Buffer<int> _kept;
    private int _propagated;

    public Occurrences(Solver solver, Pool pool)
    {
        _solver = solver;
        _lists = new LiteralLists<Occurrence>(2 * solver.Variables);
        _counts = pool.Take<int>(2L * solver.Variables);
        _isChanged = pool.Take<bool>(solver.Variables);
        _kept = new Buffer<int>(pool);
        _propagated = solver.Trail.Count;
        _changed = new Buffer<int>(pool);
        Subsumers = new Buffer<int>(pool);
        ConnectAll();
    }

    /// <summary>The clauses that are new or shorter since they were last tried as subsumers.</summary>
    public Buffer<int> Subsumers { get; }

    public static uint SignatureOf(ReadOnlySpan<int> literals)
    {
        uint signature = 0;
        foreach (int literal in literals)
        {
            signature |= 1u << Literal.Variable(literal);
        }

        return signature;
    }

    public int CountOf(int literal) => _counts[literal];

    /// <summary>The clauses with a literal, removed ones among them.</summary>
    public Span<Occurrence> Of(int literal) => _lists[literal]->Span;

    /// <summary>The clauses with a literal, and no removed one.</summary>
    public Span<Occurrence> Flushed(int literal)
    {
        LiteralLists<Occurrence>.List* list = _lists[literal];
        if (list->Count > _counts[literal])
        {
            _solver.Ticks += list->Count;
            int kept = 0;
            foreach (Occurrence occurrence in list->Span)
            {
                list->Items[kept] = occurrence;
                kept += _solver.Arena[occurrence.Reference]->IsGarbage ? 0 : 1;
            }

            list->Count = kept;
        }

        return list->Span;
    }

    /// <summary>Takes a variable that has lost a clause since it was last taken.</summary>
    public bool TryTakeChanged(out int variable)
    {
        if (_changed.Count == 0)
        {
            variable = 0;
            return false;
        }

        variable = _changed.Pop();
        _isChanged[variable] = false;
        return true;
    }

    /// <summary>Adds a derived clause, which is not empty.</summary>
    public void Derive(ReadOnlySpan<int> literals)
    {
        if (literals.Length == 1)
        {
            _solver.DeriveUnit(literals[0]);
        }
        else
        {
            Connect(_solver.Derive(literals, ClauseFlags.None, lbd: 0));
        }
    }

    public void Remove(int reference)
    {
        foreach (int literal in _solver.Arena[reference]->Span)
        {
            Discount(literal);
        }

        _solver.Remove(reference);
    }

    /// <summary>
    /// Removes a literal from a clause. In that literal's list, the last entry may move into the clause's place.
    /// </summary>
    public void Strengthen(int reference, int dropped)
    {
        _kept.Clear();
        foreach (int literal in _solver.Arena[reference]->Span)
        {
            if (literal != dropped)
            {
                _kept.Add(literal);
            }
        }

        if (_kept.Count == 1)
        {
            _solver.DeriveUnit(_kept[0]);
            Remove(reference);
            return;
        }

        _solver.Strengthen(reference, _kept.Span);
        Disconnect(reference, dropped);
        Discount(dropped);
        Subsumers.Add(reference);
    }

    /// <summary>Removes the clauses that new units satisfy, and the literals that they falsify.</summary>
    public void PropagateUnits()
    {
        while (_propagated < _solver.Trail.Count && !_solver.IsRefuted)
        {
            int unit = _solver.Trail.Literals[_propagated++];
            foreach (Occurrence satisfied in Flushed(unit))
            {
                Remove(satisfied.Reference);
            }

            for (int left = Flushed(Literal.Not(unit)).Length; left > 0; left--)
            {
                Strengthen(Of(Literal.Not(unit))[left - 1].Reference, Literal.Not(unit));
            }
        }
    }

    public void Dispose() => _lists.Dispose();

    private void ConnectAll()
    {
        foreach (int reference in _solver.Arena)
        {
            if (_solver.Arena[reference]->IsIrredundant)
            {
                foreach (int literal in _solver.Arena[reference]->Span)
                {
                    _lists.Expect(literal);
                }
            }
        }

        _lists.Reserve();
        foreach (int reference in _solver.Arena)
        {
            if (_solver.Arena[reference]->IsIrredundant)
            {
                Connect(reference);
            }
        }
    }

    private void Connect(int reference)
    {
        Clause* clause = _solver.Arena[reference];
        var occurrence = new Occurrence(reference, SignatureOf(clause->Span));
        foreach (int literal in clause->Span)
        {
            _lists.Add(literal, occurrence);
            _counts[literal]++;
        }

        if (!clause->HasAny(ClauseFlags.TriedAsSubsumer))
        {
            Subsumers.Add(reference);
        }
    }

    private void Disconnect(int reference, int literal)
    {
        LiteralLists<Occurrence>.List* list = _lists[literal];
        int place = --list->Count;
        while (list->Items[place].Reference != reference)
        {
            place--;
        }

        list->Items[place] = list->Items[list->Count];
    }

    private void Discount(int literal)
    {
        _counts[literal]--;
        int variable = Literal.Variable(literal);
        if (!_isChanged[variable])
        {
            _isChanged[variable] = true;
            _changed.Add(variable);
        }
    }
}
