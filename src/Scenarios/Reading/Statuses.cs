namespace Selector.Scenarios.Reading;

/// <summary>
/// The words for how a run or a feature step ended: ASlib's, and those that run limiters and people write.
/// </summary>
internal static class Statuses
{
    public static readonly string[] AslibRunWords = ["ok", "timeout", "memout", "not_applicable", "crash", "other"];

    public static readonly string[] AslibStepWords =
        ["ok", "timeout", "memout", "presolved", "crash", "other", "unknown"];

    // A phrase such as "PARSE_ERROR" or "time limit reached" goes by the first of these that it holds.
    private static readonly (RunStatus Status, string[] Parts)[] Phrases =
    [
        (RunStatus.Timeout, ["timeout", "timedout", "timelimit", "outoftime", "cpulimit", "resourceout"]),
        (RunStatus.Memout, ["memout", "memoryout", "memlimit", "memorylimit", "outofmem", "javamemory"]),
        (RunStatus.Crash, ["error", "crash", "fail", "abort", "exception", "segfault", "segmentation", "killed"]),
        (RunStatus.Other, ["unknown", "unsolved", "notsolved", "wrong", "incorrect", "unsupported", "limit", "indet"]),
    ];

    /// <summary>A remark in parentheses, as in "timeout (wallclock)", is passed over.</summary>
    public static RunStatus? OfRun(string word) => Bare(word) switch
    {
        // Keyword.Of drops the sign, and -1 is a common code for a failure.
        "1" when word.StartsWith('-') => RunStatus.Crash,
        "ok" or "solved" or "success" or "successful" or "done" or "complete" or "completed" or "finished" or "true"
            or "t" or "yes" or "y" or "1" or "correct" or "pass" or "passed" or "unbounded" => RunStatus.Ok,
        "to" or "tle" or "oot" or "tmo" => RunStatus.Timeout,
        "oom" or "mo" or "mle" or "mem" or "memory" => RunStatus.Memout,
        "notapplicable" or "inappropriate" => RunStatus.NotApplicable,
        "err" or "segv" or "sigsegv" or "sigabrt" or "sigkill" or "assertion" => RunStatus.Crash,
        "other" or "false" or "f" or "no" or "n" or "0" or "" or "na" or "nan" or "none" or "null" or "gaveup"
            or "giveup" or "incomplete" or "feasible" or "suboptimal" or "interrupted" or "cancelled" or "stopped"
            or "skipped" or "pending" or "enqueued" or "running" => RunStatus.Other,
        _ when AnswerIn(word) is not null => RunStatus.Ok,
        var phrase => Array.Find(Phrases, kind => kind.Parts.Any(phrase.Contains)) is (var status, not null)
            ? status
            : null,
    };

    /// <summary>True for "satisfiable" and its like, false for the opposite, and null for what is no answer.</summary>
    public static bool? AnswerIn(string word) => Bare(word) switch
    {
        "sat" or "satisfiable" or "ssatisfiable" or "satverified" or "optimal" or "optimum" or "opt" or "optimumfound"
            or "soptimumfound" or "countersatisfiable" or "true" or "yes" => true,
        "unsat" or "unsatisfiable" or "sunsatisfiable" or "unsatverified" or "uns" or "infeasible" or "theorem"
            or "false" or "no" => false,
        _ => null,
    };

    /// <summary>Whether it is true or false, in any spelling that is a status too.</summary>
    public static bool IsTruthValue(string word) =>
        Keyword.Of(word) is "true" or "false" or "t" or "f" or "yes" or "no" or "y" or "n" or "1" or "0";

    /// <summary>The failure that a cell names in place of a time, as "timeout", "t" and ">300" do; else null.</summary>
    public static RunStatus? InPlaceOfTime(string cell) => cell switch
    {
        ['>', ..] or "t" or "T" => RunStatus.Timeout,
        "m" or "M" => RunStatus.Memout,
        "f" or "F" => RunStatus.Crash,
        _ when cell.Any(char.IsLetter) && OfRun(cell) is RunStatus said and not RunStatus.Ok => said,
        _ => null,
    };

    /// <param name="code">An exit code, or a signal, negated.</param>
    /// <param name="isZeroSuccess">False for solvers that answer with 10 or 20, whose 0 means "unknown".</param>
    public static RunStatus OfExitCode(double code, bool isZeroSuccess) => code switch
    {
        10 or 20 or 30 => RunStatus.Ok,
        0 when isZeroSuccess => RunStatus.Ok,
        0 or double.NaN => RunStatus.Other,

        // The exit code of timeout(1).
        124 => RunStatus.Timeout,
        _ => RunStatus.Crash,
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

    private static string Bare(string word) => Keyword.Of(word.IndexOf('(') is > 0 and int open ? word[..open] : word);
}
