using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>How to use a Slurm cluster. Its nodes must see every file under the same path as this machine.</summary>
public sealed record SlurmOptions
{
    /// <summary>Where tasks, results and logs are kept while jobs are under way. One batch at a time uses it.</summary>
    public required string Folder { get; init; }

    /// <summary>
    /// The program that a node runs, and its first arguments. It gets one more, which it must hand to
    /// <see cref="SlurmWorker.Run"/>. By default it is the <c>selector</c> beside this library, or else on the PATH.
    /// </summary>
    public IReadOnlyList<string> Worker { get; init; } = [.. WellKnownSolvers.SelectorCommand(), SlurmWorker.Command];

    /// <summary>Further options of <c>sbatch</c>, each one argument, such as <c>--partition=long</c>.</summary>
    public IReadOnlyList<string> SbatchArguments { get; init; } = [];

    /// <summary>
    /// The most jobs that are queued or running at once; by default half of the cluster's <c>MaxJobCount</c>, up to
    /// 1,000.
    /// </summary>
    public int? Jobs { get; init; }

    /// <summary>How often a run is submitted, at most, while its jobs end without its result; 4 by default.</summary>
    public int Attempts { get; init; } = 4;

    /// <summary>Told of lost jobs, of jobs that cannot start, and of a controller that does not answer.</summary>
    public Action<Problem>? Warn { get; init; }

    internal void Check()
    {
        ArgumentException.ThrowIfNullOrEmpty(Folder);
        ArgumentOutOfRangeException.ThrowIfZero(Worker.Count, nameof(Worker));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Jobs ?? 1, nameof(Jobs));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Attempts);
    }
}
