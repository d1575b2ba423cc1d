using System.Runtime.CompilerServices;

namespace Selector.Cnf.Proofs;

/// <summary>
/// Unit propagation with two watched literals, core first (Heule, Hunt and Wetzler, 2013): a clause outside the core is
/// used only while none inside it propagates. That keeps the core, and so the number of lemmas to check, small.
/// </summary>
internal sealed class Propagation(ProofClauses clauses)
{
    private const int Outside = 0;
    private const int Inside = 1;

    // By literal: 1 is true, -1 is false and 0 is unassigned.
    private sbyte[] _values = [];

    // Two lists for each literal: the clauses outside the core that watch it, and those inside.
    private WatchList[] _watches = [];

    // By variable.
    private int[] _reasons = [];
    private int[] _places = [];
    private bool[] _isExplained = [];

    private int[] _trail = [];
    private int _doneInside;
    private int _doneOutside;

    // Where the watches of the literal at _doneOutside are to be taken up again.
    private int _nextWatch;

    /// <summary>The number of literals that are true.</summary>
    public int Assigned { get; private set; }

    public int ValueOf(int literal) => _values[literal];

    public int ReasonOf(int literal) => _reasons[literal >> 1];

    /// <summary>True once for each time that a variable is assigned, so that its reason is followed once.</summary>
    public bool TryExplain(int literal) => !_isExplained[literal >> 1] && (_isExplained[literal >> 1] = true);

    public void MakeRoomFor(int literals)
    {
        if (literals > _values.Length)
        {
            int variables = (literals / 2) + (literals / 8);
            Array.Resize(ref _values, 2 * variables);
            Array.Resize(ref _watches, 4 * variables);
            Array.Resize(ref _reasons, variables);
            Array.Resize(ref _places, variables);
            Array.Resize(ref _isExplained, variables);
            Array.Resize(ref _trail, variables);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int literal, int reason)
    {
        (_values[literal], _values[literal ^ 1]) = (1, -1);
        (_reasons[literal >> 1], _places[literal >> 1], _isExplained[literal >> 1]) = (reason, Assigned, false);
        _trail[Assigned++] = literal;
    }

    /// <summary>Cuts the trail to this length. The literals that stay must have been fully propagated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backtrack(int assigned)
    {
        foreach (int literal in _trail.AsSpan(assigned..Assigned))
        {
            (_values[literal], _values[literal ^ 1]) = (0, 0);
        }

        (Assigned, _doneInside, _doneOutside, _nextWatch) = (assigned, assigned, assigned, 0);
    }

    /// <summary>
    /// Puts first the two literals that are the last to become false, and watches them. So the watches stay right
    /// however far the trail is taken back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Watch(int clause)
    {
        Span<int> literals = clauses[clause];
        for (int first = 0; first < 2 && literals.Length > 1; first++)
        {
            for (int i = first + 1; i < literals.Length && _values[literals[first]] < 0; i++)
            {
                if (_values[literals[i]] >= 0 || _places[literals[i] >> 1] > _places[literals[first] >> 1])
                {
                    (literals[first], literals[i]) = (literals[i], literals[first]);
                }
            }
        }

        WatchFirstTwo(clause);
    }

    public void Unwatch(int clause)
    {
        Span<int> literals = clauses[clause];
        for (int i = 0; i < 2 && literals.Length > 1; i++)
        {
            ListOf(literals[i], clause).Remove(clause);
        }
    }

    /// <summary>Moves a clause's watches to the core's lists. Its literals keep their order.</summary>
    public void MakeCore(int clause)
    {
        Unwatch(clause);
        clauses.MakeCore(clause);
        WatchFirstTwo(clause);
    }

    /// <summary>A clause that has become false; <see cref="ProofClauses.None"/> if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Propagate()
    {
        int conflict = ProofClauses.None;
        while (conflict == ProofClauses.None && _doneOutside < Assigned)
        {
            conflict = _doneInside < Assigned
                ? Visit(_trail[_doneInside++] ^ 1, Inside)
                : Visit(_trail[_doneOutside] ^ 1, Outside);
        }

        return conflict;
    }

    private void WatchFirstTwo(int clause)
    {
        Span<int> literals = clauses[clause];
        for (int i = 0; i < 2 && literals.Length > 1; i++)
        {
            ListOf(literals[i], clause).Add(new Watcher(clause, literals[1 - i]));
        }
    }

    private ref WatchList ListOf(int literal, int clause) =>
        ref _watches[(2 * literal) + (clauses.IsCore(clause) ? Inside : Outside)];

    /// <summary>Visits the clauses that watch a false literal. Outside the core it pauses at the first unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Visit(int falsified, int side)
    {
        sbyte[] values = _values;
        ref WatchList list = ref _watches[(2 * falsified) + side];
        Watcher[] watchers = list.Items;
        for (int next = side == Outside ? _nextWatch : 0; next < list.Count; next++)
        {
            ref Watcher watcher = ref watchers[next];
            if (values[watcher.Blocker] > 0)
            {
                continue;
            }

            int clause = watcher.Clause;
            Span<int> literals = clauses[clause];
            int other = watcher.Blocker = literals[0] ^ literals[1] ^ falsified;
            if (values[other] > 0)
            {
                continue;
            }

            int free = 2;
            while (free < literals.Length && values[literals[free]] < 0)
            {
                free++;
            }

            if (free < literals.Length)
            {
                (literals[0], literals[1], literals[free]) = (other, literals[free], falsified);
                _watches[(2 * literals[1]) + side].Add(watcher);
                watchers[next--] = watchers[--list.Count];
                continue;
            }

            if (values[other] < 0)
            {
                return clause;
            }

            (literals[0], literals[1]) = (other, falsified);
            Assign(other, clause);
            if (side == Outside)
            {
                _nextWatch = next + 1;
                return ProofClauses.None;
            }
        }

        (_doneOutside, _nextWatch) = side == Outside ? (_doneOutside + 1, 0) : (_doneOutside, _nextWatch);
        return ProofClauses.None;
    }

    /// <param name="Clause">The clause.</param>
    /// <param name="Blocker">Another of its literals. While that is true, the clause need not be looked at.</param>
    private record struct Watcher(int Clause, int Blocker);

    private struct WatchList
    {
        public Watcher[] Items;
        public int Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Watcher watcher)
        {
            if (Count == (Items?.Length ?? 0))
            {
                Array.Resize(ref Items, Math.Max(4, 2 * Count));
            }

            Items![Count++] = watcher;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Remove(int clause)
        {
            int place = Count - 1;
            while (Items[place].Clause != clause)
            {
                place--;
            }

            Items[place] = Items[--Count];
        }
    }
}
