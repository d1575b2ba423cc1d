using System.Text.RegularExpressions;

namespace Selector.Scenarios.Reading.Columns;

/// <summary>The kinds of time that a heading can name. Where a table has several, the first is taken.</summary>
internal enum Clock
{
    Wall,
    Unsaid,
    Processor,
    Penalised,

    /// <summary>The heading is a unit alone, such as "millisecond".</summary>
    Unit,
}

/// <summary>What the heading of a column of runs says by itself. Other tables use <c>Sheet.Find</c>.</summary>
/// <param name="Keyword">The heading without its unit.</param>
/// <param name="Seconds">The unit of time that it names, in seconds; null for none.</param>
internal sealed partial record Heading(string Keyword, double? Seconds)
{
    private static readonly string[] Hints =
    [
        "status", "result", "outcome", "answer", "verdict", "solved", "success", "fail", "error", "wrong", "correct",
        "valid", "verif", "exit", "signal", "timeout", "termin", "kill", "crash", "expect",
    ];

    /// <summary>The role that the words suggest. The cells may still speak against it.</summary>
    public ColumnRole? Role => Keyword switch
    {
        "algorithm" or "solver" or "algorithmid" or "algorithmname" or "solvername" or "algo" => ColumnRole.Solver,
        "configuration" or "config" or "configname" or "configurationname" or "setting" or "settings" or "options"
            or "parameters" or "params" or "variant" or "version" or "runset" => ColumnRole.Configuration,
        "repetition" or "seed" or "run" or "rep" or "repeat" or "trial" => ColumnRole.Repetition,
        "runstatus" or "status" or "solved" or "outcome" or "issolved" or "found" or "success" or "successful" or "ok"
            or "finished" or "completed" or "state" or "category" or "correct" or "termination" or "solverstatus"
            or "terminationstatus" or "solvestatus" => ColumnRole.Status,
        "answer" or "result" or "verdict" or "solverresult" or "solveranswer" or "res" => ColumnRole.Answer,
        "exitcode" or "exitstatus" or "exit" or "returncode" or "returnvalue" or "retcode" or "rc" or "retval" =>
            ColumnRole.ExitCode,
        "expected" or "expectedresult" or "expectedanswer" or "expectedstatus" or "expectedverdict" or "truth"
            or "groundtruth" or "known" or "knownresult" or "knownstatus" or "knownanswer" or "reference"
            or "correctanswer" or "correctresult" or "benchmarkstatus" => ColumnRole.Expected,
        _ => Failure is null ? null : ColumnRole.Failure,
    };

    /// <summary>How a run has failed if it has a true value under this heading.</summary>
    public RunStatus? Failure => Keyword switch
    {
        "timeout" or "timedout" or "istimeout" or "outoftime" or "censored" => RunStatus.Timeout,
        "memout" or "oom" or "outofmemory" => RunStatus.Memout,
        "error" or "failed" or "failure" or "crash" or "crashed" or "killed" or "aborted" => RunStatus.Crash,
        "wrong" or "wronganswers" or "incorrect" or "resultiserroneous" or "unsolved" => RunStatus.Other,
        _ => null,
    };

    public Clock? Clock => Keyword switch
    {
        "walltime" or "wallclocktime" or "wallclock" or "wall" or "realtime" or "real" or "elapsed" or "elapsedtime"
            or "wctime" => Columns.Clock.Wall,
        "runtime" or "time" or "runtimes" or "times" or "runningtime" or "duration" or "solvetime" or "solvingtime"
            or "solvertime" or "totaltime" or "executiontime" or "seconds" => Columns.Clock.Unsaid,
        "cputime" or "cpu" or "usertime" or "processtime" => Columns.Clock.Processor,
        "par10" or "par2" => Columns.Clock.Penalised,
        "" when Seconds is not null => Columns.Clock.Unit,
        _ => null,
    };

