using Selector.Configuration.Search;
using Selector.Configuration.Spaces;
using Selector.Scenarios;

namespace Selector.Configuration.Tests;

/// <summary>A solver whose running time is a formula. Its budget is counted in runs.</summary>
internal sealed class SyntheticTarget : ITarget
{
    public const int Instances = 20;
    public const double Cutoff = 1000;

    private readonly Func<RunKey, Observation> _uncapped;
    private readonly int _seed;

    public SyntheticTarget(
        Tunable[] solvers, Func<RunKey, Observation> uncapped, int seed = 1, int width = 1, bool hasFeatures = true)
    {
        (Solvers, _uncapped, _seed, Width) = (solvers, uncapped, seed, width);

        // The first feature tells odd instances from even ones, and the second says nothing.
        var features = new Table<float>(
            Instances, hasFeatures ? 2 : 0, (i, column) => column == 0 ? i % 2 : i * 7 % 11);
        Experiment = new Experiment(this, new RunHistory(Cutoff, seed), solvers[0].Defaults, features);
    }

    public Tunable[] Solvers { get; }

    public Experiment Experiment { get; }

    public List<(Request Request, Observation Observation)> Log { get; } = [];

    public int Batches { get; private set; }

    public int Width { get; }

    public double Elapsed => Log.Count;

    public static Tunable Solver(string pcs, string name = "solver", bool takesSeed = false, bool isParallel = false) =>
        new(name, pcs.Length == 0 ? ParameterSpace.Empty : ParameterSpace.Parse(pcs, name), takesSeed, isParallel);

    public static Observation Takes(double seconds) => new(Outcome.Solved, seconds);

    public void Run(IReadOnlyList<Request> requests, double deadline, Action<RunKey, Observation> ended)
    {
        Batches++;
        foreach (Request request in requests.TakeWhile(_ => Elapsed < deadline))
        {
            Observation observation = _uncapped(request.Key);
            observation = observation.Seconds > request.Limit ? new(Outcome.Capped, request.Limit) : observation;
            Log.Add((request, observation));
            ended(request.Key, observation);
        }
    }

    public Candidate Configure(int runs, int cores = 1, int perRound = 1, int searches = 1)
    {
        var hydra = new ParHydra(Solvers, Experiment, new Trajectory(), new Random(_seed));
        return hydra.Mend(new Candidate(hydra.Build(cores, perRound, searches, 0, runs)))!;
    }
}
