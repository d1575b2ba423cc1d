using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Selector.Solvers.Memory;

/// <summary>A list in a <see cref="Pool"/>. It grows without the garbage collector and checks no bounds.</summary>
internal sealed unsafe class Buffer<T>(Pool pool)
    where T : unmanaged
{
    private int _capacity;

    /// <summary>Valid until the list next grows.</summary>
    public T* Items { get; private set; }

    public int Count { get; private set; }

    public Span<T> Span => new(Items, Count);

    public ref T this[int index]
    {
        get
        {
            Debug.Assert((uint)index < (uint)Count);
            return ref Items[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _capacity)
        {
            Grow(Count + 1);
        }

        Items[Count++] = item;
    }

    public void AddRange(ReadOnlySpan<T> items)
    {
        int start = Count;
        Resize(start + items.Length);
        items.CopyTo(Span[start..]);
    }

    public T Pop()
    {
        Debug.Assert(Count > 0);
        return Items[--Count];
    }

    public void Clear() => Count = 0;

    /// <summary>Cuts the list, or lengthens it by uninitialised items.</summary>
    public void Resize(int count)
    {
        if (count > _capacity)
        {
            Grow(count);
        }

        Count = count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int needed)
    {
        _capacity = (int)Math.Clamp(Math.Max(2L * _capacity, 64), needed, int.MaxValue);
        T* larger = pool.TakeUncleared<T>(_capacity);
        Span.CopyTo(new Span<T>(larger, Count));
        Items = larger;
    }
}
