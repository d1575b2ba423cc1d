using Selector.Cnf;
using Selector.Solvers.Memory;
using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// PeneLoPe's import policies: takes in the clauses of other threads, on whatever level the search is.
/// </summary>
internal sealed unsafe class Importer(Solver solver, Decisions decisions, Freezing freezing, ThreadSettings settings)
{
    private readonly ImportPolicy _policy = (ImportPolicy)settings[CdclOptions.Import];
    private readonly Trail _trail = solver.Trail;
    private readonly Buffer<int> _clause = new(solver.Pool);

    public void Import(ReadOnlySpan<int> literals, int lbd)
    {
        if (!TryDropFalseLiterals(literals))
        {
            solver.Proof?.Delete(literals);
            return;
        }

        if (_clause.Count < literals.Length && _clause.Count > 0)
        {
            solver.Proof?.Add(_clause.Span);
            solver.Proof?.Delete(literals);
        }

        switch (_clause.Count)
        {
            case 0:
                solver.Refute();
                break;
            case 1:
                decisions.Backtrack(0);
                solver.AssignUnit(_clause[0]);
                break;
            default:
                Store(Math.Min(lbd, _clause.Count));
                break;
        }
    }

    /// <summary>
    /// Fails for a clause that is satisfied for good, or that has a variable that this thread has eliminated.
    /// </summary>
    private bool TryDropFalseLiterals(ReadOnlySpan<int> literals)
    {
        _clause.Clear();
        foreach (int literal in literals)
        {
            int value = _trail.FixedValue(literal);
            if (value > 0 || solver.IsEliminated(Literal.Variable(literal)))
            {
                return false;
            }

            if (value == 0)
            {
                _clause.Add(literal);
            }
        }

        return true;
    }

    private void Store(int lbd)
    {
        const ClauseFlags Imported = ClauseFlags.Learnt | ClauseFlags.Shared | ClauseFlags.UnusedImport;
        solver.Statistics.Imported++;
        if (_policy == ImportPolicy.Freeze ? !freezing.IsPromising(_clause.Span) : _policy == ImportPolicy.FreezeAll)
        {
            solver.Statistics.ImportsFrozen++;
            solver.Arena.Add(_clause.Span, Imported | ClauseFlags.Frozen, lbd);
            return;
        }

        MoveBestWatchTo(0);
        MoveBestWatchTo(1);
        int reference = solver.Arena.Add(_clause.Span, Imported, lbd);
        solver.Attach(reference);
        CatchUp(reference, _clause[0], _clause[1]);
    }

    private void MoveBestWatchTo(int place)
    {
        int best = place;
        for (int i = place + 1; i < _clause.Count; i++)
        {
            best = FalseSince(_clause[i]) > FalseSince(_clause[best]) ? i : best;
        }

        (_clause[place], _clause[best]) = (_clause[best], _clause[place]);
    }

    private int FalseSince(int literal) => _trail.Values[literal] < 0 ? _trail.LevelOf(literal) : int.MaxValue;

    /// <summary>Goes back to where the clause would have propagated or been in conflict, had it been there.</summary>
    private void CatchUp(int reference, int first, int second)
    {
        int level = FalseSince(second);
        if (level == int.MaxValue || (_trail.Values[first] > 0 && _trail.LevelOf(first) <= level))
        {
            return;
        }

        if (FalseSince(first) == level)
        {
            decisions.Backtrack(level - 1);
        }
        else
        {
            decisions.Backtrack(level);
            _trail.Assign(first, reference);
        }
    }
}
