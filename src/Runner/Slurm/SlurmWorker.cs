using System.Globalization;
using Selector.Foundation;
using Selector.Runner.Clusters;

namespace Selector.Runner.Batches;

/// <summary>
/// The part of a <see cref="SlurmBatch"/>, or of a solve on <see cref="SlurmNodes"/>, that is on a node.
/// </summary>
public static class SlurmWorker
{
    /// <summary>The command of <c>selector</c> that calls <see cref="Run"/>.</summary>
    public const string Command = "slurm-worker";

    // Slurm ends a job by signalling its processes one by one. A solver that is hit first must not count as crashed.
    private static readonly TimeSpan TimeToBeKilledToo = TimeSpan.FromSeconds(1);

    /// <summary>Makes the runs of a solve as it is told, until its input ends.</summary>
    /// <param name="input">The process's standard input.</param>
    /// <param name="output">Its standard output, to which nothing else may be written.</param>
    /// <param name="cancellation">Stops the solvers, which still hand over their best solutions.</param>
    public static void Serve(Stream input, Stream output, CancellationToken cancellation = default)
    {
        using var worker = new NodeWorker(output);
        worker.Serve(input, cancellation);
    }

    /// <summary>Carries out, one after another, the tasks of the array element that this process belongs to.</summary>
    /// <param name="submission">The argument that the batch added to <see cref="SlurmOptions.Worker"/>.</param>
    /// <param name="cancellation">Stops the task under way, which then delivers nothing.</param>
    /// <exception cref="InputException">This node cannot read the submission or an instance.</exception>
    public static void Run(string submission, CancellationToken cancellation = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(submission);
        string index = Environment.GetEnvironmentVariable("SLURM_ARRAY_TASK_ID") ?? "0";
        (Spool spool, string name) = Spool.Around(submission);
        PackedTask[] tasks = spool.TasksOf(name, int.Parse(index, CultureInfo.InvariantCulture));
        if (tasks.Length == 0)
        {
            throw new InputException(submission, null, "it holds no tasks that this node can read.",
                "Use a folder that all nodes share, and the same Selector there as for submitting.");
        }

        // Pinning is left to Slurm: where it does not pin, other jobs on the node may be using any processor.
        using var instances = new InstanceCache();
        var context = new TaskContext(instances, [], Allocation.MemoryBytesHere());
        foreach ((string id, BatchTask task) in tasks)
        {
            (object result, bool isFailure) = task.Attempt(context, cancellation);
            cancellation.WaitHandle.WaitOne(isFailure ? TimeToBeKilledToo : TimeSpan.Zero);
            cancellation.ThrowIfCancellationRequested();
            spool.Deliver(id, result);
        }
    }
}
