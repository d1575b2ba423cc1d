using System.Globalization;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Scheduling.Hedging;
using Selector.Selection;

namespace Selector.Planning;

/// <summary>Says how likely a schedule is to succeed, and from which training instances that is inferred.</summary>
internal static class Explainer
{
    private const int Consulted = 15;
    private const int Shown = 5;

    public static (double? Chance, Neighbour[] Nearest) Explain(Model model, float[]? features, Schedule schedule)
    {
        Experience experience = model.Experience;
        if (features is null || experience.Training.Count == 0)
        {
            double solvable =
                experience.Instances.Count / ((double)experience.Instances.Count + experience.Unsolvable.Rows);
            return (solvable * ChanceIfSolvable(experience, experience.Everything, schedule), []);
        }

        Neighbourhood neighbours = model.Strategy?.NeighboursOf(features)
            ?? Neighbourhood.Evenly(experience.Training.Nearest(features, Consulted));
        return (
            SolvableShare(experience, features)
                * ChanceIfSolvable(experience, experience.EvidenceOf(neighbours), schedule),
            [.. neighbours.Heaviest(Shown).Select(instance => Describe(model, instance))]);
    }

    private static double? ChanceIfSolvable(Experience experience, Evidence evidence, Schedule schedule)
    {
        if (!experience.IsTimed)
        {
            return null;
        }

        double[] seconds = schedule.SecondsOf(experience.Solvers);
        UncertainRuns runs = experience.RunsFor(seconds.Max());
        using var outlook = new Outlook(runs, StandIns.Of(evidence), seconds);
        return Math.Clamp(1 - outlook.Risk, 0, 1);
    }

    /// <summary>
    /// The share of the nearest training instances that some solver solved. Nearer ones count for more.
    /// </summary>
    private static double SolvableShare(Experience experience, float[] features)
    {
        var nearest = TrainingSet.Distances(experience.Training.Features, features)
            .Select(distance => (distance, Solvable: 1))
            .Concat(TrainingSet.Distances(experience.Unsolvable, features).Select(distance => (distance, Solvable: 0)))
            .OrderBy(instance => instance.distance)
            .Take(Consulted)
            .Select((instance, rank) => (instance.Solvable, Weight: 1.0 / (rank + 1)))
            .ToArray();
        return nearest.Sum(instance => instance.Solvable * instance.Weight) / nearest.Sum(instance => instance.Weight);
    }

    private static Neighbour Describe(Model model, int instance)
    {
        Performance performance = model.Experience.Performance;
        int best = performance.BestFirst.MinBy(solver => performance.Costs[instance, solver]);
        int sign = model.Objective == Objective.MaximiseQuality ? -1 : 1;

        // The shortest text of a float is the number that was recorded; widening it would add digits.
        double value = double.Parse(
            performance.Costs[instance, best].ToString(CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture);
        return new Neighbour(model.Instances[instance], model.Solvers[best].Name, sign * value);
    }
}
