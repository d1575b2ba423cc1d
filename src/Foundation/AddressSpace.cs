using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Selector.Foundation;

/// <summary>Saves virtual memory under <c>ulimit -v</c>, of which .NET's heap takes half.</summary>
[Experimental(Seam.Id)]
public static class AddressSpace
{
    private const int AddressSpaceLimit = 9;
    private const int MostArenas = -8;

    /// <summary>
    /// If the address space is limited, makes all threads share one malloc arena (glibc's <c>M_ARENA_MAX</c> = 1). Each
    /// arena reserves 64 MB, which would leave no room for the next thread's stack.
    /// </summary>
    public static void Spare()
    {
        var limits = new nuint[2];
        if (!OperatingSystem.IsLinux() || GetLimits(AddressSpaceLimit, limits) != 0 || limits[0] == nuint.MaxValue)
        {
            return;
        }

        try
        {
            _ = SetAllocator(MostArenas, 1);
        }
        catch (EntryPointNotFoundException)
        {
            // musl has no such call, and reserves nothing.
        }
    }

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimits(int resource, [Out] nuint[] softAndHard);

    [DllImport("libc", EntryPoint = "mallopt")]
    private static extern int SetAllocator(int parameter, int value);
}