    /// <summary>Its priority as the heading of a quality, lowest first; null if it is no such heading.</summary>
    public int? QualityRank =>
        Array.IndexOf(["quality", "score", "performance", "objective", "accuracy", "cost", "value"], Keyword)
            is >= 0 and int rank ? rank : null;

    public bool IsValue => Clock is not null || Keyword == "value";

    /// <summary>
    /// Its priority as the heading of the instances' names, lowest first; null if it is no such heading.
    /// </summary>
    public int? InstanceRank => Array.IndexOf(
        [
            "instanceid", "instance", "instancename", "filename", "benchmark", "problem", "benchmarkname",
            "problemname", "file", "inputfile", "path", "formula", "task", "hash", "name",
        ],
        Keyword) is >= 0 and int rank ? rank : null;

    /// <summary>Whether it names the solvers where no column has one of their usual headings.</summary>
    public bool MayBeSolver => Role == ColumnRole.Configuration
        || Keyword is "tool" or "method" or "system" or "planner" or "prover" or "approach" or "engine" or "program";

    /// <summary>Whether its cells may name measures such as PAR10, each of which has rows of its own.</summary>
    public bool MayBeMeasure => Keyword is "objective" or "metric" or "measure";

    /// <summary>Whether it names a statistic other than a time, such as variables, memory or conflicts.</summary>
    public bool IsStatistic => Statistic().IsMatch(Keyword);

    /// <summary>Whether it sounds as if it had to do with how a run ended.</summary>
    public bool HintsAtOutcome => Hints.Any(Keyword.Contains);

    public static Heading Of(string name)
    {
        (string rest, double? seconds) = SplitUnit(name);
        return new Heading(Scenarios.Keyword.Of(rest), seconds);
    }

    /// <summary>A name without the unit at its end, as in "time (ms)" or "heron_s", and that unit in seconds.</summary>
    public static (string Name, double? Seconds) SplitUnit(string name)
    {
        Match match = Unit().Match(name);
        string rest = name[..match.Index].TrimEnd();

        // "kissat_s" or "h" may well be a solver, so a bare unit counts only after a time, or if it is a whole word.
        bool isUnit = match.Groups["bracketed"].Success
            || (rest.Length == 0 ? name.Length > 3 : Timed().IsMatch(rest));
        return match.Success && isUnit && name != "seconds" && UnitOf(match.Groups["unit"].Value) is double seconds
            ? (rest, seconds)
            : (name, null);
    }

    /// <summary>A unit of time in seconds; null for any other word.</summary>
    public static double? UnitOf(string word) => word.ToLowerInvariant() switch
    {
        "ns" or "nanosecond" or "nanoseconds" => 1e-9,
        "us" or "µs" or "μs" or "microsecond" or "microseconds" => 1e-6,
        "ms" or "msec" or "msecs" or "millis" or "millisecond" or "milliseconds" => 1e-3,
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "min" or "mins" or "minute" or "minutes" => 60,
        "h" or "hour" or "hours" => 3600,
        _ => null,
    };

    [GeneratedRegex(@"(?<bracketed>[(\[](in )?(?<unit>\p{L}+)\.?[)\]])$|(^|[ _/.]+(in[ _])?)(?<unit>\p{L}+)$")]
    private static partial Regex Unit();

    [GeneratedRegex("(time|wall|clock|cpu|duration|elapsed|real)$", RegexOptions.IgnoreCase)]
    private static partial Regex Timed();

    [GeneratedRegex(
        "^(n|no|nb|num|number|numberof)?(vars|variables|clauses|literals|constraints|rows|cols|columns|nonzeros|nodes"
        + "|vertices|edges|size|filesize|bytes|id|index|year|seed|cutoff|timelimit|mem|memory|memoryusage|rss|maxrss"
        + "|conflicts|decisions|propagations|restarts|iterations|gap|bound|optimum)(kb|mb|gb)?$")]
    private static partial Regex Statistic();
}
