using Selector.Foundation;
using Selector.Planning.Methods;
using Selector.Scenarios;

namespace Selector.Planning;

/// <summary>The stages that make a model of a scenario.</summary>
internal static class Training
{
    private const int Stages = 3;

    public static Model Run(
        Scenario scenario, TrainingOptions options, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        var method = Method.Named(options.Method);
        Begin(0, "preparing the features");
        FeatureUse use = ChooseFeatures(scenario, method, options);
        var experience = Experience.Of(scenario, use);
        bool canLearn = !method.UsesFeatures || experience.Training.Count > 0;
        if (!canLearn)
        {
            use = new FeatureUse(scenario, [], []);
            experience = Experience.Of(scenario, use);
        }

        Begin(1, "choosing what runs first");
        bool presolves = options.Presolve && experience.IsTimed && use.Features.Count > 0;
        Presolver presolver = presolves ? Presolver.Fit(experience, method.Hedges) : Presolver.WithoutLead;

        Begin(2, $"training {method.Name}");
        IStrategy? strategy = canLearn ? method.Fit(experience, options.Seed, cancellation) : null;
        var provenance = Provenance.Of(scenario, method, use, options);
        return new Model(provenance, scenario.Solvers, new(new Groundwork(experience, presolver)), new(strategy));

        void Begin(int stage, string activity)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report(new WorkProgress(stage, Stages, activity));
        }
    }

    private static FeatureUse ChooseFeatures(Scenario scenario, Method method, TrainingOptions options)
    {
        // A misspelt step is refused even where the method has no use for features.
        var use = FeatureUse.Of(scenario, options.Steps ?? scenario.DefaultSteps, options.Features);
        if (!method.UsesFeatures)
        {
            return new FeatureUse(scenario, [], []);
        }

        bool isFree = options is { Steps: null, Features: null };
        return method.PrunesSteps && isFree && scenario.Objective == Objective.RunningTime
            ? StepChoice.Prune(scenario, use, options.Seed)
            : use;
    }
}
