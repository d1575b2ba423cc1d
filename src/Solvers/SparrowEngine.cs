using Selector.Cnf;
using Selector.Solvers.Cdcl;
using Selector.Solvers.LocalSearch;
using Selector.Solvers.Memory;
using Selector.Solvers.Options;

namespace Selector.Solvers;

/// <summary>Sparrow's local search on one thread, or on several that may cooperate in small groups.</summary>
public static class SparrowEngine
{
    /// <summary>
    /// Looks for a satisfying assignment. Where there is none, it runs until it is cancelled or meets its limit.
    /// </summary>
    /// <param name="formula">The formula.</param>
    /// <param name="settings">Settings made from <see cref="SparrowOptions.Table"/>; null for the defaults.</param>
    /// <param name="cancellation">Ends the search, with the status <see cref="EngineStatus.Unknown"/>.</param>
    public static SparrowResult Solve(
        Formula formula, EngineSettings? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(formula);
        settings = EngineSettings.For(SparrowOptions.Table, settings);
        var numbering = new Numbering(formula);
        using var solver =
            new Solver(numbering.Variables, 0, Loading.ExpectedWords(formula), proof: null, cancellation);
        solver.Checkpoint = settings.Checkpoint;
        new Loading(solver, numbering, copiesInProof: false).Load(formula);
        if (solver.IsOver)
        {
            EngineStatus status = solver.IsRefuted ? EngineStatus.Unsatisfiable : EngineStatus.Unknown;
            return new SparrowResult(status) { FewestUnsatisfied = formula.ClauseCount };
        }

        return Summarise(Walk(Residue.Of(solver, solver.Pool), settings, cancellation), solver, numbering);
    }

    private static WalkResult[] Walk(WalkFormula formula, EngineSettings settings, CancellationToken cancellation)
    {
        int threads = (int)settings.OfThread(0)[SparrowOptions.Threads];
        int groupSize = (int)settings.OfThread(0)[SparrowOptions.GroupSize];
        var groups = new Group[(threads + groupSize - 1) / groupSize];
        for (int group = 0; group < groups.Length; group++)
        {
            groups[group] = new Group(groupSize, formula.Clauses);
        }

        var results = new WalkResult[threads];
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Workers.Run(threads, stop, thread =>
        {
            using var pool = new Pool();
            var member = new GroupMember(
                formula, groups[thread / groupSize], thread % groupSize, settings.OfThread(thread), pool);
            results[thread] = member.Run(stop.Token);
            if (results[thread].Unsatisfied == 0)
            {
                stop.Cancel();
            }
        });
        return results;
    }

    private static SparrowResult Summarise(WalkResult[] results, Solver solver, Numbering numbering)
    {
        WalkResult best = results[0];
        long flips = 0;
        long restarts = 0;
        foreach (WalkResult result in results)
        {
            best = result.Unsatisfied < best.Unsatisfied ? result : best;
            flips += result.Flips;
            restarts += result.Restarts;
        }

        bool isModel = best.Unsatisfied == 0;
        return new SparrowResult(isModel ? EngineStatus.Satisfiable : EngineStatus.Unknown)
        {
            Assignment = isModel ? numbering.ToCheckedAssignment(solver.Model(best.Values)) : null,
            Flips = flips,
            Restarts = restarts,
            FewestUnsatisfied = best.Unsatisfied,
        };
    }
}
