using Selector.Problems;
using Selector.Runner.Clusters;

namespace Selector.Runner;

/// <summary>One solver on one instance, within limits.</summary>
/// <param name="Solver">What runs.</param>
/// <param name="Instance">On what.</param>
/// <param name="Limits">What it may use.</param>
internal sealed record RunRequest(PortfolioSolver Solver, StagedInstance Instance, Limits Limits)
{
    /// <summary>The seed that is asked for, from which <see cref="SolverSeed"/> follows.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The processors to which it is pinned, from <see cref="Machine.Processors"/>; empty for any.</summary>
    public IReadOnlyList<int> Processors { get; init; } = [];

    public Enforcement Enforcement { get; init; } = Machine.Enforcement;

    /// <summary>
    /// Whether it is the engine's first try, in this process and with a limit on conflicts. Its solver does not drop
    /// out if it fails.
    /// </summary>
    public bool IsTrial { get; init; }

    /// <summary>
    /// Whether its result goes into a journal. A failure on a full disk then throws, so that it is not recorded as the
    /// solver's.
    /// </summary>
    public bool IsRecorded { get; init; }

    /// <summary>The time between asking the solver to stop and killing it, where it is stopped softly.</summary>
    public double SecondsToStop { get; init; }

    /// <summary>Told at once of a final claim that passes verification, and of each better solution or bound.</summary>
    public Action<Finding>? Found { get; init; }

    /// <summary>The best solution that is known, for the solver to start from.</summary>
    public Claim? Best { get => Solver.IsPreprocessed ? null : field; init; }

    /// <summary>Where the solver is to prove "infeasible"; null if no proof is wanted.</summary>
    public string? ProofFile { get => Solver.IsPreprocessed ? null : field; init; }

    /// <summary>For a check command, the file behind <c>{solution}</c>.</summary>
    public string? SolutionFile { get; init; }

    /// <summary>Set for a solver that starts while the instance is still being loaded.</summary>
    public EarlyStart? Early { get; init; }

    /// <summary>The node of a cluster on which it runs; null for this machine.</summary>
    public ClusterNode? Node { get; init; }

    public SolverProfile? Profile => Solver.ProfileFor(Instance.Kind);

    /// <summary>The file that holds the instance for this solver.</summary>
    public string InstancePath => Early?.Path ?? Instance.StageFor(Profile, CancellationToken.None);

    /// <summary>The result without a run, if the solver does not take the instance; else null.</summary>
    public RunResult? Refusal => Early is null && Profile?.Refusal?.Invoke(Instance.Instance) is { } why
        ? new RunResult(Ending.GaveUp, 0, 0, 0) { Detail = why }
        : null;

    /// <summary>
    /// The seed as the solver gets it. 1 and the solver's default seed are swapped, so that Selector's default of 1
    /// searches as the solver does alone.
    /// </summary>
    public int SolverSeed => (Portfolio.InSeedRange(Seed), Profile?.DefaultSeed ?? 1) switch
    {
        (1, int own) => own,
        (int seed, int own) => seed == own ? 1 : seed,
    };

    /// <summary>Joining a control group takes up to 20 ms. In a race only a limit on memory is worth that.</summary>
    public RunRequest InRace() => this is { Enforcement: Enforcement.ControlGroups, Limits.MemoryBytes: null }
        ? this with { Enforcement = Enforcement.Sampling }
        : this;

    /// <summary>The run, which has not started yet.</summary>
    public IRun Prepare() =>
        Node?.Prepare(this) ?? (Solver.InThisProcess is { } own ? new ThreadRun(this, own) : new ProcessRun(this));

    /// <summary>
    /// Makes the run on the calling thread, and returns when none of its processes is left. Whatever the solver does is
    /// a result, not an exception, and so is cancellation: the run then ends as <see cref="Ending.Stopped"/>.
    /// </summary>
    /// <exception cref="IOException">The system has no process, descriptor or temporary folder to spare.</exception>
    public RunResult Run(CancellationToken cancellation = default)
    {
        IRun run = Prepare();
        using CancellationTokenRegistration registration = cancellation.Register(() => run.Stop(Ending.Stopped));
        return run.Run();
    }

    public long? OutputBytes => (long?)Solver.OutputLimit << 20;
}
