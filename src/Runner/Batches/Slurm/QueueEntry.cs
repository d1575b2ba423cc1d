using System.Text.RegularExpressions;

namespace Selector.Runner.Batches;

/// <summary>One job, or one element of a job array, as <c>squeue</c> lists it.</summary>
internal sealed partial record QueueEntry(string Name, int Element, string ArrayId, string State, string Reason)
{
    // The final ones among the JOB STATE CODES in squeue(1). From any other state a job may yet deliver.
    public bool HasEnded => State is "BOOT_FAIL" or "CANCELLED" or "COMPLETED" or "DEADLINE" or "FAILED" or "NODE_FAIL"
        or "OUT_OF_MEMORY" or "PREEMPTED" or "TIMEOUT";

    /// <summary>Whether it waits for something that other jobs' ending will not bring.</summary>
    public bool IsStuck => State is "REQUEUE_HOLD" or "RESV_DEL_HOLD" or "SPECIAL_EXIT"
        || (State == "PENDING" && LastingReason().IsMatch(Reason));

    // Of the JOB REASON CODES: holds, limits on the single job, and what the partition, account or QOS forbids.
    [GeneratedRegex(
        "[Hh]eld|Per(Job|Node)|^QOSMin|^Partition|^Invalid|NotAllowed|^BadConstraints|^DependencyNeverSatisfied")]
    private static partial Regex LastingReason();
}
