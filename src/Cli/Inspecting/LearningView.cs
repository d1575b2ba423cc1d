using Selector.Selection.Online;

namespace Selector.Cli.Inspecting;

/// <summary>
/// Shows a learning database: for each family, core count and method, who won and what each solver is due.
/// </summary>
internal static class LearningView
{
    public static Diagnosis Print(string path)
    {
        IReadOnlyList<Standings> learners = new LearningDatabase(path).ReadAll();
        Facts.Print(("Learning database", path), ("Solves", $"{learners.Sum(standings => standings.Solves)}"));
        foreach (Standings standings in learners)
        {
            Facts.Print(
                ("Family", standings.Family),
                ("Cores", $"{standings.Cores}"),
                ("Method", standings.Method.Name),
                ("Solves", $"{standings.Solves}"));
            TextTable.Print(
                ["solver", "wins", "share", "log weight"],
                standings.Solvers.Zip(standings.Probabilities())
                    .OrderByDescending(row => row.Second)
                    .Select(row => Row(row.First, row.Second)));
        }

        return new Diagnosis([], []);
    }

    private static string[] Row(Standing standing, double share) =>
        [standing.Solver, $"{standing.Wins}", $"{share:F3}", $"{standing.LogWeight:F3}"];
}
