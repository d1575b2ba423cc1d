using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Selector.Cnf;
using Selector.Foundation;
using Selector.Planning;
using Selector.Problems;
using Selector.Problems.Sat;
using Selector.Runner;
using Selector.Runner.Clusters;

namespace Selector.Solving;

/// <summary>An instance to solve, and what to solve it with.</summary>
/// <param name="Path">The instance's file, or <c>-</c> for standard input.</param>
public sealed record SolveRequest(string Path)
{
    private const string InMemory = "the formula";

    /// <summary>The formula, where it is in memory; see <see cref="Of"/>. <see cref="Path"/> is then unused.</summary>
    public Formula? Formula { get; init; }

    /// <summary>An open instance of the <see cref="Kind"/>, in place of the file. It stays the caller's.</summary>
    [Experimental(Seam.Id)]
    public Instance? Instance { get; init; }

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

    /// <summary>
    /// The limit on a machine's solvers together; by default nine tenths of its memory, less Selector's own.
    /// </summary>
    public int? MemoryMegabytes { get; init; }

    /// <summary>The solvers' seed. A solver that differs from an earlier one in name alone gets the next.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Solvers that run from start to end. The other cores are planned around them.</summary>
    public IReadOnlyList<string> Pinned { get; init; } = [];

    /// <summary>The kind of problem; by default that of the solvers, or else that of the file.</summary>
    [Experimental(Seam.Id)]
    public ProblemKind? Kind { get; init; }

    /// <summary>
    /// Where to write a DRAT proof. "Unsatisfiable" then counts only from a solver that has written one.
    /// </summary>
    public string? ProofFile { get; init; }

    /// <summary>
    /// Whether "unsatisfiable" counts only once its proof has been checked. For a kind without proofs, a verdict that
    /// cannot be checked counts only once a solver of another code base has given it too.
    /// </summary>
    public bool Verifies { get; init; }

    /// <summary>A solution that is known already. If it checks, solvers start from it.</summary>
    [Experimental(Seam.Id)]
    public Claim? Start { get; init; }

    /// <summary>Whether the best solution so far, with its bound, is good enough to end the solve.</summary>
    public Func<Answer, bool>? IsGoodEnough { get; init; }

    /// <summary>The nodes on which the solvers run, in place of this machine. They decide the cores.</summary>
    public SlurmNodes? Nodes { get; init; }

    /// <summary>The kinds that the instance may be of.</summary>
    /// <exception cref="InputException">The solvers are not for the kind that is asked for.</exception>
    internal IReadOnlyList<ProblemKind> Kinds => (Kind ?? (Formula is null ? null : ProblemKind.Sat)) is { } kind
        ? [Portfolio?.For(kind).Kind ?? kind]
        : Portfolio?.Kinds ?? ProblemKind.Readable;

    /// <summary>Whether the instance is one of several in one call.</summary>
    internal bool IsOneOfMany { get; init; }

    /// <summary>Gives the run for a request, where that is not a process or a thread of its own.</summary>
    internal Func<RunRequest, IRun>? Prepare { get; init; }

    internal long? MemoryBytes => (long?)MemoryMegabytes << 20;

    /// <summary>The request for a formula in memory. It is written out only for solvers that are programs.</summary>
    public static SolveRequest Of(Formula formula) =>
        new(InMemory) { Formula = formula ?? throw new ArgumentNullException(nameof(formula)) };

    /// <summary>
    /// Gives the instance a <see cref="FirstTry"/>; then presolves beside the features, plans, and runs the plan. It
    /// returns when no solver is left.
    /// </summary>
    /// <param name="progress">Is told of each event, on the calling thread.</param>
    /// <param name="cancellation">Stops the solvers. The result is then as at the timeout.</param>
    /// <exception cref="InputException">The instance cannot be read, or no solver can run.</exception>
    /// <exception cref="ProofNotWrittenException">There is an answer, but its proof cannot be written.</exception>
    public SolveResult Run(IProgress<SolveEvent>? progress = null, CancellationToken cancellation = default) =>
        Run(PortfolioLineup.For, progress, cancellation);

