using Selector.Problems;
using Selector.Problems.Sat;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving;

/// <summary>Which solver of a line-up makes a <see cref="FirstTry"/> on a formula, and how far it goes.</summary>
internal static class FirstTries
{
    private const int Conflicts = 1000;

    // Among many instances the total time counts, and a process for each would be much of it.
    private const int ConflictsAmongMany = 20_000;

    // Up to this size the engine mostly answers before a program has started, so no solver starts beside it.
    private const int MostLiteralsAlone = 1000;

    // The engine does not try a whole file of this size. A packed one is at most a third of its text.
    private const long BytesWorthAnEarlyStart = 300_000;
    private const long PackedBytesWorthAnEarlyStart = 40_000;

    // No limit on memory holds within this process, and on such a formula the engine needs little.
    private const int MostLiteralsInProcess = 100_000;

    /// <summary>The solver that starts on a large formula's file before Selector has read it, if one does.</summary>
    public static Solver? Early(this PortfolioLineup lineup, InstanceSource? file) =>
        lineup is { HasFirstTry: true, Options.NodeCores.Count: 0 } && lineup.Portfolio.Kind == ProblemKind.Sat
        && file is { Path: not null }
        && file.StoredBytes >= (file.Packer is null ? BytesWorthAnEarlyStart : PackedBytesWorthAnEarlyStart)
        && (lineup.First ?? lineup.Solvers.First(lineup.CanRun)) is var first
        && Reads(lineup.Portfolio.Find(first.Name)!, file)
            ? first
            : null;

    /// <summary>The built-in engine as it tries an instance within this process; null if it does not.</summary>
    /// <param name="lineup">Who takes part.</param>
    /// <param name="instance">The instance.</param>
    /// <param name="early">The solver that is at work already, if one is.</param>
    /// <param name="cancellation">Abandons the search for a part to try.</param>
    public static PortfolioSolver? Engine(
        this PortfolioLineup lineup, Instance instance, Solver? early, CancellationToken cancellation)
    {
        // A model of the user's own runs knows best whether the engine is worth its while.
        IEnumerable<Solver> candidates = lineup.Model is { IsGeneral: false }
            ? lineup.BestFirst!.Where(lineup.CanRun).Take(1)
            : lineup.Solvers.Where(lineup.CanRun);
        int conflicts = lineup.IsOneOfMany ? ConflictsAmongMany : Conflicts;
        return lineup.HasFirstTry && instance is SatInstance { Formula: var formula }
            && candidates.Where(solver => solver != early && lineup.Model?.WrongSolvers.Contains(solver.Name) != true)
                .Select(solver => lineup.Portfolio.Find(solver.Name)!)
                .FirstOrDefault(IsCdcl) is { } engine
            && SatEngine.TrialOn(formula, conflicts, cancellation) is { } trial
                ? engine with { InProcess = trial, Threads = 1 }
                : null;
    }

    /// <summary>
    /// The engine without a budget, where it is a trained model's first solver and the formula is small; else null. Its
    /// try is then its run, since starting it again as a program would repeat the reading and the conflicts.
    /// </summary>
    public static PortfolioSolver? LastingEngine(this PortfolioLineup lineup, Instance instance) =>
        lineup is { Model.IsGeneral: false, First: { Threads: 1 } first } && instance is SatInstance
        && instance.Size <= MostLiteralsInProcess
        && lineup.Portfolio.Find(first.Name)! is var solver && IsCdcl(solver)
            ? solver with { InProcess = SatEngine.Cdcl }
            : null;

    /// <summary>Whether a solver starts beside the engine's try, and not after it.</summary>
    public static bool StartsBeside(this PortfolioLineup lineup, Solver? first, string? engine, Instance instance) =>
        first?.Threads < lineup.Cores && first.Name != engine && instance.Size > MostLiteralsAlone;

    private static bool IsCdcl(PortfolioSolver own) => !own.IsPreprocessed && EngineCall.Of(own) is { Engine: "cdcl" };

    private static bool Reads(PortfolioSolver solver, InstanceSource file) =>
        solver is { InThisProcess: null, IsPreprocessed: false }
        && (file.Packer is null
            || (file.Packer is "gzip" or "xz" or "bzip2" && solver.ProfileFor(ProblemKind.Sat) is { Unpacks: true }
                && Programs.Find(file.Packer, folder: null) is not null));
}
