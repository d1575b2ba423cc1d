using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Scenarios.Reading;
using Selector.Scenarios.Writing;

namespace Selector.Scenarios;

/// <summary>What a program that adds to a scenario's folder needs to know, without reading the tables.</summary>
/// <param name="IsWrittenBySelector">Whether Selector wrote it, and so may write it again.</param>
/// <param name="SolveOverhead">Its <see cref="Scenario.SolveOverhead"/>.</param>
[Experimental(Seam.Id)]
public sealed record ScenarioHeader(bool IsWrittenBySelector, double? SolveOverhead)
{
    /// <summary>The table beside ASlib's files that has all that is known of each run.</summary>
    public const string DetailsFile = "run_details.csv";

    /// <summary>The table of the program that made each run.</summary>
    public const string ProgramsFile = "run_programs.csv";

    /// <summary>Null where the folder has no <c>description.txt</c>.</summary>
    /// <exception cref="InputException">That file cannot be read.</exception>
    public static ScenarioHeader? In(string folder) => Directory.Exists(folder)
        && FolderUpdate.CurrentFiles(folder).FirstOrDefault(file => Path.GetFileName(file) == "description.txt")
            is { } path
        && DescriptionReader.Read(path, new Diagnostics()) is var description
            ? new(description.IsWrittenBySelector, description.SolveOverhead)
            : null;
}
