using System.Globalization;
using Selector.Cnf;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Solvers;

namespace Selector.Solving;

/// <summary>Who makes a <see cref="FirstTry"/>, and how far it goes.</summary>
internal static class FirstTries
{
    /// <summary>How long planning waits for a solver's process: about the time that it takes itself.</summary>
    public const double SecondsForProcess = 0.04;

    // These keep a try in this process, where no limit on memory holds, to a few megabytes and milliseconds.
    private const int MostLiterals = 50_000;
    private const string MostConflicts = "1000";

    /// <summary>
    /// Whether a request is open to a first try. Pins and a feature command say how the user wants it to begin, and
    /// where the model measures quality the quickest answer is not the one that is sought.
    /// </summary>
    public static bool Suit(SolveRequest request, AvailableSolvers solvers, Formula? formula) =>
        formula is { LiteralCount: <= MostLiterals }
        && request.Pinned.Count == 0
        && request.Model is null or { Objective: Objective.RunningTime }
        && solvers.Portfolio.FeatureCommand is null;

    /// <summary>The built-in CDCL engine with its default settings, if that is among the solvers.</summary>
    public static Solver? Engine(AvailableSolvers solvers) => solvers.All.FirstOrDefault(solver =>
        solvers.CanRun(solver) && solvers.Portfolio.Find(solver.Name) is { Base: "cdcl", Values.Count: 0 });

    /// <summary>Lets the engine search on the calling thread, up to its limit on conflicts.</summary>
    public static Answer Search(Formula formula, int seed, CancellationToken cancellation)
    {
        var settings = CdclOptions.Table.Defaults
            .With("conflicts", MostConflicts)
            .With("seed", seed.ToString(CultureInfo.InvariantCulture));
        CdclResult result = CdclEngine.Solve(formula, settings, null, cancellation);
        return result.Status switch
        {
            EngineStatus.Satisfiable => new Answer(AnswerKind.Satisfiable) { Assignment = result.Assignment },
            EngineStatus.Unsatisfiable => new Answer(AnswerKind.Unsatisfiable),
            _ => Answer.Unknown,
        };
    }
}
