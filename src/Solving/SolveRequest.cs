using System.Diagnostics;
using Selector.Foundation;
using Selector.Planning;
using Selector.Runner;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>An instance to solve, and what to solve it with.</summary>
/// <param name="Path">The instance's file, or <c>-</c> for standard input.</param>
public sealed record SolveRequest(string Path)
{
    /// <summary>
    /// Chooses the solvers. With a <see cref="Portfolio"/> alone they run side by side, and take turns if cores are too
    /// few. With neither, the <see cref="DefaultModel"/> chooses.
    /// </summary>
    public Model? Model { get; init; }

    /// <summary>The solvers; by default the model's own, or else the well-known ones that are installed.</summary>
    public Portfolio? Portfolio { get; init; }

    /// <summary>The number of cores; by default all that the process may use.</summary>
    public int Cores { get; init; } = Machine.Cores;

    /// <summary>Seconds on the wall clock, reading the instance included; by default there is no limit.</summary>
    public double Timeout { get; init; } = double.PositiveInfinity;

    /// <summary>The limit on all solvers together; by default <see cref="Machine.MemoryBytes"/>.</summary>
    public long? MemoryBytes { get; init; }

    /// <summary>The solvers' seed. A solver with the same command and values as an earlier one gets the next.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Solvers that run from start to end. The other cores are planned around them.</summary>
    public IReadOnlyList<string> Pinned { get; init; } = [];

    /// <summary>Presolves beside the features, plans, runs the plan, and returns when no solver is left.</summary>
    /// <param name="progress">Is told of each event, on the calling thread.</param>
    /// <param name="cancellation">Stops the solvers. The result is then unknown, as at the timeout.</param>
    /// <exception cref="InputException">The instance cannot be read, or no solver can run.</exception>
    public SolveResult Run(IProgress<SolveEvent>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Cores);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(Timeout, 0);
        if (Model is null && Portfolio is null)
        {
            return (this with { Model = DefaultModel.Value }).Run(progress, cancellation);
        }

        var clock = Stopwatch.StartNew();
        void Warn(Problem problem) => progress?.Report(new SolveEvent.Warned(problem));

        var field = Field.For(this, Warn);
        var strategy = Strategy.For(this, field, Warn);
        using Instance? instance = OpenInTime(field.Portfolio, cancellation);
        if (instance is null)
        {
            return new SolveResult(Answer.Unknown, null, clock.Elapsed.TotalSeconds, Schedule.Empty, []);
        }

        foreach (Problem warning in instance.Warnings)
        {
            Warn(warning);
        }

        using var attempt = new Attempt(this, field, strategy, instance, clock) { Progress = progress };
        return attempt.Run(cancellation);
    }

    private Instance? OpenInTime(Portfolio portfolio, CancellationToken cancellation)
    {
        const double LongestTimer = int.MaxValue / 1000;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (Timeout < LongestTimer)
        {
            limit.CancelAfter(TimeSpan.FromSeconds(Timeout));
        }

        try
        {
            return Instance.Open(Path, portfolio, limit.Token);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
