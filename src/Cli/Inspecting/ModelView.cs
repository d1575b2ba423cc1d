using Selector.Foundation;
using Selector.Planning;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Solving;

namespace Selector.Cli.Inspecting;

/// <summary>Shows a model: what it was trained on, and whether this machine can run its solvers.</summary>
internal static class ModelView
{
    public static Inspection Print(string path)
    {
        var model = Model.Load(path);
        Facts.Print(
            ("Model", path),
            ("Method", $"{model.Method.Name}: {model.Method.Summary}"),
            ("Chosen", model.FittedMethod.Name == model.Method.Name ? null : model.FittedMethod.Name),
            ("Trained on", $"{model.Instances.Count} instances of {model.Scenario}, with seed {model.Seed}"),
            ("Objective", model.Objective switch
            {
                Objective.RunningTime => $"running time, with a cutoff of {model.Cutoff} {model.TimeUnit}",
                Objective.MinimiseQuality => "solution quality, to minimise",
                _ => "solution quality, to maximise",
            }),
            ("Steps", string.Join(", ", model.Steps)),
            ("Features", model.Features.Count == 0 ? "none" : string.Join(", ", model.Features)),
            ("Definition", model.FeatureDefinition),
            ("Champions", string.Join(", ", model.Champions)),
            ("Distrusted", string.Join(", ", model.WrongSolvers)),
            ("Portfolio", model.Portfolio is null ? "none" : "included, and shown below"));

        Portfolio portfolio = model.OwnPortfolio();
        bool CanRun(Solver solver) => portfolio.Find(solver.Name)?.IsInstalled == true;
        TextTable.Print(
            ["solver", "threads", "can run here"],
            model.Solvers.Select(solver => new[] { solver.Name, $"{solver.Threads}", CanRun(solver) ? "yes" : "no" }));

        // A solve would run these, so a stranger's model can be vetted here.
        if (model.Portfolio is not null)
        {
            Console.WriteLine(portfolio.ToText());
        }

        List<Problem> warnings = [];
        if (model.Solvers.Count(solver => !CanRun(solver)) is > 0 and int absent)
        {
            const string Remedy = "For \"solve\", install them or give their commands with --portfolio.";
            warnings.Add(
                new Problem(path, null, $"{absent} of its {model.Solvers.Count} solvers cannot run here.", Remedy));
        }

        if (new ModelFeatures(model, portfolio).Obstacle is Problem obstacle)
        {
            warnings.Add(obstacle with { File = path });
        }

        return new Inspection([], warnings);
    }
}
