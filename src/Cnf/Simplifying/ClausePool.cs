namespace Selector.Cnf.Simplifying;

/// <summary>
/// SatELite's set of clauses. Removing one leaves a hole, which the next addition fills. Both the resulting order and
/// the count of holes steer the simplification, so no other kind of set will do.
/// </summary>
internal sealed class ClausePool(int slotCount)
{
    /// <summary>What <see cref="this[int]"/> gives for a hole.</summary>
    public const int Hole = -1;

    private readonly IntList _slots = new(slotCount);
    private readonly IntList _holes = new(slotCount);

    // By slot: the position plus 1, or 0 for a clause that is not in the pool.
    private int[] _places = [];

    /// <summary>The number of positions, holes included.</summary>
    public int Extent => _slots.Count;

    public int this[int position] => _slots[position];

    public void Add(int slot)
    {
        if (slot >= _places.Length)
        {
            Array.Resize(ref _places, Math.Max(slotCount + (slotCount / 32), slot + (slot / 2) + 1));
        }

        if (_places[slot] == 0)
        {
            if (_holes.Count == 0)
            {
                _holes.Add(Extent);
                _slots.Add(Hole);
            }

            int position = _holes.Pop();
            _slots[position] = slot;
            _places[slot] = position + 1;
        }
    }

    public void AddAll(ClausePool other)
    {
        foreach (int slot in other._slots.Items)
        {
            if (slot != Hole)
            {
                Add(slot);
            }
        }
    }

    /// <summary>Empties the pool into a list, in order and without the holes.</summary>
    public void MoveTo(IntList slots)
    {
        slots.Clear();
        foreach (int slot in _slots.Items)
        {
            if (slot != Hole)
            {
                slots.Add(slot);
            }
        }

        Clear();
    }

    public void Remove(int slot)
    {
        if (Extent > 0 && slot < _places.Length && _places[slot] > 0)
        {
            int position = _places[slot] - 1;
            _slots[position] = Hole;
            _holes.Add(position);
            _places[slot] = 0;
        }
    }

    public void Clear()
    {
        foreach (int slot in _slots.Items)
        {
            if (slot != Hole)
            {
                _places[slot] = 0;
            }
        }

        _slots.Clear();
        _holes.Clear();
    }

    /// <summary>
    /// An empty list of this capacity, in the pool's memory if that suffices. The pool cannot be used afterwards.
    /// </summary>
    public IntList Surrender(int capacity) => _places.Length >= capacity ? new IntList(_places) : new IntList(capacity);
}
