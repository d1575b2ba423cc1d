using System.Text.RegularExpressions;
using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>One job, or one element of a job array, as <c>squeue</c> lists it.</summary>
internal sealed partial record QueueEntry(string Name, int Element, string ArrayId, string State, string Reason)
{
    // The final ones among the JOB STATE CODES in squeue(1). From any other state a job may yet deliver.
    public bool HasEnded => State is "BOOT_FAIL" or "CANCELLED" or "COMPLETED" or "DEADLINE" or "FAILED" or "NODE_FAIL"
        or "OUT_OF_MEMORY" or "PREEMPTED" or "TIMEOUT";

    /// <summary>Whether it waits for something that other jobs' ending will not bring.</summary>
    public bool IsStuck => State is "REQUEUE_HOLD" or "RESV_DEL_HOLD" or "SPECIAL_EXIT"
        || (State == "PENDING" && !OrdinaryReason().IsMatch(Reason));

    /// <summary>What the user is told if it <see cref="IsStuck"/>.</summary>
    public Problem Warning => new(
        null,
        null,
        $"Slurm holds jobs back for the reason {Reason}, which waiting may not mend.",
        "Look it up in \"man squeue\"; Ctrl-C cancels the jobs.");

    // Of the JOB REASON CODES: waiting for a turn, and the limits on what runs at once. A limit on a single job, or on
    // the minutes that have been used up, is not among them.
    [GeneratedRegex("^(None|Priority|Resources|BeginTime|Dependency|Cleaning|Prolog|Reservation|Licenses|SchedDefer"
        + "|WaitingForScheduling|JobArrayTaskLimit|Nodes required for job .*|(Assoc(iation)?|QOS)(Job|Resource)Limit"
        + "|(?!.*((?<!Run)Minutes|Wall|Submit|Per(Job|Node)))((Assoc|QOS)(Grp|Max).*|Max.*PerAccount))?$")]
    private static partial Regex OrdinaryReason();
}
