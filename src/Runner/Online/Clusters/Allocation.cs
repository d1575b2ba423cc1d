using System.Diagnostics;
using System.Globalization;
using Selector.Foundation;
using Selector.Runner.Batches;

namespace Selector.Runner.Clusters;

/// <summary>A job of Slurm's whose nodes are granted: the one that this process is in, or one that it holds.</summary>
/// <param name="Job">Its id.</param>
/// <param name="NodeList">Its nodes, in Slurm's short form.</param>
/// <param name="CoresByNode">Their cores, as in <c>16(x2),8</c>.</param>
internal sealed record Allocation(string Job, string NodeList, string CoresByNode) : IDisposable
{
    // salloc gives its job up at SIGHUP, whether that is waiting or running. It gets one when this process's end of the
    // pipe closes, which the kernel sees to even after SIGKILL.
    private const string Holder = """
        exec 3<&0
        salloc "$@" sh -c 'echo "granted $SLURM_JOB_ID $SLURM_JOB_NODELIST $SLURM_JOB_CPUS_PER_NODE"
          exec sleep 2147483647' </dev/null 3<&- &
        job=$!
        { read -r _ <&3; kill -HUP $job; } >/dev/null 2>&1 &
        wait $job
        kill $! 2>/dev/null
        """;

    private const string JobName = "selector";
    private const double SpareSeconds = 120;
    private static readonly TimeSpan TimeToEnd = TimeSpan.FromSeconds(5);

    /// <summary>
    /// The job's options about hyper-threads, which each step must repeat to be bound to whole cores. Within a job,
    /// Slurm's variables do that.
    /// </summary>
    public IReadOnlyList<string> StepArguments { get; private init; } = [];

    private Process? Holding { get; init; }

    /// <summary>Null outside a job.</summary>
    public static Allocation? Current() =>
        (Variable("SLURM_JOB_ID"), Variable("SLURM_JOB_NODELIST"), Variable("SLURM_JOB_CPUS_PER_NODE"))
            is (string job, string nodes, string cores) ? new Allocation(job, nodes, cores) : null;

    /// <summary>
    /// What solvers may fill on this node. A job's limit may be below the node's with no control group to show it.
    /// </summary>
    public static long MemoryBytesHere()
    {
        static long? Number(string name) => long.TryParse(Variable(name), out long own) && own > 0 ? own : null;

        long? megabytes = Number("SLURM_MEM_PER_NODE") ?? (Number("SLURM_MEM_PER_CPU") * Number("SLURM_CPUS_ON_NODE"));
        return Math.Min(((megabytes << 20) / 10 * 9) ?? long.MaxValue, Machine.MemoryBytes);
    }

    /// <summary>Asks for one, and waits until it is granted.</summary>
    /// <exception cref="InputException">Slurm refuses it.</exception>
    /// <exception cref="IOException">Slurm has taken no jobs for half an hour.</exception>
    public static Allocation Request(AllocationOptions options, CancellationToken cancellation)
    {
        SlurmClient.RequireProgram("salloc");
        HashSet<Problem> told = [];
        return SlurmClient.Retry(() => RequestOnce(options, NoteOnce, cancellation), NoteOnce, cancellation);

        void NoteOnce(Problem problem)
        {
            if (told.Add(problem))
            {
                options.Note?.Invoke(problem.ToString());
            }
        }
    }

    public static List<string> ArgumentsFor(AllocationOptions options)
    {
        var users = new SbatchArguments(options.SlurmArguments);
        List<string> arguments = [$"--job-name={JobName}", "--no-kill", .. users.WholeCores];
        if (options.Cores is int cores)
        {
            arguments.Add($"--ntasks={cores}");
        }
        else if (!users.AskForCores)
        {
            arguments.Add("--exclusive");
        }

        if (options.Seconds < 1e8)
        {
            arguments.Add($"--time={Words.Number(Math.Ceiling((options.Seconds + SpareSeconds) / 60))}");
        }

        return [.. arguments, .. users.MemoryFor(options.MemoryMegabytes), .. users.All];
    }

    /// <summary>The cores of each node, from Slurm's short form.</summary>
    public static IEnumerable<int> Expand(string coresByNode) => coresByNode.Split(',')
        .Select(group => group.Split("(x)".ToCharArray(), StringSplitOptions.RemoveEmptyEntries))
        .Select(parts => Array.ConvertAll(parts, part => int.Parse(part, CultureInfo.InvariantCulture)))
        .SelectMany(group => Enumerable.Repeat(group[0], group.Length > 1 ? group[1] : 1));

