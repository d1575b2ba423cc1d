using System.Runtime.CompilerServices;

namespace Selector.Cnf.Simplifying;

/// <summary>
/// The stored clauses and their occurrence lists, in two flat arrays.
/// <para>
/// A clause has a <em>slot</em>, which is SatELite's name for it and lasts, and a <em>place</em> in the arena, which is
/// void after the next <see cref="Store"/>. Places rise in the order of storing, and so does each occurrence list.
/// Withdrawing only marks a clause; a list drops its marked clauses when it is next read. That keeps SatELite's order
/// without its cost of a whole list for each removal.
/// </para>
/// </summary>
internal sealed class ClauseStore
{
    private const int None = -1;

    // A clause in the arena is these three fields and then its literals, sorted.
    private const int SlotField = 0;
    private const int FilterField = 1;
    private const int LengthField = 2;
    private const int Fields = 3;

    private readonly IntList _arena;
    private readonly IntList _places;
    private readonly IntList _freeSlots;
    private readonly IntList _entries;
    private readonly OccurrenceList[] _lists;

    // Both arrays are rebuilt when garbage has made them grow by a sixth, or by this much in a small formula.
    private long _garbageAllowed = 1 << 18;
    private long _collectAt;

    public ClauseStore(Formula formula)
    {
        long literals = formula.LiteralCount;
        _arena = new IntList(WithRoom(literals + ((long)Fields * formula.ClauseCount)));
        _entries = new IntList(WithRoom(2 * literals));
        _places = new IntList(WithRoom(formula.ClauseCount));
        _freeSlots = new IntList(formula.ClauseCount);
        _lists = LargeArray.Uninitialised<OccurrenceList>(2 * formula.VariableCount);
    }

    /// <summary>The number of stored clauses.</summary>
    public int Count { get; private set; }

    /// <summary>The number of slots, free ones included.</summary>
    public int SlotCount => _places.Count;

    /// <summary>
    /// The subsumption signature: bit (variable mod 32) for each literal. If C ⊆ D, then C's bits are among D's.
    /// </summary>
    public static int FilterOf(ReadOnlySpan<int> literals)
    {
        int filter = 0;
        foreach (int literal in literals)
        {
            filter |= 1 << Literal.Variable(literal);
        }

        return filter;
    }

    public bool Exists(int slot) => _places[slot] != None;

