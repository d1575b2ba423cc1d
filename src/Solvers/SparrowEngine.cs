using Selector.Cnf;
using Selector.Solvers.Cdcl;
using Selector.Solvers.LocalSearch;
using Selector.Solvers.Memory;
using Selector.Solvers.Options;

namespace Selector.Solvers;

/// <summary>How a run of <see cref="SparrowEngine"/> ended.</summary>
/// <param name="Answer">What it found out. Only unit propagation can tell it that a formula is unsatisfiable.</param>
/// <param name="Assignment">A checked assignment if the formula is satisfiable; else null.</param>
/// <param name="Flips">The flips of all threads.</param>
/// <param name="Restarts">The times that a thread restarted from the assignments of its group.</param>
/// <param name="FewestUnsatisfied">The clauses that the best assignment left unsatisfied.</param>
public sealed record SparrowResult(
    Answer Answer, Assignment? Assignment, long Flips, long Restarts, int FewestUnsatisfied);

/// <summary>Sparrow's local search on one thread, or on several that may cooperate in small groups.</summary>
public static class SparrowEngine
{
    /// <summary>
    /// Looks for a satisfying assignment. Where there is none, it runs until it is cancelled or meets its limit.
    /// </summary>
    /// <param name="formula">The formula.</param>
    /// <param name="settings">Settings made from <see cref="SparrowOptions.Table"/>; null for the defaults.</param>
    /// <param name="cancel">Ends the search, with the answer <see cref="Answer.Unknown"/>.</param>
    public static SparrowResult Solve(
        Formula formula, EngineSettings? settings = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(formula);
        settings = EngineSettings.For(SparrowOptions.Table, settings);
        var numbering = new Numbering(formula);
        using var solver = new Solver(numbering.Variables, 0, Loading.ExpectedWords(formula), proof: null, cancel);
        new Loading(solver, numbering, copiesInProof: false).Load(formula);
        if (solver.IsOver)
        {
            return new SparrowResult(
                solver.IsRefuted ? Answer.Unsatisfiable : Answer.Unknown, null, 0, 0, formula.ClauseCount);
        }

        return Summarize(Walk(Residue.Of(solver, solver.Pool), settings, cancel), solver, numbering);
    }

    private static WalkResult[] Walk(WalkFormula formula, EngineSettings settings, CancellationToken cancel)
    {
        int threads = (int)settings.OfThread(0)[SparrowOptions.Threads];
        int groupSize = (int)settings.OfThread(0)[SparrowOptions.GroupSize];
        var groups = new Group[(threads + groupSize - 1) / groupSize];
        for (int group = 0; group < groups.Length; group++)
        {
            groups[group] = new Group(groupSize, formula.Clauses);
        }

        var results = new WalkResult[threads];
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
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

    private static SparrowResult Summarize(WalkResult[] results, Solver solver, Numbering numbering)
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

        Assignment? assignment =
            best.Unsatisfied == 0 ? numbering.ToCheckedAssignment(solver.Model(best.Values)) : null;
        Answer answer = assignment is null ? Answer.Unknown : Answer.Satisfiable;
        return new SparrowResult(answer, assignment, flips, restarts, best.Unsatisfied);
    }
}
