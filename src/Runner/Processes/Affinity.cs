namespace Selector.Runner;

/// <summary>The processors on which a thread may run, by the kernel's numbers.</summary>
internal static class Affinity
{
    private const int MaskBytes = 1024;

    /// <summary>Empty if the kernel does not tell.</summary>
    public static List<int> Of(int thread)
    {
        byte[] mask = new byte[MaskBytes];
        List<int> processors = [];
        int count = Libc.sched_getaffinity(thread, MaskBytes, mask) == 0 ? 8 * MaskBytes : 0;
        for (int processor = 0; processor < count; processor++)
        {
            if ((mask[processor / 8] & (1 << (processor % 8))) != 0)
            {
                processors.Add(processor);
            }
        }

        return processors;
    }

    /// <summary>A thread that has ended meanwhile is passed over.</summary>
    public static void Set(int thread, IReadOnlyList<int> processors)
    {
        byte[] mask = new byte[MaskBytes];
        foreach (int processor in processors)
        {
            mask[processor / 8] |= (byte)(1 << (processor % 8));
        }

        Libc.sched_setaffinity(thread, MaskBytes, mask);
    }
}
