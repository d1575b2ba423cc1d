using System.Numerics;
using Selector.Cnf;

namespace Selector.Features;

/// <summary>
/// The graph that joins two clauses if a variable is positive in one and negative in the other. It can have thousands
/// of edges for each literal, so it is walked and never built.
/// </summary>
internal sealed class ClauseGraph(Formula formula, Occurrences occurrences, Deadline deadline)
{
    private const int GroupSize = 64;

    // A bit for each clause, set while it is being listed as a neighbour.
    private readonly ulong[] _isListed = new ulong[(formula.ClauseCount / 64) + 1];
    private readonly IntList _neighbours = new();

    // The literals of the clauses in hand, copied together, and where each clause ends.
    private readonly IntList _literals = new();
    private readonly IntList _ends = new();

    // By DIMACS literal, offset by the highest variable: a bit for each clause of a group that holds its negation.
    private readonly ulong[] _clashes = LargeArray.Zeroed<ulong>((2 * formula.VariableCount) + 1);

    /// <summary>A clause's neighbours. The span is invalid after the next call.</summary>
    public ReadOnlySpan<int> NeighboursOf(int clause)
    {
        ulong[] isListed = _isListed;
        _neighbours.Clear();
        foreach (int literal in formula[clause])
        {
            ReadOnlySpan<int> opposite = occurrences.Of(Literal.FromDimacs(-literal));
            Span<int> room = _neighbours.Extend(opposite.Length);
            int added = 0;
            foreach (int other in opposite)
            {
                ref ulong word = ref isListed[other >> 6];
                room[added] = other;
                added += (int)(~word >> other) & 1;
                word |= 1UL << other;
            }

            _neighbours.Truncate(_neighbours.Count - opposite.Length + added);
            deadline.HasPassedAfter(opposite.Length + 1);
        }

        foreach (int other in _neighbours.Items)
        {
            isListed[other >> 6] = 0;
        }

        return _neighbours.Items;
    }

    /// <summary>
    /// The number of edges among some clauses. They are taken in groups of 64. Each literal gets a word that says which
    /// clauses of the group it clashes with, so OR over a clause's literals tests it against all 64 at once.
    /// </summary>
    public long EdgesAmong(ReadOnlySpan<int> clauses)
    {
        Gather(clauses);
        long edges = 0;
        for (int first = 0; first < clauses.Length && !deadline.HasPassedAfter(_literals.Count); first += GroupSize)
        {
            int end = Math.Min(first + GroupSize, clauses.Length);
            edges += EnterGroup(first, end) + CountClashes(end, clauses.Length);
            LeaveGroup(first, end);
        }

        return edges;
    }

    private void Gather(ReadOnlySpan<int> clauses)
    {
        ReadOnlySpan<int> literals = formula.Literals;
        ReadOnlySpan<int> starts = formula.Starts;
        _ends.Clear();
        Span<int> ends = _ends.Extend(clauses.Length + 1);
        int total = ends[0] = 0;
        for (int i = 0; i < clauses.Length; i++)
        {
            ends[i + 1] = total += starts[clauses[i] + 1] - starts[clauses[i]];
        }

        _literals.Clear();
        Span<int> gathered = _literals.Extend(total);
        (int next, int offset) = (0, formula.VariableCount);
        foreach (int clause in clauses)
        {
            foreach (int literal in literals[starts[clause]..starts[clause + 1]])
            {
                gathered[next++] = literal + offset;
            }
        }
    }

    // Sets the group's bits, and counts the edges from each of its clauses to the earlier ones.
    private int EnterGroup(int first, int end)
    {
        ReadOnlySpan<int> literals = _literals.Items;
        ReadOnlySpan<int> ends = _ends.Items;
        ulong[] clashes = _clashes;
        (int edges, int mirror) = (0, clashes.Length - 1);
        for (int i = first; i < end; i++)
        {
            ulong met = 0;
            foreach (int literal in literals[ends[i]..ends[i + 1]])
            {
                met |= clashes[literal];
                clashes[mirror - literal] |= 1UL << i;
            }

            edges += BitOperations.PopCount(met);
        }

        return edges;
    }

    private long CountClashes(int first, int end)
    {
        ReadOnlySpan<int> literals = _literals.Items;
        ReadOnlySpan<int> ends = _ends.Items;
        ulong[] clashes = _clashes;
        long edges = 0;
        for (int i = first; i < end; i++)
        {
            ulong met = 0;
            foreach (int literal in literals[ends[i]..ends[i + 1]])
            {
                met |= clashes[literal];
            }

            edges += BitOperations.PopCount(met);
        }

        return edges;
    }

    private void LeaveGroup(int first, int end)
    {
        ulong[] clashes = _clashes;
        int mirror = clashes.Length - 1;
        foreach (int literal in _literals.Items[_ends[first].._ends[end]])
        {
            clashes[mirror - literal] = 0;
        }
    }
}
