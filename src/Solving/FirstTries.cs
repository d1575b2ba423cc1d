using Selector.Cnf;
using Selector.Foundation;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Solvers;
using Selector.Solvers.Options;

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

    /// <summary>The first solver that is the built-in CDCL engine and can run, if there is one.</summary>
    public static PortfolioSolver? Engine(AvailableSolvers solvers) => solvers.All
        .Where(solvers.CanRun)
        .Select(solver => solvers.Portfolio.Find(solver.Name)!)
        .FirstOrDefault(solver => EngineCall.Of(solver) is { Engine: "cdcl" });

    /// <summary>Lets the engine search as it is set up, but on the calling thread and for few conflicts.</summary>
    public static Answer Search(PortfolioSolver engine, Formula formula, int seed, CancellationToken cancellation)
    {
        if (SettingsOf(engine, seed) is not { } settings)
        {
            return Answer.Unknown;
        }

        CdclResult result = CdclEngine.Solve(formula, settings, null, cancellation);
        return result.Status switch
        {
            EngineStatus.Satisfiable => new Answer(AnswerKind.Satisfiable) { Assignment = result.Assignment },
            EngineStatus.Unsatisfiable => new Answer(AnswerKind.Unsatisfiable),
            _ => Answer.Unknown,
        };
    }

    private static EngineSettings? SettingsOf(PortfolioSolver engine, int seed)
    {
        try
        {
            EngineSettings settings = CdclOptions.Table.Defaults.With("seed", Words.Number(seed));
            foreach ((string name, string value) in EngineCall.Of(engine)!.Presets)
            {
                settings = settings.With(name, value);
            }

            for (int i = 0; i < engine.Values.Count; i++)
            {
                settings = settings.With(engine.Values[i].Key, engine.Values[i].Value);
            }

            return settings.With("threads", "1").With("conflicts", MostConflicts);
        }
        catch (InputException)
        {
            // The engine's own process will say which value it does not take, and drop out.
            return null;
        }
    }
}
