using System.Diagnostics;
using Selector.Foundation;
using Selector.Problems;
using Selector.Runner.Batches;

namespace Selector.Runner.Clusters;

/// <summary>What to ask of Slurm for a solve. Within an allocation, only the cores and the worker count.</summary>
public sealed record AllocationOptions
{
    /// <summary>The cores over all nodes; by default all of the allocation, which is then of whole nodes.</summary>
    public int? Cores { get; init; }

    /// <summary>What the solvers of each node need together; by default what the partition gives.</summary>
    public int? MemoryMegabytes { get; init; }

    /// <summary>How long the nodes are needed; by default for as long as the partition allows.</summary>
    public double Seconds { get; init; } = double.PositiveInfinity;

    /// <summary>Further options of <c>salloc</c>, each one argument, such as <c>--partition=long</c>.</summary>
    public IReadOnlyList<string> SlurmArguments { get; init; } = [];

    /// <summary>
    /// The command that each node runs, which must call <see cref="SlurmWorker.Serve"/>. By default it is the
    /// <c>selector</c> beside this library, or else on the PATH.
    /// </summary>
    public IReadOnlyList<string> Worker { get; init; } =
        [.. WellKnownSolvers.SelectorCommand(), SlurmWorker.Command, "-"];

    /// <summary>Told why the job waits, or that its end is unknown, in a sentence that starts in lower case.</summary>
    public Action<string>? Note { get; init; }
}

/// <summary>
/// The nodes of a Slurm allocation, each with a worker that one <c>srun</c> has started. They need the solvers and
/// Selector under the same paths as here, but no shared disk. One solve at a time uses them.
/// </summary>
public sealed class SlurmNodes : IDisposable
{
    // A solve ends this long before its allocation does.
    private const double SecondsToWindUp = 3;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly List<ClusterNode> _nodes = [];
    private readonly Allocation _allocation;
    private double _seconds;

    private SlurmNodes(Allocation allocation) => _allocation = allocation;

    /// <summary>The cores of all nodes.</summary>
    public int Cores => _nodes.Sum(node => node.Cores);

    /// <summary>The seconds for which they can still be used; infinite where the job has no limit.</summary>
    public double SecondsLeft => Math.Max(0.1, _seconds - SecondsToWindUp - _clock.Elapsed.TotalSeconds);

    internal IReadOnlyList<ClusterNode> All => _nodes;

    /// <summary>
    /// Starts the workers in the allocation that this process is in, or else in one that it waits for.
    /// </summary>
    /// <exception cref="InputException">Slurm is not installed, or refuses the options.</exception>
    /// <exception cref="IOException">Slurm does not answer, or no worker starts.</exception>
    public static SlurmNodes Open(AllocationOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        SlurmClient.RequireProgram("srun");
        var nodes = new SlurmNodes(Allocation.Current() ?? Allocation.Request(options, cancellation));
        try
        {
            nodes.StartWorkers(options, cancellation);
            return nodes;
        }
        catch
        {
            nodes.Dispose();
            throw;
        }
    }

    /// <summary>Ends the workers with their solvers, and gives up an allocation that was asked for.</summary>
    public void Dispose()
    {
        _nodes.ForEach(node => node.BeginToEnd());
        _nodes.ForEach(node => node.Dispose());
        _allocation.Dispose();
    }

    /// <exception cref="InputException">The kind or a solver lives in this program.</exception>
    internal static void RequireSendable(ProblemKind kind, Portfolio portfolio) =>
        _ = (BatchJson.Write(kind), BatchJson.Write(portfolio.Solvers));

    internal ClusterNode NodeOf(int core) => _nodes.Find(node => node.Has(core))!;

    private void StartWorkers(AllocationOptions options, CancellationToken cancellation)
    {
        string[] names = SlurmClient.Output("scontrol", ["show", "hostnames", _allocation.NodeList], cancellation)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        foreach ((string name, int granted) in names.Zip(Allocation.Expand(_allocation.CoresByNode)))
        {
            if (Math.Min(granted, options.Cores - Cores ?? granted) is > 0 and int cores)
            {
                // Without --overlap, the step that this process may be in would keep its cores from the worker.
                // --mem=0 is all of the job's memory. It overrides SLURM_MEM_PER_*, of which srun refuses to find two.
                Process srun = SlurmClient.StartApart(
                [
                    "srun", $"--jobid={_allocation.Job}", $"--nodelist={name}", "--nodes=1", "--ntasks=1",
                    "--ntasks-per-node=1", $"--cpus-per-task={cores}", "--overlap", "--export=ALL", "--mpi=none",
                    "--input=all", "--job-name=selector", "--quiet", "--mem=0", .. _allocation.StepArguments,
                    .. options.Worker,
                ]);
                _nodes.Add(new ClusterNode(name, Cores, cores, srun));
            }
        }

        double left = _allocation.SecondsLeft(options.Note, cancellation);
        _seconds = _clock.Elapsed.TotalSeconds + left;
        _nodes.ForEach(node => node.AwaitWorker(cancellation));
        if (_nodes.TrueForAll(node => node.IsLost))
        {
            string why = _nodes is [var first, ..] ? first.WhyLost : "the allocation has no node";
            throw new IOException(
                $"no node has started its worker: {why}. The nodes need {Words.Quote(options.Worker[0])}.");
        }
    }
}
