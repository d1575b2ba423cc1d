using System.Globalization;
using Selector.Foundation;
using Selector.Problems;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>The tables of all that is known about each run, for which ASlib's files have no columns.</summary>
internal static class RunDetails
{
    public const string FileName = ScenarioHeader.DetailsFile;

    private static readonly string[] Header =
    [
        "instance", "solver", "ending", "answer", "wall_seconds", "cpu_seconds", "peak_bytes", "detail",
        "objective", "bound", "sense", "checked",
    ];

    public static void Write(Scenario scenario, Table<RunResult> runs, string folder)
    {
        var made = (
            from instance in scenario.Instances.Index()
            from solver in scenario.Solvers.Index()
            let run = runs[instance.Index, solver.Index]
            where run is not { Ending: Ending.Stopped, WallSeconds: 0 }
            let program = scenario.Details![instance.Index, solver.Index].Program
            select (Instance: instance.Item, Solver: solver.Item.Name, Result: run, Program: program)).ToList();
        // The last four columns are left out where no answer holds more than its kind, as in SAT.
        int columns = made.Exists(run => run.Result.Answer != new Answer(run.Result.Answer.Kind)) ? Header.Length : 8;
        WriteTable(
            FileName, Header[..columns], made.Select(run => Row(run.Instance, run.Solver, run.Result)[..columns]));
        WriteTable(
            ScenarioHeader.ProgramsFile,
            ["instance", "solver", "program", "memory_guard"],
            made.Where(run => run.Program is not null)
                .Select(run => new[] { run.Instance, run.Solver, run.Program!, run.Result.MemoryGuard ?? "" }));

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
        run.Answer.Objective is { } objective ? Words.Exact(objective) : "",
        run.Answer.Bound is { } bound ? Words.Exact(bound) : "",
        run.Answer.Sense == Sense.None ? "" : run.Answer.Sense.ToString().ToLowerInvariant(),
        run.Answer.IsChecked ? "true" : "false",
    ];
}
