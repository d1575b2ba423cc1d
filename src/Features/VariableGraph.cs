using Selector.Cnf;

namespace Selector.Features;

/// <summary>The graph that joins two variables if they share a clause. It is walked, never built.</summary>
internal sealed class VariableGraph(Formula formula, Occurrences occurrences)
{
    private const int LongClause = 64;
    private const int NoClause = -1;
    private const int AlwaysSeen = int.MaxValue;

    // By variable: the last walk that met it.
    private readonly int[] _seenIn = new int[formula.VariableCount];
    private readonly bool[] _isDone = new bool[formula.VariableCount];
    private readonly CountTally _degrees = new();
    private int _walk;

    /// <summary>The number of neighbours of each variable; null if the time runs out.</summary>
    public CountTally? Degrees(Deadline deadline)
    {
        foreach (int clause in LongClauses())
        {
            CountVariablesOf(clause, deadline);
        }

        for (int variable = 0; variable < _isDone.Length && !deadline.HasPassed; variable++)
        {
            if (!_isDone[variable])
            {
                _degrees.Add(CountUnseen(variable, NoClause, deadline) - 1);
            }
        }

        return deadline.HasPassed ? null : _degrees;
    }

    private static int VariableOf(int dimacs) => Literal.Variable(Literal.FromDimacs(dimacs));

    private List<int> LongClauses()
    {
        List<int> clauses = [];
        ReadOnlySpan<int> starts = formula.Starts;
        for (int clause = 0; clause < starts.Length - 1; clause++)
        {
            if (starts[clause + 1] - starts[clause] >= LongClause)
            {
                clauses.Add(clause);
            }
        }

        clauses.Sort((a, b) => formula[b].Length - formula[a].Length);
        return clauses;
    }

    // Walking a clause for each of its variables is quadratic, so a variable's longest clause is marked once for all.
    private void CountVariablesOf(int clause, Deadline deadline)
    {
        ReadOnlySpan<int> literals = formula[clause];
        Mark(literals, AlwaysSeen);
        foreach (int literal in literals)
        {
            int variable = VariableOf(literal);
            if (!_isDone[variable] && !deadline.HasPassed)
            {
                _degrees.Add(literals.Length - 1 + CountUnseen(variable, clause, deadline));
                _isDone[variable] = true;
            }
        }

        Mark(literals, 0);
    }

    private void Mark(ReadOnlySpan<int> literals, int walk)
    {
        foreach (int literal in literals)
        {
            _seenIn[VariableOf(literal)] = walk;
        }
    }

    // Counts the unmarked variables in this one's clauses, itself included. Without a branch, the inner loop does: if
    // (seen < walk) { unseen++; seen = walk; }
    private int CountUnseen(int variable, int skippedClause, Deadline deadline)
    {
        ReadOnlySpan<int> literals = formula.Literals;
        ReadOnlySpan<int> starts = formula.Starts;
        int[] seenIn = _seenIn;
        (int walk, int unseen, long work) = (++_walk, 0, 1);
        foreach (int clause in occurrences.OfVariable(variable))
        {
            ReadOnlySpan<int> members = clause == skippedClause ? [] : literals[starts[clause]..starts[clause + 1]];
            work += members.Length;
            foreach (int literal in members)
            {
                ref int seen = ref seenIn[VariableOf(literal)];
                int behind = seen - walk;
                unseen -= behind >> 31;
                seen -= behind & (behind >> 31);
            }
        }

        deadline.HasPassedAfter(work);
        return unseen;
    }
}
