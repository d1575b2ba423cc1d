using Selector.Scenarios;
using Selector.Selection;

namespace Selector.Evaluation;

/// <summary>The baselines: single solvers on some of a scenario's instances.</summary>
internal sealed class Baselines(Scenario scenario, IReadOnlyList<int> instances)
{
    private readonly Table<double> _costs = PerformanceMatrix.CostsOf(scenario);

    private IEnumerable<int> Solvers => Enumerable.Range(0, scenario.Solvers.Count);

    public Baseline VirtualBest() => Of(instance => Solvers.MinBy(solver => _costs[instance, solver]));

    public Baseline OverallBest()
    {
        int best = BestOn(instances);
        return Of(_ => best);
    }

    /// <summary>On each instance, the solver that is best on the training part of its fold.</summary>
    public Baseline SingleBest(int[] foldOf, Func<int, int[]> trainingFor)
    {
        Dictionary<int, int> best = instances.Select(instance => foldOf[instance]).Distinct()
            .ToDictionary(fold => fold, fold => BestOn(trainingFor(fold)));
        return Of(instance => best[foldOf[instance]]);
    }

    /// <summary>A single solver runs on one core, so it is one of those with the fewest threads.</summary>
    private int BestOn(IReadOnlyList<int> some) =>
        Solvers.MinBy(solver => (scenario.Solvers[solver].Threads, some.Sum(instance => _costs[instance, solver])));

    private Baseline Of(Func<int, int> solverFor) => new(
        [.. instances.Select(solverFor)],
        [.. instances.Select(i => PerformanceMatrix.SignOf(scenario.Objective) * _costs[i, solverFor(i)])],
        instances.Count(instance => scenario.IsSolved(instance, solverFor(instance))));
}
