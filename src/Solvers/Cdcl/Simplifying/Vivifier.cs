using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Vivifies one clause (Piette, Hamadi and Saïs; Luo and others for learnt clauses): decides its literals false one by
/// one, and propagates the other clauses. At a conflict or a true literal, only the decisions that caused it need stay
/// in the clause, with that true literal.
/// </summary>
internal sealed unsafe class Vivifier(Solver solver, Exporter? exporter, long tier1)
{
    private readonly Trail _trail = solver.Trail;
    private readonly bool* _seen = solver.Pool.Take<bool>(solver.Variables);
    private readonly Buffer<int> _reached = new(solver.Pool);
    private readonly Buffer<int> _needed = new(solver.Pool);

    /// <summary>Leaves its decisions on the trail, for the next clause to use again.</summary>
    public void Vivify(int reference, RankedItems literals)
    {
        UndoWhatItForced(reference);
        solver.Ignored = reference;
        int conflict = Falsify(literals, out int implied);
        solver.Ignored = Clause.None;

        // With neither a conflict nor a true literal, it is the clause itself that has become false.
        int falsified = conflict != Clause.None ? conflict : reference;
        FindNeeded(implied != Literal.None ? _trail.ReasonOf(implied) : falsified, implied);
        if (conflict != Clause.None)
        {
            _trail.Undo(_trail.Level - 1);
        }

        Clause* clause = solver.Arena[reference];
        if (implied != Literal.None && clause->IsLearnt && clause->Lbd > tier1)
        {
            solver.Remove(reference);
        }
        else if (_needed.Count < clause->Size)
        {
            Replace(reference);
        }
    }

    private void UndoWhatItForced(int reference)
    {
        foreach (int literal in solver.Arena[reference]->Span)
        {
            if (_trail.Values[literal] > 0 && _trail.ReasonOf(literal) == reference)
            {
                _trail.Undo(_trail.LevelOf(literal) - 1);
            }
        }
    }

    /// <summary>Stops at a conflict, which it returns, or at a literal that is already true.</summary>
    private int Falsify(RankedItems literals, out int implied)
    {
        implied = Literal.None;
        int level = 0;
        for (int i = 0; i < literals.Count; i++)
        {
            int literal = literals[i];
            if (_trail.Values[literal] < 0 && _trail.LevelOf(literal) <= level)
            {
                continue;
            }

            if (level < _trail.Level && _trail.DecisionAt(level + 1) == Literal.Not(literal))
            {
                level++;
                continue;
            }

            _trail.Undo(level++);
            if (_trail.Values[literal] > 0)
            {
                implied = literal;
                break;
            }

            _trail.Decide(Literal.Not(literal));
            if (solver.Propagate() is int conflict and not Clause.None)
            {
                return conflict;
            }
        }

        return Clause.None;
    }

    /// <summary>
    /// Walks the implication graph back from a conflict, or from the implied literal's reason, to the decisions. Their
    /// literals and the implied one make the shorter clause.
    /// </summary>
    private void FindNeeded(int falsified, int implied)
    {
        _needed.Clear();
        _reached.Clear();
        if (implied != Literal.None)
        {
            _needed.Add(implied);
        }

        Reach(falsified);
        for (int i = 0; i < _reached.Count; i++)
        {
            int reason = _trail.ReasonOf(_reached[i]);
            if (reason == Clause.None)
            {
                _needed.Add(_reached[i]);
            }
            else
            {
                Reach(reason);
            }
        }

        solver.Ticks += 2L * _reached.Count;
        foreach (int literal in _reached.Span)
        {
            _seen[Literal.Variable(literal)] = false;
        }
    }

    private void Reach(int reference)
    {
        foreach (int literal in solver.Arena[reference]->Span)
        {
            if (!_seen[Literal.Variable(literal)] && _trail.Values[literal] < 0 && _trail.LevelOf(literal) > 0)
            {
                _seen[Literal.Variable(literal)] = true;
                _reached.Add(literal);
            }
        }
    }

    private void Replace(int reference)
    {
        solver.Statistics.Vivified++;
        _trail.Undo(0);
        if (_needed.Count == 1)
        {
            solver.DeriveUnit(_needed[0]);
            solver.PropagateUnits();
            return;
        }

        Clause old = *solver.Arena[reference];
        solver.Arena[reference]->Flags &= ~ClauseFlags.UnusedImport; // It lives on in the new clause.
        solver.Remove(reference);
        ClauseFlags flags = old.Flags & (ClauseFlags.Learnt | ClauseFlags.UnusedImport | ClauseFlags.Vivified);
        int shorter = solver.Derive(_needed.Span, flags, Math.Min(old.Lbd, _needed.Count));
        solver.Arena[shorter]->Uses = old.Uses;
        solver.Attach(shorter);
        if (old.IsLearnt)
        {
            exporter?.Offer(solver.Arena[shorter]);
        }
    }
}
