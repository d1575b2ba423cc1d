using System.Runtime.InteropServices;
using Selector.Foundation;

namespace Selector.Solvers.Memory;

/// <summary>
/// Memory outside the managed heap. Large blocks ask for huge pages, which save TLB misses on random access.
/// </summary>
internal static unsafe class NativeBlock
{
    private const int CacheLine = 64;

    public static void* Allocate(long bytes)
    {
        if (bytes < HugePages.Size)
        {
            return NativeMemory.AlignedAlloc((nuint)bytes, CacheLine);
        }

        void* block = NativeMemory.AlignedAlloc((nuint)bytes, HugePages.Size);
        HugePages.Request((nint)block, bytes);
        return block;
    }

    public static void Free(void* block) => NativeMemory.AlignedFree(block);
}