    /// <summary>Does what <c>Run</c> does, on a thread of its own, which also tells of the events.</summary>
    public Task<SolveResult> RunAsync(
        IProgress<SolveEvent>? progress = null, CancellationToken cancellation = default) =>
        OwnThread.Start(() => Run(progress, cancellation), CancellationToken.None);

    /// <summary>With the portfolio of its model where it has no other, for the kind that the model knows.</summary>
    internal SolveRequest WithOwnPortfolio(Action<SolveEvent>? report = null)
    {
        List<string> moves = [];
        Portfolio? portfolio = Model?.Narrowed(Portfolio ?? Model.OwnPortfolio(moves)) ?? Portfolio;
        moves.ForEach(move => report?.Invoke(new SolveEvent.Noted(move)));
        return this with { Portfolio = portfolio };
    }

    /// <summary>Opens the instance, and drives a solve with the line-up for its kind.</summary>
    internal SolveResult Run(
        Func<SolveRequest, ProblemKind, PortfolioLineup> lineupFor,
        IProgress<SolveEvent>? progress,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(Path);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Cores);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(Timeout, 0);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MemoryMegabytes ?? 1, nameof(MemoryMegabytes));
        var clock = Stopwatch.StartNew();
        AddressSpace.Spare();
        void Report(SolveEvent happened) => progress?.Report(happened);
        SolveRequest request = WithOwnPortfolio(Report) with
        {
            Cores = Nodes?.Cores ?? Cores,
            Timeout = Math.Min(Timeout, Nodes?.SecondsLeft ?? Timeout),
        };

        // A mistake shows before any wait for standard input, where the kind is known without it.
        IReadOnlyList<ProblemKind> kinds = request.Kinds;
        PortfolioLineup? lineup = kinds is [var only] ? lineupFor(request, only) : null;
        using StagedInstance? staged = request.Open(kinds, cancellation);
        if (staged is null)
        {
            return new SolveResult { Path = Path, Kind = kinds[0], Seconds = clock.Elapsed.TotalSeconds };
        }

        using var driver = new Driver(clock, request, staged, lineup ?? lineupFor(request, staged.Kind), Report);
        SolveResult result = Vetted(driver.Solve(cancellation), staged);
        Instance? instance = staged.HandOver();
        return driver.Delivered(result with
        {
            Path = Path,
            Kind = staged.Kind,
            Instance = instance,
            InstanceCloser = instance == Instance || staged.Kind.HoldsOnlyMemory ? null : new(instance!),
        });
    }

    /// <summary>Null if the time runs out first, as it may on a silent pipe.</summary>
    private StagedInstance? Open(IReadOnlyList<ProblemKind> kinds, CancellationToken cancellation)
    {
        using CancellationTokenSource inTime = TimeLimit.CancelAfter(Timeout, cancellation);
        try
        {
            return Instance is not null ? new StagedInstance(Instance) { Kind = kinds[0], IsBorrowed = true }
                : Formula is null ? StagedInstance.Begin(kinds, Path, inTime.Token)
                : kinds[0] == ProblemKind.Sat ? new StagedInstance(new SatInstance(Formula))
                : throw new InputException($"a formula is no {kinds[0].Name} problem.", "Give a file.");
        }
        catch (OperationCanceledException) when (inTime.IsCancellationRequested)
        {
            return null;
        }
    }

    /// <summary>A solver that read the file later may have solved another instance, unless its answer checks.</summary>
    private SolveResult Vetted(SolveResult result, StagedInstance staged) =>
        result.Finding is not { Verification: Verification.Checked, Claim.Kind: not ClaimKind.Optimal }
            && staged is { IsLoaded: true, HasChanged: true }
            ? throw new InputException(
                Path,
                null,
                "it changed while it was being solved, so the solvers may have read another instance.",
                "Solve it again, and leave it as it is until then.")
        : result.IsBlamedByAll && result.Runs.First(run => run.Result.BlamesInstance) is var first
            ? throw new InputException(
                InputFile.NameOf(Path),
                null,
                $"every solver finds fault with it. As for {first.Solver}, {first.Result.Detail}.",
                "Mend it, or install a solver that takes it.")
        : result;
}
