using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>The runs of a scenario as a full table.</summary>
internal sealed record RunTable(string[] Instances, Solver[] Solvers, Table<Run> Runs, string Measure)
{
    /// <inheritdoc cref="Scenario.LowerBounds"/>
    public Table<double>? LowerBounds { get; init; }

    /// <summary>Other names by which further tables may know an instance.</summary>
    public Dictionary<string, string> Aliases { get; init; } = [];

    /// <summary>The runs that contradict the known right answer.</summary>
    public IReadOnlySet<(string Instance, string Solver)> Wrong { get; init; } = new HashSet<(string, string)>();
}

/// <summary>
/// Gathers runs in any order, any number for an instance and a solver, into a table with one for each.
/// </summary>
internal sealed class RunTally(Sheet sheet, Objective objective, double cutoff, Diagnostics diagnostics)
{
    private readonly Dictionary<string, int> _instances = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _solvers = new(StringComparer.Ordinal);
    private readonly List<Entry> _runs = [];
    private readonly HashSet<(string Instance, string Solver)> _wrong = [];

    public bool HasRepeats => _runs.DistinctBy(run => (run.Instance, run.Solver)).Count() < _runs.Count;

    /// <summary>Adds the run in a row's cells. If they are absent, the instance and the solver still exist.</summary>
    public void Add(Row row, string solver, RunCells cells, bool isAbsent)
    {
        string instance = row[sheet.InstanceColumn];
        _ = cells.IsWrong(row) && _wrong.Add((instance, solver));
        (int i, int s) = (NumberOf(instance, _instances), NumberOf(solver, _solvers));
        if (!isAbsent)
        {
            _runs.Add(new Entry(i, s, cells.Read(row), cells.LowerBoundIn(row)));
        }
    }

    public RunTable Finish(IReadOnlyList<Solver> described, string measure)
    {
        if (_runs.Count == 0)
        {
            throw new InputException(sheet.File, null, "it holds no runs.", "Add rows below the header.");
        }

        Dictionary<string, Solver> known = described.ToDictionary(solver => solver.Name, StringComparer.Ordinal);
        foreach (string solver in known.Keys)
        {
            NumberOf(solver, _solvers);
        }

        CheckSize();
        string[] instances = Sort(_instances, out int[] rowOf);
        string[] solvers = Sort(_solvers, out int[] columnOf);
        int CellOf(int instance, int solver) => (rowOf[instance] * solvers.Length) + columnOf[solver];
        Table<Run> table = Fill(instances, solvers, CellOf);
        if (_wrong.Count > 0)
        {
            string names = Words.List([.. _wrong.Select(run => run.Solver).Distinct().Order(StringComparer.Ordinal)]);
            string cause = $"the answer contradicts the expected one in {Words.Count(_wrong.Count, "run")} of {names}; "
                + "such a run counts as unsolved.";
            diagnostics.Warn(sheet.File, null, cause);
        }

        Solver[] all = [.. solvers.Select(name => known.GetValueOrDefault(name) ?? new Solver(name))];
        return new RunTable(instances, all, table, measure) { Wrong = _wrong, LowerBounds = Bounds(table, CellOf) };
    }

    /// <summary>
    /// The lower bounds: 0 for a missing run. Repeated runs get their highest bound, or NaN if any of them was not
    /// capped.
    /// </summary>
    private Table<double>? Bounds(Table<Run> table, Func<int, int, int> cellOf)
    {
        var bounds = new double[table.Cells.Length];
        _runs.ForEach(run => bounds[cellOf(run.Instance, run.Solver)] =
            Math.Max(bounds[cellOf(run.Instance, run.Solver)], run.LowerBound));
        return objective == Objective.RunningTime && Array.Exists(bounds, bound => bound < cutoff)
            ? new Table<double>(table.Rows, table.Columns, bounds)
            : null;
    }

    private void CheckSize()
    {
        if (_solvers.Count > ScenarioLimits.Solvers)
        {
            string cause =
                $"it has {Words.Count(_solvers.Count, "solver")}; the limit is {Words.Number(ScenarioLimits.Solvers)}.";
            throw new InputException(sheet.File, null, cause, "Check that solvers and instances are not swapped.");
        }

        sheet.CheckSize(_instances.Count, _solvers.Count, "solver");
    }

    private Table<Run> Fill(string[] instances, string[] solvers, Func<int, int, int> cellOf)
    {
        Run[] cells = [.. Enumerable.Repeat(Run.NeverMade, instances.Length * solvers.Length)];
        bool[] filled = new bool[cells.Length];
        Dictionary<int, List<Run>> repeated = [];
        foreach ((int instance, int solver, Run run, _) in _runs)
        {
            int cell = cellOf(instance, solver);
            if (filled[cell])
            {
                repeated.TryAdd(cell, [cells[cell]]);
                repeated[cell].Add(run);
            }

            (cells[cell], filled[cell]) = (run, true);
        }

        int missing = filled.AsSpan().Count(false);
        foreach ((int cell, List<Run> runs) in repeated)
        {
            cells[cell] = Median(runs);
        }

        string Pair(int cell) =>
            $"{Words.Quote(solvers[cell % solvers.Length])} on {Words.Quote(instances[cell / solvers.Length])}";
        if (missing > 0)
        {
            string cause = $"{Words.Number(missing)} of {Words.Count(cells.Length, "run")} missing, "
                + $"such as {Pair(Array.IndexOf(filled, false))}; a missing run counts as unsolved"
                + (objective == Objective.RunningTime ? " in scores, and as unknown in training." : ".");
            diagnostics.Warn(sheet.File, null, cause);
        }

        if (repeated.Count > 0)
        {
            string cause = $"runs are repeated for {Words.Count(repeated.Count, "pair")} of instance and solver, "
                + $"such as {Pair(repeated.Keys.Min())}; the median run stands for each.";
            diagnostics.Warn(sheet.File, null, cause);
        }

        return new Table<Run>(instances.Length, solvers.Length, cells);
    }

    /// <summary>The middle run from best to worst. A mean would let one timeout or one lucky seed decide.</summary>
    private Run Median(List<Run> runs)
    {
        Run[] sorted = [.. runs.OrderBy(run => (Badness(run), run.Status, run.Value))];
        (Run better, Run worse) = (sorted[(sorted.Length - 1) / 2], sorted[sorted.Length / 2]);
        return double.IsFinite(Badness(worse)) ? worse with { Value = (better.Value / 2) + (worse.Value / 2) } : worse;
    }

    private double Badness(Run run) => objective switch
    {
        _ when run.Status != RunStatus.Ok || double.IsNaN(run.Value) => double.PositiveInfinity,
        Objective.RunningTime when run.Value > cutoff => double.PositiveInfinity,
        Objective.MaximiseQuality => -run.Value,
        _ => run.Value,
    };

    private static int NumberOf(string name, Dictionary<string, int> numbers) =>
        numbers.TryGetValue(name, out int number) ? number : numbers[name] = numbers.Count;

    private static string[] Sort(Dictionary<string, int> numbers, out int[] placeOf)
    {
        string[] sorted =
            [.. numbers.Keys.Order(StringComparer.OrdinalIgnoreCase).ThenBy(n => n, StringComparer.Ordinal)];
        placeOf = [.. sorted.Index().OrderBy(name => numbers[name.Item]).Select(name => name.Index)];
        return sorted;
    }

    private readonly record struct Entry(int Instance, int Solver, Run Run, double LowerBound);
}
