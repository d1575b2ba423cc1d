using System.Collections.Concurrent;
using Selector.Foundation;
using Selector.Planning.Learning;
using Selector.Problems;
using Selector.Runner;
using Selector.Selection.Online;

namespace Selector.Solving.Learning;

/// <summary>
/// Solves with a model that also plans from the earlier solves in a store, with no training. For each instance call
/// <see cref="Solve"/>, hand its answer on, and call <see cref="Remember"/>. Any number of threads and processes may
/// share the store.
/// </summary>
/// <param name="database">The store, which the first solve creates.</param>
public sealed class ModelLearner(LearningDatabase database)
{
    private readonly SolveStore _store = new(database?.Storage ?? throw new ArgumentNullException(nameof(database)));

    // For each kind, the solve that exploring starts from.
    private readonly ConcurrentDictionary<ProblemKind, (SolveRequest Request, SolveResult Result)> _latest = [];

    /// <summary>A name for instances that are alike. Without one, likeness is judged by features and order.</summary>
    public string? Family { get; init; }

    /// <summary>The share of the solves' CPU time that <see cref="Explore"/> may spend, such as 0.25.</summary>
    public double Exploration
    {
        get;
        init => field = value is >= 0 and <= 1e6 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>Does what the request's <c>Run</c> does, by its model or the default one, and by the store.</summary>
    /// <exception cref="InputException">As there; or the store is of no use, or there is no model.</exception>
    public SolveResult Solve(
        SolveRequest request, IProgress<SolveEvent>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return request.Run(Experienced, progress, cancellation);

        PortfolioLineup Experienced(SolveRequest own, ProblemKind kind)
        {
            PortfolioLineup lineup = PortfolioLineup.For(own, kind) is { Model: not null } planned ? planned
                : throw new InputException(
                    "there is no model to learn with.", "Give one, or name a family to learn with none.")
                    .About("model, family");
            var stored = new StoredExperience(_store.Read(kind.Name), lineup, Family);
            foreach (string solver in stored.Upgraded)
            {
                progress?.Report(new SolveEvent.Noted($"{solver} has changed, so its earlier runs no longer count."));
            }

            return lineup with { Options = lineup.Options with { Experience = stored.Experience } };
        }
    }

    /// <summary>Adds what a solve has shown to the store: the winner's time, and the others' capped times.</summary>
    /// <exception cref="InputException">The store is damaged or read-only.</exception>
    /// <exception cref="IOException">The disk is full, or another program keeps the store locked.</exception>
    public void Remember(SolveRequest request, SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(result);
        if (result.Lineup is not { Model: { } model } lineup)
        {
            return;
        }

        StoredSolver[] solvers = [.. StoredExperience.VersionsIn(lineup).OfType<StoredSolver>()];
        bool isFile = request is { Formula: null, Instance: null, Path: not "-" };
        string? stamp = isFile ? StoredExperience.StampOf(request.Path) : null;
        IReadOnlyList<MeasuredStep> steps = result.Measured?.Steps ?? [];
        var solve = new StoredSolve(
            request.Path == "-" || request.Formula is not null ? "-" : Path.GetFullPath(request.Path),
            model.LearningCutoff,
            [.. solvers.Select((solver, place) => RunOf(solver.Name, place, result)).Where(run => run.Seconds > 0)])
        {
            Stamp = stamp?.StartsWith("0@", StringComparison.Ordinal) == false ? stamp : null,
            Family = Family,
            IsFeasible = result.Finding?.Claim is { IsFeasible: true } or { Kind: ClaimKind.Infeasible }
                ? result.Finding.Claim.IsFeasible
                : null,
            Layout = steps.Count == 0 ? null : FeatureLayout.Of(lineup.Portfolio.FeatureSource?.Definition, steps),
            Features = FeatureLayout.Pack(steps),
        };

        // Where no solver of the model has answered, as when the features do, the others' times say nothing.
        bool isOthers = result.Solver is { } winner && !solvers.Any(solver => solver.Name == winner);
        double credit = Exploration * result.Runs.Sum(run => run.Result.CpuSeconds);
        _store.Add(result.Kind.Name, solvers, isOthers ? solve with { Runs = [] } : solve, credit);
        _latest[result.Kind] = (request, result.Summary());
    }

    /// <summary>
    /// Spends the credit that solves have earned on further runs, on all cores: of solvers that might be better, on the
    /// files of the latest solve and of those that are like it. Call it once the answers are out.
    /// </summary>
    /// <exception cref="InputException">The store is damaged or read-only.</exception>
    /// <exception cref="IOException">The disk is full, or another program keeps the store locked.</exception>
    public void Explore(int cores, CancellationToken cancellation = default)
    {
        foreach ((ProblemKind kind, (SolveRequest request, SolveResult result)) in _latest.Where(_ => Exploration > 0))
        {
            var lineup = PortfolioLineup.For(request.WithOwnPortfolio() with { Cores = cores }, kind);
            if (!cancellation.IsCancellationRequested
                && _store.TakeCredit(kind.Name, own => Explorer.Suffices(own, lineup.Model!)) is > 0 and double credit)
            {
                new FurtherRuns(_store, request, lineup, Family).Make(result.Measured?.Values, credit, cancellation);
            }
        }
    }

    private static StoredRun RunOf(string solver, int place, SolveResult result)
    {
        RunResult run = result.RunOf(solver);
        StoredEnding ending = run.Ending switch
        {
            Ending.Solved => StoredEnding.Solved,
            _ when solver == result.Solver => StoredEnding.Best,
            Ending.Stopped => StoredEnding.Capped,
            _ => StoredEnding.Failed,
        };
        return new StoredRun(place, ending, ending == StoredEnding.Capped ? run.WallSeconds : run.WallSeconds + 1e-6);
    }
}
