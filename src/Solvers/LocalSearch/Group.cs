using Selector.Foundation;

namespace Selector.Solvers.LocalSearch;

/// <summary>The best assignments of a few cooperating walks, from which they restart (Arbelaez and Codognet).</summary>
internal sealed class Group(int members, int clauses)
{
    private readonly Lock _turn = new();
    private readonly sbyte[]?[] _assignments = new sbyte[members][];
    private readonly int[] _unsatisfied = new int[members];

    // By member: whether another has improved since this one last asked.
    private readonly bool[] _hasNews = new bool[members];

    /// <summary>Shows the group a member's best assignment, if it is better than the one shown before.</summary>
    public void Publish(int member, ReadOnlySpan<sbyte> values, int unsatisfied)
    {
        // Only the member itself writes its entry, so it may read it without the lock.
        if (_assignments[member] is not null && unsatisfied >= _unsatisfied[member])
        {
            return;
        }

        lock (_turn)
        {
            values.CopyTo(_assignments[member] ??= new sbyte[values.Length]);
            _unsatisfied[member] = unsatisfied;
            for (int other = 0; other < members; other++)
            {
                _hasNews[other] |= other != member;
            }
        }
    }

    /// <summary>
    /// Draws an assignment to restart from, if another member has improved. P(x is true) is the weighted share of the
    /// members in whose best assignment x is true. A member's weight is the number of clauses that it satisfies.
    /// </summary>
    public bool TryDraw(int member, ref SplitMix random, Span<sbyte> values)
    {
        lock (_turn)
        {
            if (!_hasNews[member])
            {
                return false;
            }

            _hasNews[member] = false;
            for (int variable = 0; variable < values.Length; variable++)
            {
                values[variable] = (sbyte)(random.Fraction() < VoteForTrue(variable) ? 1 : -1);
            }

            return true;
        }
    }

    private double VoteForTrue(int variable)
    {
        double forTrue = 0;
        double all = 0;
        for (int member = 0; member < members; member++)
        {
            if (_assignments[member] is { } values)
            {
                int satisfied = clauses - _unsatisfied[member];
                forTrue += values[variable] > 0 ? satisfied : 0;
                all += satisfied;
            }
        }

        return forTrue / all;
    }
}
