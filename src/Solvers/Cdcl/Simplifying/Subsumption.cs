using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Backward subsumption, as in SatELite (Eén and Biere). A clause removes the clauses that contain it, and takes a
/// literal out of those that contain it with that one literal negated.
/// </summary>
internal sealed unsafe class Subsumption(Solver solver, Occurrences occurrences, Pool pool)
{
    private const int LongestList = 2000;
    private const int LongestSubsumer = 100;

    private readonly sbyte* _marks = pool.Take<sbyte>(2L * solver.Variables);

    /// <summary>Tries the waiting subsumers, until they or the ticks run out.</summary>
    public void Run(long limit)
    {
        occurrences.PropagateUnits();
        while (occurrences.Subsumers.Count > 0 && solver.Ticks < limit && !solver.IsOver)
        {
            int reference = occurrences.Subsumers.Pop();
            Clause* clause = solver.Arena[reference];
            if (!clause->HasAny(ClauseFlags.Garbage | ClauseFlags.TriedAsSubsumer) && clause->Size <= LongestSubsumer)
            {
                clause->Flags |= ClauseFlags.TriedAsSubsumer;
                Subsume(clause);
                occurrences.PropagateUnits();
            }
        }
    }

    private void Subsume(Clause* subsumer)
    {
        int rarest = subsumer->Literals[0];
        foreach (int literal in subsumer->Span)
        {
            _marks[literal] = 1;
            _marks[Literal.Not(literal)] = -1;
            rarest = CountOfVariable(literal) < CountOfVariable(rarest) ? literal : rarest;
        }

        solver.Ticks += subsumer->Size;
        if (CountOfVariable(rarest) <= LongestList)
        {
            SubsumeAmong(occurrences.Of(rarest), subsumer);
            SubsumeAmong(occurrences.Of(Literal.Not(rarest)), subsumer);
        }

        foreach (int literal in subsumer->Span)
        {
            _marks[literal] = _marks[Literal.Not(literal)] = 0;
        }
    }

    private int CountOfVariable(int literal) =>
        occurrences.CountOf(literal) + occurrences.CountOf(Literal.Not(literal));

    // Backwards, because strengthening may move the last candidate to the current one's place.
    private void SubsumeAmong(Span<Occurrence> candidates, Clause* subsumer)
    {
        uint signature = Occurrences.SignatureOf(subsumer->Span);
        solver.Ticks += 1 + (candidates.Length / 4);
        for (int i = candidates.Length - 1; i >= 0; i--)
        {
            if ((signature & ~candidates[i].Signature) == 0)
            {
                Check(candidates[i].Reference, subsumer);
            }
        }
    }

    private void Check(int reference, Clause* subsumer)
    {
        Clause* candidate = solver.Arena[reference];
        solver.Ticks += 2;
        if (candidate == subsumer || candidate->IsGarbage || candidate->Size < subsumer->Size)
        {
            return;
        }

        int same = 0;
        int negated = Literal.None;
        solver.Ticks += candidate->Size / 4;
        foreach (int literal in candidate->Span)
        {
            same += _marks[literal] > 0 ? 1 : 0;
            negated = _marks[literal] < 0 ? literal : negated;
        }

        if (same == subsumer->Size)
        {
            solver.Statistics.Subsumed++;
            occurrences.Remove(reference);
        }
        else if (same == subsumer->Size - 1 && negated != Literal.None)
        {
            occurrences.Strengthen(reference, negated);
        }
    }
}