    /// <summary>
    /// Parses <c>squeue</c>'s [days-][hours:]minutes:seconds into seconds. Any other text means no limit.
    /// </summary>
    private static double SecondsIn(string time)
    {
        string[] parts = time.Trim().Split('-', ':');
        int[] units = [86_400, 3600, 60, 1];
        return parts.Length is >= 2 and <= 4 && parts.All(part => part.Length > 0 && part.All(char.IsAsciiDigit))
            ? parts.Zip(units[^parts.Length..], (part, unit) => double.Parse(part, CultureInfo.InvariantCulture) * unit)
                .Sum()
            : double.PositiveInfinity;
    }

    /// <summary>Infinite where the job has no limit, or where Slurm does not say.</summary>
    public double SecondsLeft(Action<string>? note, CancellationToken cancellation)
    {
        try
        {
            // One element of a job array has the array's own id, for which squeue lists them all.
            return SecondsIn(SlurmClient
                .Output("squeue", ["--noheader", $"--jobs={Job}", "--format=%A|%L"], cancellation)
                .Split('\n')
                .Select(line => line.Split('|'))
                .FirstOrDefault(cells => cells[0] == Job)?[^1] ?? "");
        }
        catch (IOException silence)
        {
            note?.Invoke($"the allocation's end is unknown, so the solve will not stop ahead of it. {silence.Message}");
            return double.PositiveInfinity;
        }
    }

    public void Dispose()
    {
        Holding?.StandardInput.Close();
        Holding?.WaitForExit(TimeToEnd);
        Holding?.Dispose();
    }

    private static Allocation RequestOnce(
        AllocationOptions options, Action<Problem> warn, CancellationToken cancellation)
    {
        List<string> arguments = ArgumentsFor(options);
        Process holder = SlurmClient.StartApart(["sh", "-c", Holder, "sh", .. arguments]);
        List<string> said = [];
        string? waiting = null;
        holder.ErrorDataReceived += (_, line) =>
        {
            string text = line.Data ?? "";
            said.Add(text);
            if (text.Split(' ') is [_, "job", string id, "queued", "and", "waiting", ..])
            {
                waiting = id;
                options.Note?.Invoke(SlurmClient.AsClause(text) + ".");
            }
        };
        holder.BeginErrorReadLine();
        using (cancellation.Register(holder.StandardInput.Close))
        {
            Task<Allocation?> grant = OwnThread.Start(() => GrantIn(holder.StandardOutput), CancellationToken.None);
            for (int pause = 1; !grant.Wait(1000 * pause, CancellationToken.None); pause = Math.Min(2 * pause, 30))
            {
                WarnIfStuck(waiting, warn, cancellation);
            }

            if (grant.Result is { } granted)
            {
                return granted with
                {
                    Holding = holder,
                    StepArguments = arguments.FindAll(SbatchArguments.IsAboutThreads),
                };
            }
        }

        holder.WaitForExit();
        holder.StandardInput.Close();
        holder.Dispose();
        cancellation.ThrowIfCancellationRequested();
        string why = SlurmClient.AsClause(string.Join('\n', said));
        if (SlurmClient.IsTransient(why))
        {
            throw new IOException($"Slurm grants no allocation for now: {why}.");
        }

        throw new InputException($"Slurm grants no allocation: {why}.", "Check the Slurm options.");
    }

    private static Allocation? GrantIn(StreamReader output)
    {
        while (output.ReadLine() is { } line)
        {
            if (line.Split(' ') is ["granted", string job, string nodes, string cores])
            {
                return new Allocation(job, nodes, cores);
            }
        }

        return null;
    }

    // salloc says "waiting for resources" whatever the reason is.
    private static void WarnIfStuck(string? id, Action<Problem> warn, CancellationToken cancellation)
    {
        try
        {
            if (id is not null
                && SlurmClient.Queue([JobName], cancellation).Find(own => own.ArrayId == id) is { IsStuck: true } job)
            {
                warn(job.Warning);
            }
        }
        catch (IOException)
        {
            // The job keeps its place in the queue, and the next look may get an answer.
        }
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is [_, ..] text ? text : null;
}
