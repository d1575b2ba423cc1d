using Selector.Scenarios;

namespace Selector.Planning;

/// <summary>Decides which feature steps a model uses.</summary>
internal static class StepChoice
{
    private const double DropCg = 0;

    public static FeatureUse For(Scenario scenario, Method method, TrainingOptions options)
    {
        IEnumerable<string> steps = method.UsesFeatures ? options.Steps ?? scenario.DefaultSteps : [];
        return FeatureUse.Of(scenario, steps.Where(s => DropCg == 0 || s != "CG"), options.Features);
    }
}
