using Selector.Foundation;

namespace Selector.Runner;

/// <summary>The means by which runs are limited and measured.</summary>
internal enum Enforcement
{
    /// <summary>Linux, with control groups as far as they are granted.</summary>
    ControlGroups,

    /// <summary>Linux, through /proc alone.</summary>
    Sampling,

    /// <summary>What .NET offers on every system.</summary>
    Portable,
}

/// <summary>What this machine offers to solvers.</summary>
public static class Machine
{
    private const string Lacks = "on this system solvers are not pinned, start afresh instead of resuming, have only "
        + "their first process's CPU time and memory counted, and survive if Selector is killed.";

    private static readonly Lazy<List<int>> OrderedProcessors = new(FindProcessors);

    /// <summary>How many cores this process may keep busy, given its affinity and its control group's quota.</summary>
    public static int Cores => Environment.ProcessorCount;

    /// <summary>
    /// The processors that this process may use, by the kernel's numbers: first one of each physical core, and then
    /// their hyper-threads. Empty where solvers cannot be pinned.
    /// </summary>
    internal static IReadOnlyList<int> Processors => OrderedProcessors.Value;

    /// <summary>What solvers may fill: nine tenths of the machine's memory, or the container's.</summary>
    /// <remarks>
    /// Where the heap is limited, as in a container, TotalAvailableMemoryBytes is only that limit.
    /// HighMemoryLoadThresholdBytes is 90% of all memory, or more on a very large machine.
    /// </remarks>
    internal static long MemoryBytes
    {
        get
        {
            GCMemoryInfo memory = GC.GetGCMemoryInfo();
            (long available, long high) = (memory.TotalAvailableMemoryBytes, memory.HighMemoryLoadThresholdBytes);
            return available > high ? available / 10 * 9 : high;
        }
    }

    /// <summary>What cannot be enforced on this system, for the user to be told. Empty on 64-bit Linux.</summary>
    public static IReadOnlyList<Problem> Shortcomings =>
        Enforcement == Enforcement.Portable ? [new Problem(null, null, Lacks, "Use 64-bit Linux to measure.")] : [];

    /// <summary>Whether a solver can be paused here. If not, it starts afresh in each slice.</summary>
    public static bool CanPause => Enforcement != Enforcement.Portable;

    internal static Enforcement Enforcement { get; } =
        !OperatingSystem.IsLinux() || !Environment.Is64BitProcess || !File.Exists(Shell.Program) ? Enforcement.Portable
        : Environment.GetEnvironmentVariable("SELECTOR_CGROUPS") == "off" ? Enforcement.Sampling
        : Enforcement.ControlGroups;

    /// <summary>
    /// Orders the processors: the first hyper-thread of each physical core, then the second, and so on.
    /// </summary>
    internal static List<int> PhysicalFirst(List<int> processors, Func<int, string> physicalCoreOf) =>
    [
        .. processors
            .GroupBy(processor => physicalCoreOf(processor) is [_, ..] core ? core : $"unknown {processor}")
            .SelectMany(siblings => siblings.Index())
            .OrderBy(sibling => (sibling.Index, sibling.Item))
            .Select(sibling => sibling.Item),
    ];

    private static List<int> FindProcessors() => Enforcement == Enforcement.Portable
        ? []
        : PhysicalFirst(
            Affinity.Of(Environment.ProcessId),
            processor => KernelFile.ReadText($"/sys/devices/system/cpu/cpu{processor}/topology/thread_siblings_list"));
}
