using Selector.Foundation;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Selection.Online;

namespace Selector.Evaluation;

/// <summary>
/// Plays a scenario to an online method as one family of instances in a seeded order. There is no training: the method
/// starts from nothing, and after each instance learns only which of the solvers that it ran came first.
/// </summary>
internal sealed class OnlineSimulation(
    Scenario scenario, SimulationScorer scorer, int[] counted, int[] foldOf, int seed)
{
    private const int OrderStream = -2;
    private const int TieStream = -3;

    // A scenario holds one run a solver, so more seeds or threads could not be replayed.
    private readonly CoreDemand[] _demands =
        [.. scenario.Solvers.Select(solver => new CoreDemand(solver.Threads, Scales: false))];

    /// <summary>
    /// Each family's places among the counted instances, if learning restarts with each family; else null.
    /// </summary>
    public IEnumerable<IEnumerable<int>>? Families { get; init; }

    /// <exception cref="InputException">Every solver needs more cores.</exception>
    public MethodResult Run(OnlineMethod method, int cores, CancellationToken cancellation)
    {
        Standings untaught = new Standings(new Learner(scenario.Name, cores, method), 0, [])
            .Among([.. scenario.Solvers.Select(solver => solver.Name)]);
        IEnumerable<int>[] families = [.. Families ?? [Order()]];
        HashSet<int> firsts = [.. families.Select(family => family.First())];
        int[] stream = [.. families.SelectMany(family => family)];
        var outcomes = new Outcome[counted.Length];
        (var ties, Standings standings) = (new SplitMix(seed, TieStream), untaught);
        foreach (int place in stream)
        {
            standings = firsts.Contains(place) ? untaught : standings;
            cancellation.ThrowIfCancellationRequested();
            int instance = counted[place];
            int[] shares = standings.Share(_demands, seed);
            int[] running = [.. Enumerable.Range(0, shares.Length).Where(solver => shares[solver] > 0)];
            Schedule schedule = SideBySide(running);

            // Recorded times are coarse, and a tie must not always go to the first name.
            ties.Draw(running, running.Length);
            int best = running.MinBy(solver => scorer.CostOf(instance, solver));
            bool solved = scenario.IsSolved(instance, best);
            double score = scorer.ScoreOf(instance, best);
            double? time = solved && scenario.Objective == Objective.RunningTime ? score : null;
            outcomes[place] = new Outcome(foldOf[instance], time, score, solved, schedule, Features: null, Steps: [])
            {
                Winner = solved ? scenario.Solvers[best].Name : null,
            };
            standings = standings.After(outcomes[place].Winner);
        }

        return new MethodResult(method.Name, cores, outcomes) { Stream = stream };
    }

    // The same for every method and core count, so that their curves compare instance by instance.
    private int[] Order()
    {
        int[] order = [.. Enumerable.Range(0, counted.Length)];
        Array.Sort(Array.ConvertAll(counted, instance => scenario.Instances[instance]), order, StringComparer.Ordinal);
        new SplitMix(seed, OrderStream).Draw(order, order.Length);
        return order;
    }

    private Schedule SideBySide(int[] solvers)
    {
        List<Slice> slices = [];
        int firstCore = 0;
        foreach ((string name, int threads) in solvers.Select(solver => scenario.Solvers[solver]))
        {
            slices.Add(new Slice(name, [.. Enumerable.Range(firstCore, threads)], 0, scorer.Timeout));
            firstCore += threads;
        }

        return new Schedule(slices);
    }
}
