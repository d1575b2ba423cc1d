using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>One element of a job array, and the tasks in it that this batch waits for.</summary>
internal sealed record Element(string Name, int Index, TrackedTask[] Tasks)
{
    /// <summary>Whether Slurm may never have got it, as the submission went unanswered.</summary>
    public bool IsDoubtful { get; init; }

    public bool IsOpen => Tasks.Any(task => task.IsOpen);
}

/// <summary>Submits job arrays, as large and as many as the cluster takes.</summary>
internal sealed class SlurmSubmitter(
    SlurmOptions options, Spool spool, SbatchArguments arguments, ClusterLimits limits, Action<Problem> warn)
{
    private const int MostJobsByDefault = 1000;

    // Half of the controller's table stays free for other users.
    private readonly int _mostJobs = options.Jobs ?? Math.Clamp(limits.JobCount / 2, 1, MostJobsByDefault);

    /// <summary>Submits what there is room for, and adds the new elements to <paramref name="underWay"/>.</summary>
    /// <returns>False if Slurm takes no more for now.</returns>
    /// <exception cref="InputException">Slurm will never take these jobs.</exception>
    public bool Fill(TaskLedger ledger, List<Element> underWay, CancellationToken cancellation)
    {
        int size = Math.Max(1, limits.ArraySize);
        while (ledger.NextArray(Math.Min(size, _mostJobs - underWay.Count)) is [_, ..] array)
        {
            string name = spool.Add(array.Select(element => Array.ConvertAll(element, task => task.Packed)));
            (Admission admission, string message) = SlurmClient.Submit(Arguments(name, array), cancellation);
            if (admission is Admission.Queued or Admission.Unknown)
            {
                // If an unanswered submission did not get through, its name will be missing from the queue.
                ledger.MarkSent(array.SelectMany(element => element));
                underWay.AddRange(array.Select((element, index) => new Element(name, index, element)
                {
                    IsDoubtful = admission == Admission.Unknown,
                }));
                if (admission == Admission.Unknown)
                {
                    return false;
                }

                continue;
            }

            spool.Remove(name);
            bool cannotBeTooMany = array.Count == 1 && underWay.Count == 0;
            if (admission == Admission.Refused || (admission == Admission.AgainstPolicy && cannotBeTooMany))
            {
                throw new InputException($"Slurm refuses the jobs: {message}.", "Check the Slurm options.");
            }

            // A user's limit on jobs cannot be read without the accounting database, so it is found by halving.
            size = admission == Admission.Later ? 0 : array.Count / 2;
            if (size == 0)
            {
                warn(new Problem(null, null, $"Slurm takes no more jobs for now ({message}). The rest follow later."));
                return false;
            }
        }

        return true;
    }

    private List<string> Arguments(string name, List<TrackedTask[]> array)
    {
        Demand[][] demands = [.. array.Select(element => Array.ConvertAll(element, task => task.Demand))];
        string folder = spool.FolderOf(name);
        List<string> flags = arguments.For(name, folder, demands, asArray: limits.ArraySize > 0);
        return [.. flags, spool.Script, .. options.Worker, folder];
    }
}