    public Span<int> LiteralsOf(int slot) => LiteralsAt(_places[slot]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> LiteralsAt(int place) => _arena.Slice(place + Fields, _arena[place + LengthField]);

    public int SlotAt(int place) => _arena[place + SlotField];

    public int FilterAt(int place) => _arena[place + FilterField];

    /// <summary>The number of clauses that hold a literal.</summary>
    public int Occurrences(int literal) => _lists[literal].Live;

    /// <summary>The places of the clauses that hold a literal, in the order in which they were stored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Holding(int literal)
    {
        ref OccurrenceList list = ref _lists[literal];
        if (list.Length != list.Live)
        {
            DropWithdrawn(ref list);
        }

        return _entries.Slice(list.Start, list.Length);
    }

    /// <summary>The most recently released slot, or else a new one.</summary>
    public int TakeSlot()
    {
        if (_freeSlots.Count > 0)
        {
            return _freeSlots.Pop();
        }

        _places.Add(None);
        return _places.Count - 1;
    }

    public void Release(int slot) => _freeSlots.Add(slot);

    /// <summary>Stores a clause of the input. <see cref="BuildLists"/> must follow the last one.</summary>
    public void StoreUnlisted(int slot, ReadOnlySpan<int> literals)
    {
        _places[slot] = _arena.Count;
        Span<int> clause = _arena.Extend(Fields + literals.Length);
        clause[SlotField] = slot;
        clause[FilterField] = FilterOf(literals);
        clause[LengthField] = literals.Length;
        for (int i = 0; i < literals.Length; i++)
        {
            clause[Fields + i] = literals[i];
        }

        Count++;
    }

    public void Store(int slot, ReadOnlySpan<int> literals)
    {
        if ((long)_arena.Count + _entries.Count > _collectAt)
        {
            CompactArena();
            BuildLists();
        }

        int place = _arena.Count;
        StoreUnlisted(slot, literals);
        foreach (int literal in literals)
        {
            ref OccurrenceList list = ref _lists[literal];
            if (list.Length == list.Capacity)
            {
                MakeRoom(ref list);
            }

            _entries[list.Start + list.Length++] = place;
            list.Live++;
        }
    }

    /// <summary>Takes a clause out of its slot and its lists. The slot is not released.</summary>
    public void Withdraw(int slot)
    {
        int place = _places[slot];
        foreach (int literal in LiteralsAt(place))
        {
            _lists[literal].Live--;
        }

        _arena[place + SlotField] = _places[slot] = None;
        Count--;
    }

    /// <summary>Lays out all lists afresh from an arena that holds no withdrawn clause.</summary>
    public void BuildLists()
    {
        // Counting in a compact array of its own misses the cache a quarter as often.
        _entries.Clear();
        Span<int> counts = _entries.Extend(_lists.Length);
        counts.Clear();
        for (int place = 0; place < _arena.Count; place = After(place))
        {
            foreach (int literal in LiteralsAt(place))
            {
                counts[literal]++;
            }
        }

        int total = 0;
        for (int literal = 0; literal < counts.Length; literal++)
        {
            int count = counts[literal];
            _lists[literal] = new OccurrenceList { Start = total, Capacity = count, Live = count };
            total += count;
        }

        _entries.Clear();
        FillLists(_entries.Extend(total));
        long used = (long)_arena.Count + _entries.Count;
        _garbageAllowed = Math.Max(_garbageAllowed, used / 6);
        _collectAt = Math.Max(_collectAt, used + _garbageAllowed);
    }

    /// <summary>Gives up the memory of the occurrence lists for other use. They cannot be read afterwards.</summary>
    public IntList SurrenderLists()
    {
        _entries.Clear();
        return _entries;
    }

    private static int WithRoom(long count) => (int)Math.Min((2 * count) + 1024, Array.MaxLength);

    private int After(int place) => place + Fields + _arena[place + LengthField];

    private void FillLists(Span<int> entries)
    {
        OccurrenceList[] lists = _lists;
        for (int place = 0; place < _arena.Count; place = After(place))
        {
            foreach (int literal in LiteralsAt(place))
            {
                ref OccurrenceList list = ref lists[literal];
                entries[list.Start + list.Length++] = place;
            }
        }
    }

    private void CompactArena()
    {
        int kept = 0;
        for (int place = 0, next; place < _arena.Count; place = next)
        {
            next = After(place);
            if (SlotAt(place) != None)
            {
                _places[SlotAt(place)] = kept;
                _arena.Slice(place, next - place).CopyTo(_arena.Slice(kept, next - place));
                kept += next - place;
            }
        }

        _arena.Truncate(kept);
    }

    private void DropWithdrawn(ref OccurrenceList list)
    {
        Span<int> places = _entries.Slice(list.Start, list.Live == 0 ? 0 : list.Length);
        ReadOnlySpan<int> arena = _arena.Items;
        int kept = 0;
        foreach (int place in places)
        {
            places[kept] = place;
            kept += arena[place + SlotField] != None ? 1 : 0;
        }

        list.Length = kept;
    }

    // Withdrawn entries are dropped only if they are over a quarter; otherwise each addition might sweep a long list.
    private void MakeRoom(ref OccurrenceList list)
    {
        if (list.Length - list.Live > list.Length / 4)
        {
            DropWithdrawn(ref list);
            return;
        }

        int start = _entries.Count;
        list.Capacity += (list.Capacity / 2) + 4;
        Span<int> room = _entries.Extend(list.Capacity);
        _entries.Slice(list.Start, list.Length).CopyTo(room);
        list.Start = start;
    }

    private struct OccurrenceList
    {
        public int Start;
        public int Capacity;

        // The entries, and how many of them have not been withdrawn.
        public int Length;
        public int Live;
    }
}
