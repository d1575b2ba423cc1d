using Selector.Cnf;
using Selector.Solvers.Memory;
using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Conflict analysis: learns the clause of the first unique implication point (1UIP), and backjumps to assert it.
/// </summary>
internal sealed unsafe class Analysis
{
    /// <summary>
    /// Reason-side bumping stops once it has seen this many times as many variables as the conflict had.
    /// </summary>
    private const int MostReasonsPerVariable = 10;

    private readonly Solver _solver;
    private readonly Trail _trail;
    private readonly Decisions _decisions;
    private readonly ClauseUse _use;
    private readonly Exporter? _exporter;
    private readonly ConflictMarks _marks;
    private readonly Minimization _minimization;
    private readonly bool _bumpsReasons;

    // The asserted literal comes first.
    private readonly Buffer<int> _clause;

    public Analysis(Solver solver, Decisions decisions, Exporter? exporter, ThreadSettings settings)
    {
        _solver = solver;
        _trail = solver.Trail;
        _decisions = decisions;
        _exporter = exporter;
        _use = new ClauseUse(solver, exporter, (int)settings[CdclOptions.Tier1]);
        _marks = new ConflictMarks(solver.Variables, solver.Pool);
        _minimization = new Minimization(solver, _marks, settings[CdclOptions.Shrink]);
        _bumpsReasons = settings[CdclOptions.BumpReasons];
        _clause = new Buffer<int>(solver.Pool);
    }

    /// <summary>Handles a conflict above level 0. Returns the LBD of the clause that it learnt.</summary>
    public int Learn(int conflict, bool stable)
    {
        ResolveToFirstImplicationPoint(conflict);
        int lbd = _marks.Levels.Count + 1;
        _minimization.Minimize(_clause);
        if (stable && _bumpsReasons)
        {
            SeeReasons();
        }

        _decisions.NoteConflict(_marks.Seen.Span);
        _solver.Ticks += 4L * _marks.Seen.Count;
        _marks.Wipe();
        JumpBackAndAssert(lbd);
        return lbd;
    }

    private void ResolveToFirstImplicationPoint(int conflict)
    {
        _clause.Resize(1);
        Mark* marks = _marks.Marks;
        int* next = _trail.Literals + _trail.Count;
        int unresolved = SeeLiterals(conflict);
        while (true)
        {
            do
            {
                next--;
            }
            while (marks[Literal.Variable(*next)] == Mark.None);

            if (--unresolved == 0)
            {
                _clause[0] = Literal.Not(*next);
                return;
            }

            unresolved += SeeLiterals(_trail.ReasonOf(*next));
        }
    }

    /// <summary>
    /// Puts a reason's new literals of lower levels into the clause, and counts those of the current one.
    /// </summary>
    private int SeeLiterals(int reference)
    {
        Clause* reason = _solver.Arena[reference];
        if (reason->IsLearnt)
        {
            _use.Note(reason);
        }

        ConflictMarks marks = _marks;
        int current = 0;
        foreach (int literal in reason->Span)
        {
            int variable = Literal.Variable(literal);
            Implication* implication = _trail.Implications + variable;
            if (marks.Marks[variable] != Mark.None || implication->Level == 0)
            {
                continue;
            }

            marks.See(variable);
            if (implication->Level == _trail.Level)
            {
                current++;
            }
            else
            {
                _clause.Add(literal);
                marks.Count(implication);
            }
        }

        return current;
    }

    // MapleSAT's reason-side bumping: the variables in the reasons of the clause's literals are bumped too.
    private void SeeReasons()
    {
        int seen = _marks.Seen.Count;
        foreach (int literal in _clause.Span)
        {
            int reason = _trail.ReasonOf(literal);
            if (reason == Clause.None || _marks.Seen.Count > MostReasonsPerVariable * seen)
            {
                continue;
            }

            foreach (int other in _solver.Arena[reason]->Span)
            {
                if ((_marks.Marks[Literal.Variable(other)] & Mark.Seen) == 0 && _trail.LevelOf(other) > 0)
                {
                    _marks.See(Literal.Variable(other));
                }
            }
        }
    }

    private void JumpBackAndAssert(int lbd)
    {
        if (_clause.Count == 1)
        {
            _decisions.Backtrack(0);
            _solver.DeriveUnit(_clause[0]);
            return;
        }

        _decisions.Backtrack(PutHighestLevelSecond());
        int reference = _solver.Derive(_clause.Span, ClauseFlags.Learnt, lbd);
        _solver.Arena[reference]->Uses = 1;
        _solver.Attach(reference);
        _trail.Assign(_clause[0], reference);
        _exporter?.Offer(_solver.Arena[reference]);
    }

    private int PutHighestLevelSecond()
    {
        int highest = 1;
        int highestLevel = 0;
        for (int i = 1; i < _clause.Count; i++)
        {
            int level = _trail.LevelOf(_clause[i]);
            if (level > highestLevel)
            {
                highest = i;
                highestLevel = level;
            }
        }

        (_clause[1], _clause[highest]) = (_clause[highest], _clause[1]);
        return highestLevel;
    }
}
