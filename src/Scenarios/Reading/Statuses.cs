namespace Selector.Scenarios.Reading;

/// <summary>
/// The words for how a run or a feature step ended: ASlib's, and those that run limiters and people write.
/// </summary>
internal static class Statuses
{
    public static RunStatus? OfRun(string word) => Keyword.Of(word) switch
    {
        "ok" or "solved" or "success" or "done" or "complete" or "completed" or "finished" or "true" or "yes" or "1"
            or "sat" or "unsat" or "satisfiable" or "unsatisfiable" or "optimal" or "optimum" => RunStatus.Ok,
        "timeout" or "timedout" or "timelimit" or "outoftime" or "to" or "tle" => RunStatus.Timeout,
        "memout" or "memoryout" or "memlimit" or "outofmemory" or "oom" or "mo" => RunStatus.Memout,
        "notapplicable" => RunStatus.NotApplicable,
        "crash" or "crashed" or "error" or "fail" or "failed" or "abort" or "aborted" or "segfault" => RunStatus.Crash,
        "other" or "unknown" or "unsolved" or "wrong" or "false" or "no" or "0" or "" or "na" => RunStatus.Other,
        _ => null,
    };

    public static StepStatus? OfStep(string word) => Keyword.Of(word) switch
    {
        "presolved" => StepStatus.Presolved,
        "unknown" or "" or "na" => StepStatus.Unknown,
        _ => OfRun(word) switch
        {
            null => null,
            RunStatus.Ok => StepStatus.Ok,
            RunStatus.Timeout => StepStatus.Timeout,
            RunStatus.Memout => StepStatus.Memout,
            RunStatus.Crash => StepStatus.Crash,
            _ => StepStatus.Other,
        },
    };
}
