using System.Runtime.InteropServices;

namespace Selector.Solvers.Memory;

/// <summary>
/// Memory outside the managed heap. Large blocks ask for huge pages, since solvers jump all over them.
/// </summary>
internal static unsafe partial class NativeBlock
{
    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    public static void* Allocate(long bytes)
    {
        if (bytes < HugePage || !OperatingSystem.IsLinux())
        {
            return NativeMemory.AlignedAlloc((nuint)bytes, CacheLine);
        }

        void* block = NativeMemory.AlignedAlloc((nuint)bytes, HugePage);
        _ = Advise(block, (nuint)bytes, AdviseHugePages); // A kernel that declines costs only speed.
        return block;
    }

    public static void Free(void* block) => NativeMemory.AlignedFree(block);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* address, nuint length, int advice);
}
