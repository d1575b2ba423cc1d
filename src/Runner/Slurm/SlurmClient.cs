using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>What came of a call of <c>sbatch</c>.</summary>
internal enum Admission
{
    /// <summary>The jobs are queued.</summary>
    Queued,

    /// <summary>The controller did not answer, so they may be queued or not.</summary>
    Unknown,

    /// <summary>The controller or the partition takes none for now, for a reason that passes.</summary>
    Later,

    /// <summary>The user, or the cluster, has too many jobs.</summary>
    Full,

    /// <summary>They break a limit that Slurm does not name, which may be that on the number of jobs.</summary>
    AgainstPolicy,

    /// <summary>They will never be taken as they are.</summary>
    Refused,
}

/// <summary>What a cluster takes.</summary>
/// <param name="ArraySize">The most elements of one job array; 0 where arrays are turned off.</param>
/// <param name="JobCount">The most jobs that the controller holds, of all users together.</param>
internal sealed record ClusterLimits(int ArraySize, int JobCount);

/// <summary>Slurm's commands, and what their output means. None of them needs the accounting database.</summary>
internal static partial class SlurmClient
{
    public static readonly TimeSpan SilenceBorne = TimeSpan.FromMinutes(30);

    private static readonly string[] QueueOptions =
        ["--all", "--array", "--states=all", "--noheader", "--format=%j|%K|%F|%T|%r"];

    /// <exception cref="IOException">Slurm does not answer.</exception>
    public static ClusterLimits Limits(Action<Problem> warn, CancellationToken cancellation) =>
        LimitsIn(Retry(() => Output("scontrol", ["show", "config"], cancellation), warn, cancellation));

    /// <summary>Retries a call with growing pauses while Slurm fails it for a transient reason.</summary>
    /// <exception cref="IOException">The reason is another, or has lasted for <see cref="SilenceBorne"/>.</exception>
    public static T Retry<T>(Func<T> call, Action<Problem> warn, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return call();
            }
            catch (IOException failure) when (IsTransient(failure.Message) && clock.Elapsed < SilenceBorne)
            {
                warn(StillAsking(failure));
                cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(1) + (clock.Elapsed / 10));
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    public static bool IsTransient(string error) => AdmissionAfter(error) is Admission.Later or Admission.Full;

    public static Problem StillAsking(IOException failure) =>
        new(null, null, failure.Message, "Selector keeps asking for half an hour.");

    public static ClusterLimits LimitsIn(string configuration)
    {
        int Setting(string name, int otherwise) =>
            Regex.Match(configuration, $@"\b{name}\s*=\s*(\d{{1,9}})") is { Success: true } found
                ? int.Parse(found.Groups[1].Value, CultureInfo.InvariantCulture)
                : otherwise;

        int arraySize = Math.Min(Setting("MaxArraySize", 1001), Setting("max_array_tasks", int.MaxValue));
        return new ClusterLimits(arraySize, Setting("MaxJobCount", 10_000));
    }

    public static (Admission Admission, string Message) Submit(
        IReadOnlyList<string> arguments, CancellationToken cancellation)
    {
        (int exitCode, _, string message) = Call("sbatch", arguments, cancellation);

        // Ctrl-C reaches sbatch too, perhaps after it has sent the jobs.
        bool wasKilled = exitCode > 128 && message.Length == 0;
        return (exitCode == 0 ? Admission.Queued : wasKilled ? Admission.Unknown : AdmissionAfter(message), message);
    }

    public static Admission AdmissionAfter(string error) =>
        TooManyJobs().IsMatch(error) ? Admission.Full
        : Passing().IsMatch(error) ? Admission.Later
        : NoAnswer().IsMatch(error) ? Admission.Unknown
        : UnnamedLimit().IsMatch(error) ? Admission.AgainstPolicy
        : Admission.Refused;

    /// <summary>
    /// The jobs of these names, also those that ended so lately that the controller still knows them.
    /// </summary>
    /// <exception cref="IOException">Slurm does not answer.</exception>
    public static List<QueueEntry> Queue(IEnumerable<string> names, CancellationToken cancellation) =>
    [
        .. names.Distinct().Chunk(2000)
            .Select(some => $"--name={string.Join(',', some)}")
            .Select(filter => Output("squeue", [.. QueueOptions, filter], cancellation))
            .SelectMany(output => output.Split('\n'))
            .Select(line => line.Split('|', 5, StringSplitOptions.TrimEntries))
            .Where(cells => cells.Length == 5)
            .Select(cells => new QueueEntry(
                cells[0],
                int.TryParse(cells[1], CultureInfo.InvariantCulture, out int element) ? element : 0,
                cells[2],
                cells[3],
                cells[4])),
    ];

