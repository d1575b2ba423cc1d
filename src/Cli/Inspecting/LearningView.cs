using Selector.Scenarios;
using Selector.Selection.Online;
using Selector.Solving.Learning;

namespace Selector.Cli.Inspecting;

/// <summary>Shows a learning database: what models have learnt, and the online methods' weights.</summary>
internal static class LearningView
{
    public static Inspection Print(string path)
    {
        IReadOnlyList<Standings> learners = new LearningDatabase(path).ReadAll();
        IReadOnlyList<LearntSolves> kinds = LearntSolves.Read(new LearningDatabase(path));
        long solves = learners.Sum(standings => standings.Solves) + kinds.Sum(kind => kind.Solves);
        Facts.Print(("Learning database", path), ("Solves", $"{solves}"));
        kinds.ToList().ForEach(Print);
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

        return new Inspection([], []);
    }

    private static void Print(LearntSolves kind)
    {
        const int Recent = 20;
        Scenario runs = kind.Scenario;
        int[] instances = [.. Enumerable.Range(0, runs.Instances.Count)];
        int[] solvers = [.. Enumerable.Range(0, runs.Solvers.Count)];
        int?[] fastest = Array.ConvertAll(instances, row =>
            solvers.Where(s => runs.IsSolved(row, s)).Cast<int?>().MinBy(s => runs.Runs[row, s!.Value].Value));
        Facts.Print(
            ("Kind", kind.Kind),
            ("Kept", $"{instances.Length} of {kind.Solves}, and {fastest.Count(own => own is null)} of those unsolved"),
            ("Exploring", $"{kind.ExploredSeconds:0.##} CPU seconds"));
        TextTable.Print(
            ["solver", "fastest", $"of the last {Recent}", "solved", "tried", "seconds"],
            solvers.OrderByDescending(solver => fastest.Count(own => own == solver)).Select(solver => new[]
            {
                runs.Solvers[solver].Name,
                $"{fastest.Count(own => own == solver)}",
                $"{fastest.TakeLast(Recent).Count(own => own == solver)}",
                $"{instances.Count(instance => runs.IsSolved(instance, solver))}",
                $"{instances.Count(instance => runs.Details![instance, solver].Seconds > 0)}",
                $"{instances.Sum(instance => runs.Details![instance, solver].Seconds):F1}",
            }));
    }

    private static string[] Row(Standing standing, double share) =>
        [standing.Solver, $"{standing.Wins}", $"{share:F3}", $"{standing.LogWeight:F3}"];
}
