using Selector.Cnf;
using Selector.Foundation;
using Selector.Planning;
using Selector.Problems;
using Selector.Problems.Sat;
using Selector.Runner;

namespace Selector.Solving;

/// <summary>An instance to solve, and what to solve it with.</summary>
/// <param name="Path">The instance's file, or <c>-</c> for standard input.</param>
public sealed record SolveRequest(string Path)
{
    private const string InMemory = "the formula";

    /// <summary>The formula, where it is in memory; see <see cref="Of"/>. <see cref="Path"/> is then unused.</summary>
    public Formula? Formula { get; init; }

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

    /// <summary>The limit on all solvers together; by default nine tenths of the machine's memory.</summary>
    public int? MemoryMegabytes { get; init; }

    /// <summary>The solvers' seed. A solver that differs from an earlier one in name alone gets the next.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Solvers that run from start to end. The other cores are planned around them.</summary>
    public IReadOnlyList<string> Pinned { get; init; } = [];

    /// <summary>Without a model, the solvers that get most of the time.</summary>
    internal IReadOnlyList<string> Favourites { get; init; } = [];

    internal long? MemoryBytes => (long?)MemoryMegabytes << 20;

    /// <summary>The request for a formula in memory. It is written out only for solvers that are programs.</summary>
    public static SolveRequest Of(Formula formula) =>
        new(InMemory) { Formula = formula ?? throw new ArgumentNullException(nameof(formula)) };

    /// <summary>
    /// Gives a small formula a <see cref="FirstTry"/>; then presolves beside the features, plans, and runs the plan. It
    /// returns when no solver is left.
    /// </summary>
    /// <param name="progress">Is told of each event, on the calling thread.</param>
    /// <param name="cancellation">Stops the solvers. The result is then unknown, as at the timeout.</param>
    /// <exception cref="InputException">The instance cannot be read, or no solver can run.</exception>
    public SolveResult Run(IProgress<SolveEvent>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(Path);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Cores);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(Timeout, 0);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MemoryMegabytes ?? 1, nameof(MemoryMegabytes));
        SolveRequest request = WithDefaults();
        SolveResult result = new Attempt(request, happened => progress?.Report(happened)).Run(cancellation);
        return result with { FeatureSteps = request.Model?.Steps ?? [] };
    }

    /// <summary>Does what <see cref="Run"/> does, on a thread of its own, which also tells of the events.</summary>
    public Task<SolveResult> RunAsync(
        IProgress<SolveEvent>? progress = null, CancellationToken cancellation = default) =>
        OwnThread.Start(() => Run(progress, cancellation), CancellationToken.None);

    internal SolveRequest WithDefaults() =>
        Model is null && Portfolio is null ? this with { Model = DefaultModel.Value } : this;

    internal StagedInstance Open(ProblemKind kind, CancellationToken cancellation) =>
        Formula is null ? StagedInstance.Open(kind, Path, cancellation)
        : kind == ProblemKind.Sat ? new StagedInstance(new SatInstance(Formula))
        : throw new InputException($"the solvers are for {kind.Name} problems, not SAT.", "Give them a file.");
}
