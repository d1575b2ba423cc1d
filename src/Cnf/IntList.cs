using System.Runtime.CompilerServices;

namespace Selector.Cnf;

/// <summary>
/// A growing list of integers. Unlike <see cref="List{T}"/> it does not clear what it allocates, so the room that it
/// has not yet used takes no memory.
/// </summary>
/// <param name="room">The initial backing array. Its contents are ignored.</param>
internal sealed class IntList(int[] room)
{
    private int[] _items = room;

    public IntList(int capacity = 16)
        : this(LargeArray.Uninitialised<int>(capacity))
    {
    }

    public int Count { get; private set; }

    /// <summary>The items. The span is invalid once the list grows.</summary>
    public Span<int> Items
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _items.AsSpan(0, Count);
    }

    public ref int this[int index] => ref _items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Slice(int start, int length) => _items.AsSpan(start, length);

    public ReadOnlyMemory<int> AsMemory() => _items.AsMemory(0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item)
    {
        if (Count == _items.Length)
        {
            Grow(1);
        }

        _items[Count++] = item;
    }

    public void Add(ReadOnlySpan<int> items) => items.CopyTo(Extend(items.Length));

    /// <summary>Appends uninitialised items, for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Extend(int count)
    {
        if (count > _items.Length - Count)
        {
            Grow(count);
        }

        Count += count;
        return _items.AsSpan(Count - count, count);
    }

    public int Pop() => _items[--Count];

    public void Truncate(int count) => Count = count;

    public void Clear() => Count = 0;

    private void Grow(int more)
    {
        long needed = (long)Count + more;
        if (needed > Array.MaxLength)
        {
            throw new InsufficientMemoryException("The formula needs a longer array than .NET has.");
        }

        int[] larger = LargeArray.Uninitialised<int>((int)Math.Min(2 * needed, Array.MaxLength));
        Items.CopyTo(larger);
        _items = larger;
    }
}
