using System.Runtime.InteropServices;

namespace Selector.Solvers.Memory;

/// <summary>Hands out native arrays that never move, and frees all of them together.</summary>
internal sealed unsafe class Pool : IDisposable
{
    private const long SmallestBlock = 1 << 16;
    private const long LargestSpare = 1 << 26;
    private const long Alignment = 16;

    private Block* _newest;
    private byte* _next;
    private byte* _end;
    private long _allocated;

    /// <summary>An array of zeros.</summary>
    public T* Take<T>(long count)
        where T : unmanaged
    {
        T* items = TakeUncleared<T>(count);
        NativeMemory.Clear(items, (nuint)(count * sizeof(T)));
        return items;
    }

    public T* TakeUncleared<T>(long count)
        where T : unmanaged
    {
        long bytes = ((count * sizeof(T)) + Alignment - 1) & -Alignment;
        if (bytes > _end - _next)
        {
            AddBlock(bytes);
        }

        byte* items = _next;
        _next += bytes;
        return (T*)items;
    }

    /// <summary>Frees every array. The pool can then be used again.</summary>
    public void Dispose()
    {
        while (_newest != null)
        {
            Block* older = _newest->Older;
            NativeBlock.Free(_newest);
            _newest = older;
        }

        _next = _end = null;
        _allocated = 0;
    }

    private void AddBlock(long bytes)
    {
        long size = Math.Max(bytes + Alignment, Math.Clamp(2 * _allocated, SmallestBlock, LargestSpare));
        var block = (Block*)NativeBlock.Allocate(size);
        block->Older = _newest;
        _newest = block;
        _next = (byte*)block + Alignment;
        _end = (byte*)block + size;
        _allocated += size;
    }

    private struct Block
    {
        public Block* Older;
    }
}
