using Selector.Foundation;
using Selector.Scenarios.Reading;
using Selector.Scenarios.Sheets;
using Selector.Scenarios.Writing;

namespace Selector.Scenarios;

/// <summary>
/// Reads a scenario from an ASlib folder or a folder of CSV files, and writes one as an ASlib folder.
/// </summary>
public static class ScenarioFolder
{
    /// <summary>
    /// Reads a scenario. Instances and solvers are sorted by name, so the order of rows changes nothing.
    /// </summary>
    /// <param name="path">The folder, or a table of runs alone.</param>
    /// <param name="options">What overrides or completes the files.</param>
    /// <param name="warn">Hears of everything that was handled, but may not be what the user meant.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">The first fault. <see cref="Inspect"/> lists them all.</exception>
    public static Scenario Read(
        string path,
        ScenarioOptions? options = null,
        Action<Problem>? warn = null,
        CancellationToken cancellation = default)
    {
        var diagnostics = new Diagnostics(cancellation);
        Scenario? scenario = ReadInto(diagnostics, path, options);
        diagnostics.Conclude(warn, " There are more faults: \"selector inspect\" lists them.");
        return scenario!;
    }

    /// <summary>
    /// Reads as much of a scenario as it can, and collects the faults instead of stopping at the first.
    /// </summary>
    public static ScenarioInspection Inspect(
        string path, ScenarioOptions? options = null, CancellationToken cancellation = default)
    {
        var diagnostics = new Diagnostics(cancellation) { IsInspection = true };
        return new ScenarioInspection(ReadInto(diagnostics, path, options), diagnostics);
    }

    /// <summary>
    /// Writes the ASlib files into a folder, which is created if need be. Other files in it are left alone. If the
    /// process dies meanwhile, <see cref="Read"/> finds either the old scenario or the new one.
    /// </summary>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static void Write(Scenario scenario, string path)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(path);
        FolderUpdate.Apply(path, AslibWriter.FilesOf(scenario));
    }

    /// <summary>Whether a file looks like a table of runs, by its name or by its first lines.</summary>
    public static bool IsTable(string path) => Containers.IsTable(path)
        || Containers.InnerName(path) is "algorithm_runs.arff"
        || (Path.GetExtension(path) is not (".toml" or ".pcs" or ".arff" or ".cnf") && CsvSheet.Begins(path));

    private static Scenario? ReadInto(Diagnostics diagnostics, string path, ScenarioOptions? options)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (options?.Cutoff is double cutoff && !(cutoff > 0 && double.IsFinite(cutoff)))
        {
            throw new ArgumentOutOfRangeException(nameof(options), "The cutoff must be a number above 0.");
        }

        return diagnostics.Attempt(() => ScenarioReader.Read(path, options ?? new(), diagnostics));
    }
}
