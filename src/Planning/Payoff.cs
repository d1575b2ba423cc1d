using Selector.Planning.Policy;
using Selector.Scenarios;
using Selector.Selection;

namespace Selector.Planning;

/// <summary>
/// Asks whether selection pays: whether solves on one core, with all that they cost, beat the single best solver run by
/// itself. It cross-validates a small forest within the training data.
/// </summary>
internal static class Payoff
{
    private const int Folds = 5;
    private const int FewestInstances = 2 * Folds;
    private const int MostInstances = 1000;

    // Selection pays if its mean gain over the single best solver exceeds this many standard errors.
    private const double LeastGain = 1;

    private static readonly Method SmallForest = Method.Named($"{Method.Default}:trees=24");

    /// <summary>The single best solver, unless selection beats it or too little is known.</summary>
    /// <param name="model">The model, whose features and presolving are kept.</param>
    /// <param name="scenario">What it was trained on.</param>
    /// <param name="cancellation">Abandons the work.</param>
    public static string? UnbeatenSolver(Model model, Scenario scenario, CancellationToken cancellation)
    {
        int[] solvable = scenario.SolvableInstances();
        if (solvable.Length < FewestInstances || model.Solvers.Count == 1)
        {
            return null;
        }

        scenario = scenario.TakeInstances(
            [.. LabelledFeatures.Spread(solvable.Length, MostInstances).Select(place => solvable[place])]);
        int cores = model.Solvers.Min(solver => solver.Threads);
        Solver best = model.BestFirst.First(solver => solver.Threads == cores);
        int[] instances = [.. Enumerable.Range(0, scenario.Instances.Count)];
        int[] folds = GroupFolds.Deal(instances, Folds, model.Seed);
        (Table<double> costs, var simulation) = (PerformanceMatrix.CostsOf(scenario), new SolveSimulation(scenario));
        var use = new FeatureUse(scenario, model.Steps, model.Features);
        double[] gains = new double[instances.Length];
        foreach (int fold in folds.Distinct())
        {
            Scenario training = scenario.TakeInstances([.. instances.Where(i => folds[i] != fold)]);
            Model refitted = Refitted(model, training, cancellation);
            var lineup = new Lineup(refitted, model.Solvers, cores) { HasFirstTry = true };
            IPlanner planner = lineup.PlannerUntil(scenario.Cutoff);
            foreach (int i in instances.Where(i => folds[i] == fold))
            {
                double cost = simulation.AsRun(lineup, planner, use, i).Time ?? scenario.Penalty * scenario.Cutoff;
                gains[i] = costs[i, model.PlaceOf(best.Name)] - cost;
            }
        }

        double mean = gains.Average();
        double error = Math.Sqrt(gains.Sum(gain => (gain - mean) * (gain - mean))) / gains.Length;
        return mean > LeastGain * error || model.WrongSolvers.Contains(best.Name) ? null : best.Name;
    }

    private static Model Refitted(Model model, Scenario training, CancellationToken cancellation)
    {
        var data = TrainingData.Of(training, new FeatureUse(training, model.Steps, model.Features));
        return new Model(
            model.Provenance,
            model.Solvers,
            new(data),
            new(model.Presolver),
            new(data.Labelled.Count > 0 ? SmallForest.Fit(data, model.Seed, cancellation) : null));
    }
}
