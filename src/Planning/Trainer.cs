using Selector.Foundation;
using Selector.Planning.Methods;
using Selector.Scenarios;
using Selector.Selection.Censoring;

namespace Selector.Planning;

/// <summary>The stages that make a model of a scenario.</summary>
internal static class Trainer
{
    private const int Stages = 4;

    public static Model Run(
        Scenario scenario, TrainingOptions options, IProgress<WorkProgress>? progress, CancellationToken cancellation)
    {
        var asked = Method.Named(options.Method, options.OwnMethods);
        RequireKnown(options.Champions, scenario);
        string[] wrong = WrongSolvers(scenario, options.Warn);
        scenario = Imputation.Complete(scenario);
        if (asked.Name == Tuner.Name)
        {
            Begin(0, "comparing the methods");
            var tuner = new Tuner(scenario, options with { Warn = null, TestsPayoff = false }, cancellation);
            options = tuner.Choose() with { TestsPayoff = options.TestsPayoff };
        }

        var method = Method.Named(options.Method, options.OwnMethods);
        Begin(0, "preparing the features");
        FeatureUse use = ChooseFeatures(scenario, method, options);
        var data = TrainingData.Of(scenario, use);
        bool canLearn = !method.UsesFeatures || data.Labelled.Count > 0;
        if (!canLearn)
        {
            use = new FeatureUse(scenario, [], []);
            data = TrainingData.Of(scenario, use);
        }

        Begin(1, "choosing what runs first");
        bool presolves = options.Presolve && data.IsTimed && use.Features.Count > 0;
        Presolver presolver = presolves ? Presolver.Fit(data, method.IsForest) : Presolver.WithoutLead;

        Begin(2, $"training {method.Name}");
        IStrategy? strategy = canLearn ? method.Fit(data, options.Seed, cancellation) : null;
        Provenance provenance = Provenance.Of(scenario, asked, use, options) with
        {
            Fitted = method,
            Wrong = wrong,
            Champions = [.. options.Champions],
            IsGeneral = options.IsGeneral,
        };
        var model = new Model(provenance, scenario.Solvers, new(data), new(presolver), new(strategy));
        if (!options.TestsPayoff || !method.IsForest || !data.IsTimed || options.Champions.Count > 0
            || options.IsGeneral)
        {
            return model;
        }

        Begin(3, "asking whether selection pays");
        provenance = provenance with { Unbeaten = Payoff.UnbeatenSolver(model, scenario, cancellation) };
        return new Model(provenance, scenario.Solvers, new(data), new(presolver), new(strategy));

        void Begin(int stage, string activity)
        {
            cancellation.ThrowIfCancellationRequested();
            progress?.Report(new WorkProgress(stage, Stages, activity));
        }
    }

    private static void RequireKnown(IEnumerable<string> champions, Scenario scenario)
    {
        string[] names = [.. scenario.Solvers.Select(solver => solver.Name)];
        if (champions.Except(names).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"{scenario.Name} has no solver {Words.Quote(unknown)} to be its champion.",
                Spelling.Suggest(unknown, names));
        }
    }

    private static string[] WrongSolvers(Scenario scenario, Action<Problem>? warn)
    {
        List<string> wrong = [];
        for (int solver = 0; scenario.Details is { } details && solver < details.Columns; solver++)
        {
            string[] instances = [.. scenario.Instances.Where((_, instance) => details[instance, solver].IsWrong)];
            if (instances.Length > 0)
            {
                wrong.Add(scenario.Solvers[solver].Name);
                string cause = $"solver {Words.Quote(wrong[^1])} gave a wrong answer on {Words.List(instances)}.";
                warn?.Invoke(new Problem(null, null, cause, "With this model, only its checked answers are believed."));
            }
        }

        return [.. wrong];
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
        return method.IsForest && method.Settings.IsOn("prune") && isFree && scenario.Objective == Objective.RunningTime
            ? StepChoice.Prune(scenario, use, options.Seed)
            : use;
    }
}
