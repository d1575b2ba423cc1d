using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Selector.Foundation;

namespace Selector.Cnf;

/// <summary>Allocates the arrays that grow with a formula, on <see cref="HugePages"/> where that pays.</summary>
internal static class LargeArray
{
    private const int WorthHugePages = 8 * HugePages.Size;

    /// <summary>An uninitialised array. Pages that are never written take no physical memory.</summary>
    public static T[] Uninitialised<T>(int length)
        where T : unmanaged
    {
        T[] array = GC.AllocateUninitializedArray<T>(length);
        long bytes = (long)length * Unsafe.SizeOf<T>();
        if (bytes >= WorthHugePages)
        {
            // Should the collector move the array, nothing is lost but speed.
            HugePages.Request(Marshal.UnsafeAddrOfPinnedArrayElement(array, 0), bytes);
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
}
