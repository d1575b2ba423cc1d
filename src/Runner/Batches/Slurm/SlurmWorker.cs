using System.Globalization;
using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>The part of a <see cref="SlurmBatch"/> that runs on a node.</summary>
public static class SlurmWorker
{
    // Slurm ends a job by signalling its processes one by one. A solver that is hit first must not count as crashed.
    private static readonly TimeSpan TimeToBeKilledToo = TimeSpan.FromSeconds(1);

    /// <summary>Carries out, one after another, the tasks of the array element that this process belongs to.</summary>
    /// <param name="submission">The argument that the batch added to <see cref="SlurmSettings.Worker"/>.</param>
    /// <param name="kinds">The types of <see cref="BatchTask"/> that may come.</param>
    /// <param name="cancel">Stops the task under way, which then delivers nothing.</param>
    /// <exception cref="InputException">This node cannot read the submission or an instance.</exception>
    public static void Run(string submission, IReadOnlyList<Type> kinds, CancellationToken cancel = default)
    {
        string index = Environment.GetEnvironmentVariable("SLURM_ARRAY_TASK_ID") ?? "0";
        (Spool spool, string name) = Spool.Around(submission);
        Parcel[] parcels = spool.ParcelsOf(name, int.Parse(index, CultureInfo.InvariantCulture));
        if (parcels.Length == 0)
        {
            throw new InputException(submission, null, "it holds no tasks.", "Use a folder that all nodes share.");
        }

        // Pinning is left to Slurm: where it does not pin, other jobs on the node may be using any processor.
        using var instances = new InstanceCache();
        var place = new Workplace(instances, [], Machine.MemoryBytes);
        foreach (Parcel parcel in parcels)
        {
            (object result, bool isFailure) = Unpack(parcel, kinds, submission).Attempt(place, cancel);
            cancel.WaitHandle.WaitOne(isFailure ? TimeToBeKilledToo : TimeSpan.Zero);
            cancel.ThrowIfCancellationRequested();
            spool.Deliver(parcel.Id, result);
        }
    }

    private static BatchTask Unpack(Parcel parcel, IReadOnlyList<Type> kinds, string submission) =>
        kinds.FirstOrDefault(kind => kind.Name == parcel.Kind) is { } type
            ? (BatchTask)BatchJson.Read(parcel.Task, type)
            : throw new InputException(submission, null, $"this worker cannot do a {parcel.Kind}.",
                "Use the same Selector on the nodes as for submitting.");
}
