using Selector.Foundation;
using Selector.Runner;

namespace Selector.Cli.Inspecting;

/// <summary>Shows a portfolio file: how each solver is called, and whether it is installed.</summary>
internal static class PortfolioView
{
    public static Inspection Print(string path)
    {
        PortfolioInspection inspection = Portfolio.Inspect(path);
        Portfolio portfolio = inspection.Portfolio;
        string withoutCommand = portfolio.Kind.Features is null ? "none" : "built in";
        Facts.Print(
            ("Portfolio", path),
            ("Problem", portfolio.ProblemName),
            ("Solvers", $"{portfolio.Solvers.Count}"),
            ("Features", portfolio.FeatureCommand is { } features ? Shown(features.Command) : withoutCommand));
        List<Problem> errors = [.. inspection.Errors];
        foreach (PortfolioSolver solver in portfolio.Solvers)
        {
            Facts.Print(
                ("Solver", solver.Name),
                ("Before", Shown(solver.Before ?? [])),
                ("Command", Shown(solver.Command)),
                ("Threads", $"{solver.Threads}"),
                ("Installed", solver.IsInstalled ? "yes" : "no"),
                ("Space", solver.ParameterFile),
                ("Values", string.Join(", ", solver.Values.Select(value => $"{value.Key}={value.Value}"))));
            errors.AddRange(File.Exists(solver.ParameterFile) ? SpaceView.Print(solver.ParameterFile).Errors : []);
        }

        return new Inspection([.. errors.Distinct()], inspection.FindWarnings());
    }

    private static string Shown(IEnumerable<string> command) =>
        string.Join(
            ' ',
            command.Select(argument => argument.Length == 0 || argument.Contains(' ') ? $"\"{argument}\"" : argument));
}
