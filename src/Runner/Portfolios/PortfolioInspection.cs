using Selector.Foundation;

namespace Selector.Runner;

/// <summary>What a portfolio file holds, and all that is wrong with it.</summary>
/// <param name="Portfolio">The solvers that could be read.</param>
/// <param name="Errors">What keeps the file from being used, in the order of its lines.</param>
public sealed record PortfolioInspection(Portfolio Portfolio, IReadOnlyList<Problem> Errors)
{
    internal string? File { get; init; }

    /// <summary>What the file names but this machine lacks: programs and parameter spaces.</summary>
    public IReadOnlyList<Problem> FindWarnings()
    {
        List<Problem> warnings = [];
        foreach (PortfolioSolver solver in Portfolio.Solvers)
        {
            if (!solver.IsInstalled)
            {
                string cause = $"solver \"{solver.Name}\" cannot run: {solver.WhyNotInstalled}.";
                warnings.Add(new Problem(File, null, cause, "Until it can, it is planned around."));
            }

            if (solver.ParameterFile is { } space && !System.IO.File.Exists(space))
            {
                string cause = $"the parameter space of \"{solver.Name}\", {space}, does not exist.";
                warnings.Add(new Problem(File, null, cause, "Only \"configure\" needs it."));
            }
        }

        if (Portfolio.FeatureCommand is { } features && Programs.Find(features.Command[0], features.Folder) is null)
        {
            string cause = $"the feature command cannot run: {Programs.WhyNot(features.Command[0], features.Folder)}.";
            warnings.Add(new Problem(File, null, cause));
        }

        return warnings;
    }

    internal Portfolio PortfolioOrThrow() => Errors.Count == 0 ? Portfolio : throw new InputException(Errors[0]);
}
