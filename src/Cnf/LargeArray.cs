using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Selector.Cnf;

/// <summary>
/// Allocates the arrays that grow with a formula. They are read at random, so with small pages most of the time goes to
/// translating addresses. Many Linux systems give huge pages only to memory that asks for them.
/// </summary>
internal static class LargeArray
{
    private const int HugePage = 2 << 20;
    private const int WorthHugePages = 8 * HugePage;
    private const int AdviseHugePages = 14;

    /// <summary>An array of no particular content. The part that is never written takes no memory.</summary>
    public static T[] Uninitialised<T>(int length)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        long bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes >= WorthHugePages && OperatingSystem.IsLinux())
        {
            // Only advice: if it is refused, or the collector moves the array, nothing is lost but speed.
            nint start = Marshal.UnsafeAddrOfPinnedArrayElement(array, 0);
            nint firstPage = (start + HugePage - 1) & -HugePage;
            _ = Advise(firstPage, ((nint)(start + bytes) & -HugePage) - firstPage, AdviseHugePages);
        }

        return array;
    }

    public static T[] Zeroed<T>(int length)
        where T : unmanaged
    {
        T[] array = Uninitialised<T>(length);
        Array.Clear(array);
        return array;
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint address, nint length, int advice);
}
