using Selector.Foundation;
using Selector.Scenarios.Reading;
using Selector.Scenarios.Writing;

namespace Selector.Scenarios;

/// <summary>What a folder holds, and all that is wrong with it.</summary>
/// <param name="Scenario">What could be read, without the faulty rows; null where the runs could not be read.</param>
/// <param name="Errors">The faults for which <see cref="ScenarioFolder.Read"/> refuses the folder.</param>
/// <param name="Warnings">What is handled, but may not be what the user meant.</param>
public sealed record ScenarioInspection(
    Scenario? Scenario, IReadOnlyList<Problem> Errors, IReadOnlyList<Problem> Warnings);

/// <summary>
/// Reads a scenario from an ASlib folder or a folder of CSV files, and writes one as an ASlib folder.
/// </summary>
public static class ScenarioFolder
{
    /// <summary>
    /// Reads a scenario. Instances and solvers are sorted by name, so the order of rows changes nothing.
    /// </summary>
    /// <param name="path">The folder.</param>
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
        ScenarioInspection inspection = Inspect(path, options, cancellation);
        if (inspection.Errors is [Problem first, ..])
        {
            string more = inspection.Errors.Count > 1 ? " There are more faults: \"selector inspect\" lists them." : "";
            throw new InputException(first with { Remedy = first.Remedy + more });
        }

        foreach (Problem warning in inspection.Warnings)
        {
            warn?.Invoke(warning);
        }

        return inspection.Scenario!;
    }

    /// <summary>
    /// Reads as much of a scenario as it can, and collects the faults instead of stopping at the first.
    /// </summary>
    public static ScenarioInspection Inspect(
        string path, ScenarioOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (options?.Cutoff is double cutoff && !(cutoff > 0 && double.IsFinite(cutoff)))
        {
            throw new ArgumentOutOfRangeException(nameof(options), "The cutoff must be a number above 0.");
        }

        var findings = new Findings(cancellation);
        Scenario? scenario = findings.Attempt(() => ScenarioReader.Read(path, options ?? new(), findings));
        return new ScenarioInspection(scenario, findings.Errors, findings.Warnings);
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
}
