using System.Globalization;
using Selector.Foundation;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>The table of all that is known about each run, for which ASlib's files have no columns.</summary>
internal static class RunDetails
{
    public const string FileName = "run_details.csv";

    public static void Write(Scenario scenario, Table<RunResult> runs, string folder)
    {
        string[] header =
            ["instance", "solver", "ending", "answer", "wall_seconds", "cpu_seconds", "peak_bytes", "detail"];
        IEnumerable<string[]> rows = scenario.Instances.Index().SelectMany(
            _ => scenario.Solvers.Index(),
            (instance, solver) => Row(instance.Item, solver.Item.Name, runs[instance.Index, solver.Index]));
        WholeFile.WriteText(Path.Combine(folder, FileName), CsvText.Format(rows.Prepend(header)));
    }

    private static string[] Row(string instance, string solver, RunResult run) =>
    [
        instance,
        solver,
        run.Ending.Word(),
        run.Answer.Word,
        run.WallSeconds.ToString("0.######", CultureInfo.InvariantCulture),
        run.CpuSeconds.ToString("0.######", CultureInfo.InvariantCulture),
        run.PeakBytes.ToString(CultureInfo.InvariantCulture),
        run.Detail ?? "",
    ];
}
