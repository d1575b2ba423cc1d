using Selector.Planning.Policy;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Selection;

namespace Selector.Planning.Methods;

/// <summary>
/// The method <c>auto</c>, after AutoFolio (Lindauer, Hoos, Hutter and Schaub, 2015): it cross-validates some methods,
/// settings and choices of feature steps within the training data. The best of several noisy figures mostly owes its
/// place to luck, so the default is left only for a gain that is larger than its noise.
/// </summary>
internal sealed class Tuner(Scenario scenario, TrainingOptions options, CancellationToken cancellation)
{
    public const string Name = "auto";

    private const int Folds = 5;
    private const int FewestInstances = 4 * Folds;

    // A rival replaces the default only if its gain exceeds this many standard errors.
    private const double LeastGain = 1.5;

    private static readonly int[] CoreCounts = [1, 2, 4];

    private static readonly string[] Rivals =
        ["forest:novelty=off", "forest:hedge=off", "knn", "cluster-portfolio", "greedy", "static", "single-best"];

    private readonly int[] _solvable = scenario.SolvableInstances();
    private readonly SolveSimulation _simulation = new(scenario);
    private readonly Table<double> _costs = PerformanceMatrix.CostsOf(scenario);

    /// <summary>The options to train with.</summary>
    public TrainingOptions Choose()
    {
        TrainingOptions usual = options with { Method = Method.Default };
        int[] groups = new Partition(_solvable.Length).JoinBy(i => scenario.Families?[_solvable[i]]?.Name).Numbers();
        if (_solvable.Length < FewestInstances || groups.Max() + 1 < Folds)
        {
            return usual;
        }

        int[] folds = GroupFolds.Deal(groups, Folds, options.Seed);
        TrainingOptions[] candidates =
            [usual, .. Rivals.Select(name => options with { Method = name }), .. OtherSteps()];
        var costs = new double[candidates.Length][][];
        InParallel.For(candidates.Length, c => costs[c] = CostsOf(candidates[c], folds), cancellation);
        (double Mean, double Error)[] gains = Array.ConvertAll(costs, rival => GainOver(costs[0], rival, groups));
        int best = Enumerable.Range(0, gains.Length).MaxBy(c => gains[c].Mean - (LeastGain * gains[c].Error));
        return candidates[best];
    }

    /// <summary>
    /// The share of the default's cost that a rival saves, as the mean over the core counts, and its standard error.
    /// The error is clustered by family, since the members of a family are not independent.
    /// </summary>
    private static (double Mean, double Error) GainOver(double[][] usual, double[][] rival, int[] groups)
    {
        var gains = new double[groups.Max() + 1];
        foreach ((double[] before, double[] after) in usual.Zip(rival))
        {
            double whole = Math.Max(before.Sum(), 1e-9) * usual.Length;
            for (int i = 0; i < groups.Length; i++)
            {
                gains[groups[i]] += (before[i] - after[i]) / whole;
            }
        }

        double mean = gains.Average();
        return (gains.Sum(), Math.Sqrt(gains.Sum(gain => (gain - mean) * (gain - mean))));
    }

    /// <summary>The default method with all default steps, and with the cheaper half of them.</summary>
    private IEnumerable<TrainingOptions> OtherSteps()
    {
        if (options is not { Steps: null, Features: null } || scenario.DefaultSteps.Count < 2)
        {
            return [];
        }

        string[] byCost =
            [.. scenario.DefaultSteps.OrderBy(step => _solvable.Sum(FeatureUse.Of(scenario, [step], null).CostOf))];
        return new[] { byCost, byCost[..(byCost.Length / 2)] }
            .Select(steps => options with { Method = Method.Default, Steps = steps });
    }

    /// <summary>Core counts by instances: what a candidate costs on each, trained on the other folds.</summary>
    private double[][] CostsOf(TrainingOptions candidate, int[] folds)
    {
        int[] coreCounts = Array.FindAll(CoreCounts, cores => cores < scenario.Solvers.Sum(solver => solver.Threads));
        int least = scenario.Solvers.Min(solver => solver.Threads);
        double[][] costs = [.. coreCounts.Select(_ => new double[_solvable.Length])];
        foreach (ILookup<bool, int> places in folds.Distinct().Select(PlacesBy))
        {
            Scenario training = scenario.TakeInstances([.. places[false].Select(place => _solvable[place])]);
            var model = Model.Train(training, candidate, cancellation: cancellation);
            var use = new FeatureUse(scenario, model.Steps, model.Features);
            foreach ((int cores, double[] row) in coreCounts.Zip(costs))
            {
                Planner planner = model.PlannerFor(new Budget(least * cores, model.LearningCutoff));
                foreach (int place in places[true])
                {
                    row[place] = CostOf(planner, use, _solvable[place]);
                }
            }
        }

        return costs;

        ILookup<bool, int> PlacesBy(int fold) => Enumerable.Range(0, folds.Length).ToLookup(i => folds[i] == fold);
    }

    /// <summary>The PAR10, or how far the best solution falls short of the best solver's.</summary>
    private double CostOf(Planner planner, FeatureUse use, int instance)
    {
        if (scenario.Objective == Objective.RunningTime)
        {
            return _simulation.AsPublished(planner, use, instance).Time ?? scenario.Penalty * scenario.Cutoff;
        }

        double[] seconds = planner.Forecast(use.ValuesOf(instance), 0).SecondsOf(scenario.Solvers);
        double[] costs = _costs.Row(instance).ToArray();
        return costs.Where((_, solver) => seconds[solver] > 0).Min() - costs.Min();
    }
}
