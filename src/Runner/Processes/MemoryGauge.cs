using System.Diagnostics;

namespace Selector.Runner;

/// <summary>Adds up the resident memory of a process tree, so that pages which its members share count once.</summary>
internal sealed class MemoryGauge
{
    // Reading the PSS from smaps_rollup makes the kernel walk all pages. That is skipped for a small wrapper beside one
    // solver. Otherwise it gets 1/20 of the time, and is redone when the number of processes changes.
    private const long NegligibleBytes = 16 << 20;
    private const int PausePerWalk = 20;

    private long _bytesCountedTwice;
    private int _membersAtWalk;
    private long _nextWalk;

    public long Read(IReadOnlyDictionary<int, ProcessStatus> members)
    {
        long sum = members.Values.Sum(member => member.ResidentBytes);
        long largest = members.Values.Max(member => (long?)member.ResidentBytes) ?? 0;
        if (sum - largest < NegligibleBytes)
        {
            return sum;
        }

        long now = Stopwatch.GetTimestamp();
        if (now >= _nextWalk || members.Count != _membersAtWalk)
        {
            _bytesCountedTwice = sum - members.Keys.Sum(ProportionalBytes);
            _membersAtWalk = members.Count;
            _nextWalk = now + (PausePerWalk * (Stopwatch.GetTimestamp() - now));
        }

        return Math.Max(largest, sum - _bytesCountedTwice);
    }

    private static long ProportionalBytes(int pid) =>
        (KernelFile.NumberAfter($"/proc/{pid}/smaps_rollup", "\nPss:"u8) * 1024)
            ?? ProcessStatus.Of(pid)?.ResidentBytes
            ?? 0;
}
