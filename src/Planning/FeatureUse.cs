using Selector.Foundation;
using Selector.Planning.Policy;
using Selector.Scenarios;

namespace Selector.Planning;

/// <summary>
/// Some of a scenario's feature steps, the features taken from them, and what they cost on each instance.
/// </summary>
internal sealed class FeatureUse(Scenario scenario, IEnumerable<string> steps, IEnumerable<string> features)
{
    private readonly int[] _steps = PlacesOf([.. steps], scenario.Steps.Select(step => step.Name));
    private readonly int[] _features = PlacesOf([.. features], scenario.Features);

    public IReadOnlyList<string> Steps => [.. _steps.Select(step => scenario.Steps[step].Name)];

    public IReadOnlyList<string> Features => [.. _features.Select(feature => scenario.Features[feature])];

    /// <summary>The named steps and those that they require, with the features of all of them.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="steps">The steps' names.</param>
    /// <param name="only">
    /// Where this is set, other features are left out, and so are steps that then provide none and are not required.
    /// </param>
    public static FeatureUse Of(Scenario scenario, IEnumerable<string> steps, IReadOnlyCollection<string>? only)
    {
        Dictionary<string, FeatureStep> known = scenario.Steps.ToDictionary(step => step.Name);
        List<FeatureStep> needed = [.. steps.Select(Find).Where(step => step.Provides.Any(IsWanted))];
        for (int i = 0; i < needed.Count; i++)
        {
            needed.AddRange([.. needed[i].Requires.Select(Find).Except(needed)]);
        }

        return new FeatureUse(scenario, needed.Select(s => s.Name), needed.SelectMany(s => s.Provides).Where(IsWanted));

        bool IsWanted(string feature) => only?.Contains(feature) ?? true;

        FeatureStep Find(string name) => known.GetValueOrDefault(name) ?? throw new InputException(
            $"{scenario.Name} has no feature step \"{name}\".", Spelling.Suggest(name, known.Keys));
    }

    public double[] ValuesOf(int instance) =>
        [.. _features.Select(feature => scenario.FeatureValues[instance, feature])];

    public Table<double> Values() => _features.Length == scenario.Features.Count
        ? scenario.FeatureValues
        : new(scenario.Instances.Count, _features.Length, (row, i) => scenario.FeatureValues[row, _features[i]]);

    public double CostOf(int instance) => _steps.Sum(step => scenario.StepCosts[instance, step]);

    /// <summary>An instance's features if its steps, in their order, are stopped after so many seconds.</summary>
    public RecordedFeatures Within(double seconds, int instance)
    {
        if (CostOf(instance) <= seconds)
        {
            return new RecordedFeatures(CostOf(instance), ValuesOf(instance), Presolves(instance));
        }

        double spent = 0;
        int[] done = [.. RunOrder.TakeWhile(step => (spent += scenario.StepCosts[instance, step]) <= seconds)];
        HashSet<string> known = [.. done.SelectMany(step => scenario.Steps[step].Provides)];
        return new RecordedFeatures(
            seconds,
            [.. Features.Zip(ValuesOf(instance), (name, value) => known.Contains(name) ? value : double.NaN)],
            done.Any(step => scenario.StepStatuses[instance, step] == StepStatus.Presolved));
    }

    /// <summary>Its steps, each after those that it requires.</summary>
    public IReadOnlyList<string> StepsInOrder => field ??= [.. WithRequired(Steps).Intersect(Steps)];

    private int[] RunOrder =>
        field ??= [.. StepsInOrder.Select(name => Array.Find(_steps, s => scenario.Steps[s].Name == name))];

    /// <summary>The seconds up to the end of the first step that solves the instance, or else of all steps.</summary>
    public double CostUntilPresolved(int instance)
    {
        double seconds = 0;
        foreach (int step in RunOrder)
        {
            seconds += scenario.StepCosts[instance, step];
            if (scenario.StepStatuses[instance, step] == StepStatus.Presolved)
            {
                return seconds;
            }
        }

        return CostOf(instance);
    }

    public bool Presolves(int instance) =>
        _steps.Any(step => scenario.StepStatuses[instance, step] == StepStatus.Presolved);

    private static int[] PlacesOf(HashSet<string> wanted, IEnumerable<string> names) =>
        [.. names.Index().Where(name => wanted.Contains(name.Item)).Select(name => name.Index)];

    private IEnumerable<string> WithRequired(IEnumerable<string> names) =>
        names.SelectMany(name => WithRequired(scenario.Steps.First(step => step.Name == name).Requires).Append(name));
}
