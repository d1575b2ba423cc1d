using System.Diagnostics;
using Selector.Foundation;
using Selector.Planning.Learning;
using Selector.Problems;
using Selector.Runner;
using Selector.Selection.Censoring;

namespace Selector.Solving.Learning;

/// <summary>Makes the runs that an <see cref="Explorer"/> asks for, and adds each to the store as it ends.</summary>
/// <param name="store">The store.</param>
/// <param name="request">The latest solve's, for its seed and its limit on memory.</param>
/// <param name="lineup">The solvers and the cores.</param>
/// <param name="family">The family that the user has named, if any.</param>
internal sealed class FurtherRuns(SolveStore store, SolveRequest request, PortfolioLineup lineup, string? family)
{
    private string Kind => lineup.Portfolio.Kind.Name;

    /// <param name="features">The latest instance's, if they were computed.</param>
    /// <param name="credit">The CPU seconds taken from the store. What is unspent goes back.</param>
    /// <param name="cancellation">Stops the runs.</param>
    public void Make(IReadOnlyList<double>? features, double credit, CancellationToken cancellation)
    {
        StoredKind stored = store.Read(Kind);
        Dictionary<long, StoredSolve> solves = stored.Solves.ToDictionary(solve => solve.Id);
        var known = new StoredExperience(stored, lineup, family);
        if (known.Experience.About(lineup.Model!.Prepare(features, showsExcess: true)) is not { } evidence)
        {
            store.ReturnCredit(Kind, credit, spent: 0);
            return;
        }

        HashSet<long> unchanged = [.. evidence.Solves.Select(solve => solve.Key).Where(id => IsUnchanged(solves[id]))];
        var explorer = new Explorer(evidence, credit, request.Seed, (solve, solver) => unchanged.Contains(solve.Key)
            && known.Numbers[solver] is not null && lineup.CanRun(lineup.Solvers[solver]));
        double before = explorer.Credit;
        int workers = lineup.Cores / lineup.Solvers.Where(lineup.CanRun).Select(s => s.Threads).DefaultIfEmpty(1).Max();
        Task.WhenAll(Enumerable.Range(0, workers).Select(_ => OwnThread.Start(Work, CancellationToken.None)))
            .GetAwaiter().GetResult();
        store.ReturnCredit(Kind, explorer.Credit, before - explorer.Credit);

        bool Work()
        {
            while (!cancellation.IsCancellationRequested && explorer.Ask() is { Probe: var (_, solver, cap) } further)
            {
                var clock = Stopwatch.StartNew();
                (long id, string name) = (further.Solve.Key, lineup.Solvers[solver].Name);
                (StoredEnding? ending, double seconds) = Run(solves[id], name, cap, workers, cancellation);
                if (ending is { } seen)
                {
                    store.Add(id, new StoredRun(known.Numbers[solver]!.Value, seen, seconds));
                }

                Fate fate = StoredExperience.FateOf(ending ?? StoredEnding.Failed);
                explorer.Tell(further, fate, seconds, overhead: Math.Max(0, clock.Elapsed.TotalSeconds - seconds));
            }

            return true;
        }
    }

    private static bool IsUnchanged(StoredSolve solve) =>
        solve.Stamp is not null && solve.Stamp == StoredExperience.StampOf(solve.Instance);

    /// <summary>How a run ended, and after how long. The ending is null if it could not be made.</summary>
    private (StoredEnding?, double) Run(StoredSolve solve, string name, double cap, int workers, CancellationToken stop)
    {
        try
        {
            using var staged = StagedInstance.Open(lineup.Portfolio.Kind, solve.Instance, stop);
            PortfolioSolver solver = lineup.Find(name);
            var limits = new Limits(cap) { MemoryBytes = (request.MemoryBytes ?? Machine.MemoryBytes) / workers };
            RunResult result = new RunRequest(solver, staged, limits)
            {
                Seed = lineup.Portfolio.SeedOf(solver, request.Seed),
                Enforcement = Machine.CanPause ? Enforcement.Sampling : Enforcement.Portable,
            }.Run(stop);
            bool contradicts = result.Finding?.Claim is { } claim && solve.IsFeasible is { } isFeasible
                && (isFeasible ? claim.Kind == ClaimKind.Infeasible : claim.IsFeasible);
            return result.Ending switch
            {
                Ending.Solved when !contradicts => (StoredEnding.Solved, result.WallSeconds),
                Ending.Stopped => (StoredEnding.Capped, result.WallSeconds),
                _ when result.Ending == Ending.Timeout || result.GaveUpAt(cap) => (StoredEnding.Capped, cap),
                _ => (StoredEnding.Failed, result.WallSeconds),
            };
        }
        catch (Exception failure) when (failure is InputException or OperationCanceledException)
        {
            return (null, 0);
        }
    }
}
