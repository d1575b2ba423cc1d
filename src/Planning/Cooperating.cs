using Selector.Problems;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning;

/// <summary>Builds a model's <see cref="Cooperation"/> from the profiles of its well-known solvers.</summary>
internal static class Cooperating
{
    /// <summary>
    /// Null unless this is a general model of solution quality, with a solver that improves solutions.
    /// </summary>
    public static Cooperation? In(Model model)
    {
        if (!model.IsGeneral || model.Objective == Objective.RunningTime
            || model.Solvers.FirstOrDefault(own => SolverProfile.Named(own.Name)?.Improves == true) is not { } improver)
        {
            return null;
        }

        IEnumerable<int[]> champions = model.Champions.Where(name => name != improver.Name)
            .GroupBy(name => SolverProfile.Named(name)?.CodeBase ?? name, model.PlaceOf)
            .Select(builds => builds.ToArray());
        return new Cooperation(model.PlaceOf(improver.Name), [.. champions], model.LearningCutoff);
    }
}
