using System.Diagnostics;
using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

// Removing clauses and collecting the garbage. Collections happen on level 0, where no reason has to be kept.
internal sealed unsafe partial class Solver
{
    // Clauses before this one are in place and rightly watched, so a collection leaves them alone.
    private int _firstChanged = int.MaxValue;
    private int _fixedWhenSwept;
    private int _provedUnits;

    public void Remove(int reference)
    {
        Clause* clause = Arena[reference];
        Debug.Assert(!clause->IsGarbage);
        if (!clause->IsLearnt)
        {
            Touch(clause);
        }
        else if (clause->HasAny(ClauseFlags.UnusedImport))
        {
            Statistics.ImportsDeletedUnused++;
        }

        clause->Flags |= ClauseFlags.Garbage;
        NoteChange(reference);
    }

    /// <summary>
    /// Keeps some of a clause's literals, two at least. Its watches are wrong until the next collection.
    /// </summary>
    public void Strengthen(int reference, ReadOnlySpan<int> kept)
    {
        Clause* clause = Arena[reference];
        Proof?.Add(kept);
        Proof?.Delete(clause->Span);
        if (!clause->IsLearnt)
        {
            Touch(clause);
        }

        kept.CopyTo(clause->Span);
        ClauseArena.Shorten(clause, kept.Length);
        NoteChange(reference);
    }

    /// <summary>Freezes or thaws a learnt clause, as of the next collection.</summary>
    public void SetFrozen(int reference, bool frozen)
    {
        Clause* clause = Arena[reference];
        clause->Flags = frozen ? clause->Flags | ClauseFlags.Frozen : clause->Flags & ~ClauseFlags.Frozen;
        clause->Age = 0;
        NoteChange(reference);
    }

    /// <summary>
    /// Removes satisfied clauses and false literals. All units must be propagated; a collection must follow.
    /// </summary>
    public void SweepFixed()
    {
        Debug.Assert(Trail.Level == 0 && Trail.Propagated == Trail.Count);
        if (_fixedWhenSwept == Trail.Count)
        {
            return;
        }

        _fixedWhenSwept = Trail.Count;
        foreach (int reference in Arena)
        {
            if (!Arena[reference]->IsGarbage && HasAssignedLiteral(Arena[reference]))
            {
                Sweep(reference);
            }
        }
    }

    /// <summary>Frees the garbage and updates the watches. It invalidates references to clauses.</summary>
    public void Collect()
    {
        if (_firstChanged == int.MaxValue)
        {
            return;
        }

        int first = _firstChanged;
        Compact();
        DetachFrom(first);
        AttachFrom(first);
    }

    /// <summary>
    /// Frees the garbage and watches all clauses afresh, also those that were never attached. Some may now watch a
    /// false literal, so all units are propagated again. Returns false if the formula is refuted.
    /// </summary>
    public bool Rewatch()
    {
        Compact();
        Watches.Clear();
        foreach (int reference in Arena)
        {
            Watches.Expect(Arena[reference]->Literals[0]);
            Watches.Expect(Arena[reference]->Literals[1]);
        }

        Watches.Reserve();
        AttachFrom(0);
        Trail.Propagated = 0;
        return PropagateUnits();
    }

    private void NoteChange(int reference) => _firstChanged = Math.Min(_firstChanged, reference);

    private void Touch(Clause* clause)
    {
        foreach (int literal in clause->Span)
        {
            Touched[Literal.Variable(literal)] = true;
        }
    }

    private bool HasAssignedLiteral(Clause* clause)
    {
        int assigned = 0;
        foreach (int literal in clause->Span)
        {
            assigned |= Trail.Values[literal] & 1;
        }

        return assigned != 0;
    }

    private void Sweep(int reference)
    {
        _kept.Clear();
        bool satisfied = false;
        foreach (int literal in Arena[reference]->Span)
        {
            satisfied |= Trail.Values[literal] > 0;
            if (Trail.Values[literal] == 0)
            {
                _kept.Add(literal);
            }
        }

        // Only a frozen clause, which has missed its propagation, can be left with fewer than two literals.
        Debug.Assert(satisfied || _kept.Count >= 2 || Arena[reference]->IsFrozen);
        if (satisfied || _kept.Count < 2)
        {
            Remove(reference);
        }
        else
        {
            Strengthen(reference, _kept.Span);
        }
    }

    private void Compact()
    {
        Debug.Assert(Trail.Level == 0);
        int first = Math.Min(_firstChanged, Arena.End);
        if (Proof is not null)
        {
            ProveDeletions(Proof, first);
        }

        Arena.Compact(first);
        _firstChanged = int.MaxValue;
    }

    private void ProveDeletions(ProofWriter proof, int first)
    {
        // A unit must be in the proof before the clause that forced it leaves.
        for (; _provedUnits < Trail.Count; _provedUnits++)
        {
            proof.Add([Trail.Literals[_provedUnits]]);
        }

        foreach (int reference in Arena.From(first))
        {
            if (Arena[reference]->IsGarbage)
            {
                proof.Delete(Arena[reference]->Span);
            }
        }
    }

    private void DetachFrom(int first)
    {
        for (int literal = 0; literal < 2 * Variables; literal++)
        {
            LiteralLists<Watch>.List* watches = Watches[literal];
            int kept = 0;
            foreach (Watch watch in watches->Span)
            {
                watches->Items[kept] = watch;
                kept += watch.Reference < first ? 1 : 0;
            }

            watches->Count = kept;
        }
    }

    // Binary clauses go first, as they propagate without being read and make the shortest reasons.
    private void AttachFrom(int first)
    {
        foreach (int reference in Arena.From(first))
        {
            if (Arena[reference]->Size == 2 && !Arena[reference]->IsFrozen)
            {
                Attach(reference);
            }
        }

        foreach (int reference in Arena.From(first))
        {
            if (Arena[reference]->Size > 2 && !Arena[reference]->IsFrozen)
            {
                Attach(reference);
            }
        }
    }
}
