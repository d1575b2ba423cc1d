using Selector.Foundation;

namespace Selector.Scenarios.Reading;

/// <summary>The feature steps of a scenario, checked: each name is known, and no step waits for itself.</summary>
/// <param name="Steps">The steps.</param>
/// <param name="Defaults">The default steps, and those that they require.</param>
/// <param name="IsImplied">No steps are described, so one step stands for all the features.</param>
internal sealed record StepGraph(FeatureStep[] Steps, string[] Defaults, bool IsImplied)
{
    private const string OnlyStep = "all";

    public static StepGraph Of(Description description, string[] features, Diagnostics diagnostics)
    {
        if (features.Length == 0)
        {
            return new StepGraph([], [], IsImplied: true);
        }

        if (description.Steps.Count == 0)
        {
            return new StepGraph([new FeatureStep(OnlyStep, features, [])], [OnlyStep], IsImplied: true);
        }

        var index = new NameIndex([.. description.Steps.Select(step => step.Name)]);
        var present = features.ToHashSet(StringComparer.Ordinal);
        string[] Resolve(IEnumerable<Mention> steps) =>
            [.. steps.Select(step => Known(step, index, description.File, diagnostics)).OfType<string>().Distinct()];

        FeatureStep[] steps =
        [
            .. description.Steps.Select(step => new FeatureStep(
                step.Name,
                [.. step.Provides.Select(feature => feature.Name).Where(present.Contains).Distinct()],
                Resolve(step.Requires))),
        ];
        ReportCycle(steps, description, diagnostics);
        string[] defaults = description.DefaultSteps is { } listed
            ? Resolve(listed.Where(step => !description.SolverSteps.Contains(step.Name)))
            : [.. index.Names];
        return new StepGraph(steps, WithRequirements(defaults, steps, index), IsImplied: false);
    }

    private static string? Known(Mention step, NameIndex index, string file, Diagnostics diagnostics)
    {
        if (index.Find(step.Name) is int found)
        {
            return index.Names[found];
        }

        string cause = $"step {Words.Quote(step.Name)} is not among the feature_steps.";
        diagnostics.Error(file, step.Line, cause, Spelling.Suggest(step.Name, index.Names));
        return null;
    }

    private static string[] WithRequirements(string[] defaults, FeatureStep[] steps, NameIndex index)
    {
        List<string> all = [.. defaults];
        var seen = defaults.ToHashSet(StringComparer.Ordinal);
        for (int i = 0; i < all.Count; i++)
        {
            all.AddRange(steps[index.Find(all[i])!.Value].Requires.Where(seen.Add));
        }

        return [.. all];
    }

    /// <summary>Kahn's algorithm: the steps that never become ready wait for a cycle.</summary>
    private static void ReportCycle(FeatureStep[] steps, Description description, Diagnostics diagnostics)
    {
        var waitingFor = steps.ToDictionary(step => step.Name, step => step.Requires.ToHashSet());
        ILookup<string, FeatureStep> dependants = steps
            .SelectMany(step => step.Requires, (step, required) => new { step, required })
            .ToLookup(edge => edge.required, edge => edge.step);
        var ready = new Queue<FeatureStep>(steps.Where(step => step.Requires.Count == 0));
        while (ready.TryDequeue(out FeatureStep? done))
        {
            foreach (FeatureStep dependant in dependants[done.Name])
            {
                if (waitingFor[dependant.Name].Remove(done.Name) && waitingFor[dependant.Name].Count == 0)
                {
                    ready.Enqueue(dependant);
                }
            }
        }

        if (Array.FindIndex(steps, step => waitingFor[step.Name].Count > 0) is >= 0 and int stuck)
        {
            string cause =
                $"step {Words.Quote(steps[stuck].Name)} can never run: the steps require each other in a cycle.";
            diagnostics.Error(
                description.File, description.Steps[stuck].Line, cause, "Remove one of the requirements.");
        }
    }
}
