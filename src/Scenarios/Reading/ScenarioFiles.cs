using Selector.Foundation;
using Selector.Scenarios.Writing;

namespace Selector.Scenarios.Reading;

/// <summary>Which file of a folder holds what. A part that the folder lacks is null.</summary>
internal sealed record ScenarioFiles(
    string Runs, string? Description, string? Features, string? Costs, string? Statuses, string? Folds, string? Readme)
{
    private enum Role
    {
        None,
        Runs,
        Features,
        Costs,
        Statuses,
        Folds,
    }

    public static ScenarioFiles In(string folder, Findings findings)
    {
        string[] files = List(folder);
        string? Named(string name) =>
            files.FirstOrDefault(file => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase));

        // Beside ASlib's runs, CSV files are the user's own business.
        string[] tables = Named("algorithm_runs.arff") is null
            ? [.. files.Where(file => Path.GetExtension(file).ToUpperInvariant() is ".CSV" or ".TSV")]
            : [];
        string? Find(Role role, string aslibName) => Named(aslibName) ?? Only(folder, role, tables);

        string runs = Find(Role.Runs, "algorithm_runs.arff") ?? throw NoRuns(folder, tables);
        foreach (string unused in tables.Where(table => RoleOf(table) == Role.None))
        {
            const string Remedy = "To use it, name it runs.csv, features.csv, feature_costs.csv or cv.csv.";
            findings.Warn(unused, null, "its name does not say what it holds, so it is ignored.", Remedy);
        }

        return new ScenarioFiles(
            runs,
            Named("description.txt"),
            Find(Role.Features, "feature_values.arff"),
            Find(Role.Costs, "feature_costs.arff"),
            Find(Role.Statuses, "feature_runstatus.arff"),
            Find(Role.Folds, "cv.arff"),
            Named("readme.txt"));
    }

    private static string[] List(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw File.Exists(folder)
                ? new InputException(folder, null, "this is a file, but a scenario is a folder.", "Name the folder.")
                : new InputException(folder, null, "there is no such folder.", "Check the path.");
        }

        try
        {
            // Office programs and macOS leave lock and resource files beside the real ones.
            return [.. FolderUpdate.CurrentFiles(folder).Where(file => Path.GetFileName(file)[0] is not ('.' or '~'))];
        }
        catch (UnauthorizedAccessException e)
        {
            throw new InputException(new Problem(folder, null, "it may not be read.", "Check its permissions."), e);
        }
    }

    private static string? Only(string folder, Role role, string[] tables)
    {
        string[] fitting = [.. tables.Where(table => RoleOf(table) == role)];
        if (fitting.Length > 1)
        {
            string names = Words.List([.. fitting.Select(file => Path.GetFileName(file))]);
            string cause = $"several files may hold the {role.ToString().ToLowerInvariant()}: {names}.";
            throw new InputException(folder, null, cause, "Keep one of them in the folder.");
        }

        return fitting.FirstOrDefault();
    }

    private static Role RoleOf(string table)
    {
        string name = Keyword.Of(Path.GetFileNameWithoutExtension(table));
        bool Has(params string[] parts) => parts.Any(part => name.Contains(part, StringComparison.Ordinal));
        return name switch
        {
            _ when name.StartsWith("algorithmfeature", StringComparison.Ordinal) => Role.None,
            _ when Has("feat") && Has("status") => Role.Statuses,
            _ when (Has("feat") && Has("cost", "time")) || name is "costs" or "cost" => Role.Costs,
            _ when Has("feat") => Role.Features,
            _ when Has("fold") || name is ['c', 'v', ..] or [.., 'c', 'v'] => Role.Folds,
            _ when Has("perf", "run", "time", "result", "score", "quality") && !Has("status") => Role.Runs,
            _ => Role.None,
        };
    }

    private static InputException NoRuns(string folder, string[] tables)
    {
        string found =
            tables.Length == 0 ? "" : $" among {Words.List([.. tables.Select(file => Path.GetFileName(file))])}";
        bool holdsScenarios = Directory.EnumerateDirectories(folder)
            .Any(inner => File.Exists(Path.Combine(inner, "algorithm_runs.arff")));
        string remedy = holdsScenarios
            ? "Name the folders within it, which are scenarios."
            : "A scenario needs algorithm_runs.arff, or a CSV file named like runs.csv or perf.csv.";
        return new InputException(folder, null, $"there is no table of runs{found}.", remedy);
    }
}
