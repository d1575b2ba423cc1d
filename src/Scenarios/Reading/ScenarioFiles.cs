using Selector.Foundation;
using Selector.Scenarios.Sheets;
using Selector.Scenarios.Writing;

namespace Selector.Scenarios.Reading;

/// <summary>Which file of a folder holds what. A part that the folder lacks is null.</summary>
internal sealed record ScenarioFiles(
    string? Runs, string? Description, string? Features, string? Costs, string? Statuses, string? Folds, string? Readme)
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

    /// <summary>What <c>collect</c> knows beyond ASlib's files.</summary>
    public string? Details { get; private init; }

    /// <summary>The program that made each run.</summary>
    public string? Programs { get; private init; }

    /// <summary>The capped and missing runs.</summary>
    public string? Bounds { get; private init; }

    /// <summary>The user's table of families.</summary>
    public string? Families { get; private init; }

    /// <summary>The user's table of splits.</summary>
    public string? Splits { get; private init; }

    /// <summary>The files of a folder, or the one table that is named in its place.</summary>
    public static ScenarioFiles In(string folder, ScenarioOptions options, Diagnostics diagnostics)
    {
        string? Given(string? path) =>
            path is not null && !Path.Exists(path) && Path.Join(folder, path) is var own && File.Exists(own)
                ? own
                : path;

        (string? families, string? splits) = (Given(options.Families), Given(options.Splits));
        string[] given = [.. new[] { families, splits }.OfType<string>().Where(File.Exists).Select(Path.GetFullPath)];
        ScenarioFiles found = Directory.Exists(folder) ? InFolder(folder, given, options.MayLackRuns, diagnostics)
            : File.Exists(folder) ? new ScenarioFiles(folder, null, null, null, null, null, null)
            : throw new InputException(folder, null, "there is no such folder or table.", "Check the path.");
        return found with { Families = families, Splits = splits };
    }

    private static ScenarioFiles InFolder(string folder, string[] given, bool mayLackRuns, Diagnostics diagnostics)
    {
        string[] files = Array.FindAll(List(folder), file => !given.Contains(Path.GetFullPath(file)));
        string? Named(string name) => files.OrderBy(file => file.Length).FirstOrDefault(file =>
            Containers.InnerName(file).Equals(name, StringComparison.OrdinalIgnoreCase));

        // In an ASlib folder, CSV files are not searched for runs, features or folds.
        string[] tables = Named("algorithm_runs.arff") is null ? Array.FindAll(files, Containers.IsTable) : [];
        string? Find(Role role, string aslibName) => Named(aslibName) ?? Only(folder, role, tables);

        string[] unnamed = Array.FindAll(tables, table => RoleOf(table) == Role.None);
        string? runs = Find(Role.Runs, "algorithm_runs.arff") ?? (tables is [_] ? unnamed.FirstOrDefault() : null);
        if (runs is null && !(mayLackRuns && Find(Role.Features, "feature_values.arff") is not null))
        {
            throw NoRuns(folder, tables);
        }

        Array.ForEach(Array.FindAll(unnamed, table => table != runs), unused => WarnOfUnused(unused, diagnostics));
        return new ScenarioFiles(
            runs,
            Named("description.txt"),
            Find(Role.Features, "feature_values.arff"),
            Find(Role.Costs, "feature_costs.arff"),
            Find(Role.Statuses, "feature_runstatus.arff"),
            Find(Role.Folds, "cv.arff"),
            Named("readme.txt"))
        {
            Details = tables.Length == 0 ? Named(ScenarioHeader.DetailsFile) : null,
            Programs = tables.Length == 0 ? Named(ScenarioHeader.ProgramsFile) : null,
            Bounds = tables.Length == 0 ? Named(BoundReader.FileName) : null,
        };
    }

    private static void WarnOfUnused(string table, Diagnostics diagnostics)
    {
        string name = Keyword.Of(Path.GetFileName(table));
        string? setting = name.Contains("famil", StringComparison.Ordinal) ? "families"
            : name.Contains("split", StringComparison.Ordinal) ? "splits"
            : null;
        if (setting is null)
        {
            const string Remedy = "To use it, name it runs.csv, features.csv, feature_costs.csv or cv.csv.";
            diagnostics.Warn(table, null, "its name does not say what it holds, so it is ignored.", Remedy);
        }
        else if (diagnostics.IsInspection)
        {
            diagnostics.Warn(table, null, $"a table of {setting} is used only where it is named.", null, setting);
        }
    }

    private static string[] List(string folder)
    {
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
        // A workbook or a packed copy beside a plain table is mostly its source.
        string[] fitting = [.. tables.Where(table => RoleOf(table) == role)];
        string[] plain =
            Array.FindAll(fitting, table => Path.GetExtension(table).ToUpperInvariant() is ".CSV" or ".TSV");
        fitting = plain.Length > 0 ? plain : fitting;
        if (fitting.Length > 1)
        {
            string names = Words.List([.. fitting.Select(file => Path.GetFileName(file))]);
            string cause = $"several files may hold the {role.ToString().ToLowerInvariant()}: {names}.";
            throw new InputException(folder, null, cause, "Keep one of them in the folder, or name it directly.");
        }

        return fitting.FirstOrDefault();
    }

    private static Role RoleOf(string table)
    {
        string name = Keyword.Of(Path.GetFileNameWithoutExtension(Containers.InnerName(table)));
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
