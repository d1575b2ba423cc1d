using System.Globalization;
using Selector.Foundation;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Scenarios.Reading;

namespace Selector.Solving.Collecting;

/// <summary>The tables of all that is known about each run, for which ASlib's files have no columns.</summary>
internal static class RunDetails
{
    public const string FileName = DetailReader.FileName;

    public static void Write(Scenario scenario, Table<RunResult> runs, string folder)
    {
        var made = (
            from instance in scenario.Instances.Index()
            from solver in scenario.Solvers.Index()
            let run = runs[instance.Index, solver.Index]
            where run is not { Ending: Ending.Stopped, WallSeconds: 0 }
            let program = scenario.Details![instance.Index, solver.Index].Program
            select (Instance: instance.Item, Solver: solver.Item.Name, Result: run, Program: program)).ToList();
        WriteTable(
            FileName,
            ["instance", "solver", "ending", "answer", "wall_seconds", "cpu_seconds", "peak_bytes", "detail"],
            made.Select(run => Row(run.Instance, run.Solver, run.Result)));
        WriteTable(
            DetailReader.ProgramsFileName,
            ["instance", "solver", "program"],
            made.Where(run => run.Program is not null).Select(run => new[] { run.Instance, run.Solver, run.Program! }));

        void WriteTable(string name, string[] header, IEnumerable<string[]> rows) =>
            WholeFile.WriteText(Path.Combine(folder, name), CsvText.Format(rows.Prepend(header)));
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
