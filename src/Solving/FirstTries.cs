using Selector.Foundation;
using Selector.Planning;
using Selector.Planning.Policy;
using Selector.Problems;
using Selector.Problems.Sat;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Solvers.Options;

namespace Selector.Solving;

/// <summary>Who makes a <see cref="FirstTry"/>, and how far it goes.</summary>
internal static class FirstTries
{
    // With the bound on literals, this keeps a try in this process, where no limit on memory holds, to a few megabytes
    // and milliseconds.
    private const string MostConflicts = "1000";

    /// <summary>
    /// Whether a request is open to a first try. Pins, favourites and features of the user's own say how it is to
    /// begin, and where the model measures quality the quickest answer is not the one that is sought.
    /// </summary>
    public static bool Suit(SolveRequest request, AvailableSolvers solvers, Instance instance) =>
        instance is SatInstance { Formula.LiteralCount: <= SolvePolicy.MostLiteralsTried }
        && request is { Pinned.Count: 0, Favourites.Count: 0, Model: null or { Objective: Objective.RunningTime } }
        && solvers.Portfolio.FeatureSource is SatFeatures;

    /// <summary>The first solver that is the built-in CDCL engine, can run and is trusted, if there is one.</summary>
    public static PortfolioSolver? Engine(AvailableSolvers solvers, Model? model) => solvers.All
        .Where(solver => solvers.CanRun(solver) && model?.WrongSolvers.Contains(solver.Name) != true)
        .Select(solver => solvers.Portfolio.Find(solver.Name)!)
        .FirstOrDefault(IsEngine);

    public static bool IsEngine(PortfolioSolver solver) => EngineCall.Of(solver) is { Engine: "cdcl" };

    /// <summary>Lets the engine search as it is set up, but on the calling thread and for few conflicts.</summary>
    public static Finding? Search(
        PortfolioSolver engine, SatInstance instance, int seed, CancellationToken cancellation)
    {
        EngineSettings settings;
        try
        {
            settings = SatEngine.Cdcl.SettingsOf(Portfolio.InSeedRange(seed), threads: 1, engine.ValuesWithPresets)
                .With("threads", "1")
                .With("conflicts", MostConflicts);
        }
        catch (InputException)
        {
            // The engine's own run will say which value it does not take, and drop out.
            return null;
        }

        Claim? claim = SatEngine.Cdcl.Search(instance.Formula, settings, cancellation);
        return claim is null ? null : instance.Verify(claim);
    }
}
