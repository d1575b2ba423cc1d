using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Selector.Foundation;

/// <summary>
/// Large formulas are read at random, so with small pages most of the time goes to translating addresses. Many Linux
/// systems give huge pages only to memory that asks for them.
/// </summary>
[Experimental(Seam.Id)]
public static class HugePages
{
    /// <summary>The size of a huge page in bytes.</summary>
    public const int Size = 2 << 20;

    private const int MadviseHugePage = 14;

    /// <summary>
    /// Calls <c>madvise(MADV_HUGEPAGE)</c> on the whole huge pages within a range. A failure costs only speed.
    /// </summary>
    public static void Request(nint start, long bytes)
    {
        if (OperatingSystem.IsLinux())
        {
            nint firstPage = (start + Size - 1) & -Size;
            _ = Advise(firstPage, ((nint)(start + bytes) & -Size) - firstPage, MadviseHugePage);
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint address, nint length, int advice);
}
