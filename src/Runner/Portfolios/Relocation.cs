namespace Selector.Runner;

/// <summary>
/// Finds the programs of a stored portfolio after they were moved together with the file that holds it. Its paths are
/// absolute, so each of their folders in turn is taken to have become the file's folder, or the one above that.
/// </summary>
internal static class Relocation
{
    /// <param name="portfolio">The portfolio as it was stored.</param>
    /// <param name="home">The absolute path of the file's folder.</param>
    /// <param name="moves">Gains a sentence for each program that was found elsewhere.</param>
    public static Portfolio Of(Portfolio portfolio, string home, List<string> moves)
    {
        PortfolioSolver Found(PortfolioSolver stored)
        {
            PortfolioSolver found = IsInPlace(stored) ? stored : Candidates(stored, home).FirstOrDefault(stored);
            if (!ReferenceEquals(found, stored))
            {
                moves.Add($"{stored.Name} has been moved, and runs from {found.Folder ?? found.Command[0]}.");
            }

            return found;
        }

        PortfolioSolver? features = portfolio.FeatureCommand is { } command
            ? Found(new PortfolioSolver("the feature command", command.Command) { Folder = command.Folder })
            : null;
        PortfolioSolver? check = portfolio.Solvers is [{ SolvedRule: { CheckCommand: { } checking } shared }, ..]
            ? Found(new PortfolioSolver("the check command", checking) { Folder = shared.CheckFolder })
            : null;
        PortfolioSolver WithCheck(PortfolioSolver solver) => check is null || solver.SolvedRule is not { } rule
            ? solver
            : solver with { SolvedRule = rule with { CheckCommand = check.Command, CheckFolder = check.Folder } };

        return portfolio with
        {
            Solvers = [.. portfolio.Solvers.Select(Found).Select(WithCheck)],
            FeatureCommand = features is null ? null : new(features.Command) { Folder = features.Folder },
        };
    }

    // A well-known solver without a folder is found on the PATH, so it needs no relocating.
    private static bool IsInPlace(PortfolioSolver solver) =>
        (solver.Base is not null && solver.Folder is null)
        || (solver.IsInstalled && (solver.Folder is null || Directory.Exists(solver.Folder)));

    private static IEnumerable<PortfolioSolver> Candidates(PortfolioSolver solver, string home) =>
        from place in new[] { home, Path.GetDirectoryName(home) }.OfType<string>()
        from old in FoldersOf(solver.Folder)
            .Union(solver.Commands.SelectMany(command => FoldersOf(Path.GetDirectoryName(command[0]))))
        let moved = solver with
        {
            Folder = solver.Folder is null ? null : Moved(solver.Folder, old, place),
            Command = [.. solver.Command.Select(argument => Moved(argument, old, place))],
            Before = solver.Before?.Select(argument => Moved(argument, old, place)).ToList(),
        }
        where IsInPlace(moved) && (!solver.IsInstalled || FilesNamedBy(moved) > FilesNamedBy(solver))
        select moved;

    /// <summary>An absolute folder and those above it, but for the root.</summary>
    private static IEnumerable<string> FoldersOf(string? folder)
    {
        for (; Path.IsPathRooted(folder) && Path.GetDirectoryName(folder) is { } above; folder = above)
        {
            yield return folder;
        }
    }

    private static string Moved(string path, string old, string place) =>
        path == old || path.StartsWith(old + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            ? place + path[old.Length..]
            : path;

    private static int FilesNamedBy(PortfolioSolver solver) =>
        solver.Commands.Sum(command => command.Count(word => File.Exists(Path.Combine(solver.Folder ?? "", word))));
}
