namespace Selector.Runner.Batches;

/// <summary>How to use a Slurm cluster. Its nodes must see every file under the same path as this machine.</summary>
/// <param name="Folder">
/// Where tasks, results and logs are kept while jobs are under way. One batch at a time uses it.
/// </param>
/// <param name="Worker">
/// A program and its first arguments. A node runs it with one more argument, which it must hand to
/// <see cref="SlurmWorker.Run"/>.
/// </param>
public sealed record SlurmSettings(string Folder, IReadOnlyList<string> Worker)
{
    /// <summary>Options for <c>sbatch</c>, each one argument, such as <c>--partition=long</c>.</summary>
    public IReadOnlyList<string> Options { get; init; } = [];

    /// <summary>
    /// The most jobs that are queued or running at once; by default what the cluster takes, up to 1,000.
    /// </summary>
    public int? Jobs { get; init; }

    /// <summary>How often a task is submitted, at most, while its jobs end without its result.</summary>
    public int Attempts { get; init; } = 4;
}