    /// <exception cref="IOException">Slurm does not answer.</exception>
    public static void Cancel(IEnumerable<string> names)
    {
        IEnumerable<QueueEntry> live = Queue(names, CancellationToken.None).Where(job => !job.HasEnded);
        if (live.Select(job => job.ArrayId).Distinct().ToArray() is [_, ..] ids)
        {
            Output("scancel", ["--quiet", .. ids], CancellationToken.None);
        }
    }

    /// <summary>Clears the settings in a user's profile that would hide our jobs or logs, or block sbatch.</summary>
    /// <exception cref="InputException">They name several clusters.</exception>
    public static void Tidy(IDictionary<string, string?> environment)
    {
        // SBATCH_CLUSTERS affects only sbatch, and SLURM_CLUSTERS all of Slurm's commands.
        if (environment.Remove("SBATCH_CLUSTERS", out string? clusters))
        {
            environment["SLURM_CLUSTERS"] = clusters;
        }

        if (environment.TryGetValue("SLURM_CLUSTERS", out clusters)
            && (clusters == "all" || clusters?.Contains(',') == true))
        {
            throw new InputException(
                $"the environment names the clusters {Words.Quote(clusters)}, but Selector follows its jobs on one.",
                "Set SBATCH_CLUSTERS or SLURM_CLUSTERS to one of them.");
        }

        foreach (string variable in environment.Keys.Where(name => Distracting().IsMatch(name)).ToList())
        {
            environment.Remove(variable);
        }
    }

    /// <summary>What Slurm's programs have printed on standard error, as one clause.</summary>
    public static string AsClause(string errors) => string.Join(
        "; ",
        errors.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => Prefix().Replace(line, "").TrimEnd('.'))
            .Distinct());

    /// <exception cref="InputException">It is not on the PATH.</exception>
    public static void RequireProgram(string program)
    {
        if (Programs.Find(program, folder: null) is null)
        {
            const string Remedy = "Run this on a login node of the cluster, or make the runs on this machine.";
            throw new InputException($"Slurm's {program} is not on the PATH.", Remedy).About("slurm");
        }
    }

    /// <summary>
    /// Starts a command in a session of its own, so that Ctrl-C does not reach it, with a pipe as its input.
    /// </summary>
    public static Process StartApart(IReadOnlyList<string> command) => Start("setsid", command, hasInput: true);

    /// <exception cref="IOException">Slurm does not answer.</exception>
    public static string Output(string program, IReadOnlyList<string> arguments, CancellationToken cancellation)
    {
        (int exitCode, string output, string message) = Call(program, arguments, cancellation);
        return exitCode == 0 ? output : throw new IOException($"Slurm does not answer {program}: {message}.");
    }

    private static (int ExitCode, string Output, string Message) Call(
        string program, IReadOnlyList<string> arguments, CancellationToken cancellation)
    {
        using Process process = Start(program, arguments);
        Task<string> error = process.StandardError.ReadToEndAsync(CancellationToken.None);
        using (cancellation.Register(process.Kill))
        {
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            return (process.ExitCode, output, AsClause(error.Result));
        }
    }

    private static Process Start(string program, IReadOnlyList<string> arguments, bool hasInput = false)
    {
        RequireProgram(program);
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardInput = hasInput };
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        Tidy(start.Environment);
        return Process.Start(start)!;
    }

    // SLURM_STDOUTMODE and its kin are older releases' names for SRUN_OUTPUT and its kin. What a job
    // has asked for each task, GPU or CPU would clash with our step's options, or give its one task too little.
    [GeneratedRegex("^(SQUEUE_|SCANCEL_|SLURM_ARRAY_|SLURM_CPU_BIND)"
        + "|^SLURM_(GPUS(_PER_.*)?|GPU_BIND|(CPUS|MEM)_PER_GPU|NTASKS_PER_(GPU|TRES)|TRES_(BIND|PER_TASK))$"
        + "|^(SBATCH_(WAIT|ARRAY_INX|ERROR)|SRUN_(ERROR|INPUT|OUTPUT)"
        + "|SLURM_(LABELIO|UNBUFFEREDIO|STD(ERR|IN|OUT)MODE))$")]
    private static partial Regex Distracting();

    [GeneratedRegex(@"^s\w+: ((error|fatal): )?")]
    private static partial Regex Prefix();

    [GeneratedRegex("(Max|Grp)SubmitJob|temporarily")]
    private static partial Regex TooManyJobs();

    // From slurm_errno.c: a backup controller, a limit on requests, a drained partition, and a full table of jobs.
    [GeneratedRegex("(?i)standby mode|rate limit|partition not available|queue full|try again")]
    private static partial Regex Passing();

    [GeneratedRegex("Unable to contact slurm controller|Socket timed out|Zero Bytes were transmitted")]
    private static partial Regex NoAnswer();

    [GeneratedRegex("^Batch job submission failed: Job violates accounting/QOS policy")]
    private static partial Regex UnnamedLimit();
}
