using System.Runtime.CompilerServices;

namespace Selector.Solvers.Memory;

/// <summary>A growing list for each literal: its watches, or the clauses in which it occurs.</summary>
internal sealed unsafe class LiteralLists<T> : IDisposable
    where T : unmanaged
{
    private readonly Pool _pool = new();
    private readonly int _literals;
    private List* _lists;

    public LiteralLists(int literals)
    {
        _literals = literals;
        Clear();
    }

    public List* this[int literal] => _lists + literal;

    /// <summary>Empties all lists, and gives their memory back.</summary>
    public void Clear()
    {
        _pool.Dispose();
        _lists = _pool.Take<List>(_literals);
    }

    /// <summary>
    /// Counts one future item of an empty list, so that <see cref="Reserve"/> can allocate all lists contiguously.
    /// </summary>
    public void Expect(int literal) => _lists[literal].Capacity++;

    public void Reserve()
    {
        for (List* list = _lists; list < _lists + _literals; list++)
        {
            Move(list, list->Capacity + (list->Capacity / 4) + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int literal, T item)
    {
        List* list = _lists + literal;
        if (list->Count == list->Capacity)
        {
            Move(list, 2 * list->Capacity);
        }

        list->Items[list->Count++] = item;
    }

    public void Dispose() => _pool.Dispose();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Move(List* list, int capacity)
    {
        capacity = Math.Max(2, capacity + (capacity & 1));
        T* items = _pool.TakeUncleared<T>(capacity);
        for (int i = 0; i < list->Count; i++)
        {
            items[i] = list->Items[i];
        }

        list->Items = items;
        list->Capacity = capacity;
    }

    internal struct List
    {
        public T* Items;
        public int Count;
        public int Capacity;

        public readonly Span<T> Span => new(Items, Count);
    }
}
