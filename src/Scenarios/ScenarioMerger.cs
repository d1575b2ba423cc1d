using Selector.Foundation;

namespace Selector.Scenarios;

/// <summary>Carries out <see cref="ScenarioJoin.Merge"/> for scenarios of running time.</summary>
internal sealed class ScenarioMerger
{
    private readonly IReadOnlyList<Scenario> _parts;
    private readonly double _cutoff;
    private readonly Solver[] _solvers;
    private readonly string[] _features;
    private readonly FeatureStep[] _steps;
    private readonly List<Row> _rows = [];
    private readonly Dictionary<string, Row> _byName = [];

    public ScenarioMerger(IReadOnlyList<Scenario> parts)
    {
        (_parts, _cutoff) = (parts, parts.Max(part => part.Cutoff));
        _solvers = [.. parts.SelectMany(part => part.Solvers).Distinct()];
        _features = [.. parts.SelectMany(part => part.Features).Distinct()];
        _steps =
        [
            .. parts.SelectMany(part => part.Steps).GroupBy(step => step.Name).Select(same => new FeatureStep(
                same.Key, [.. same.SelectMany(step => step.Provides).Distinct()], same.First().Requires)),
        ];
        if (_solvers.CountBy(solver => solver.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new InputException($"the scenarios give {Words.Quote(twice)} different threads.", "Rename one.");
        }

        if (parts.Where(part => part.Features.Count > 0).Select(part => part.Features.AsEnumerable()).ToList()
            is [_, _, ..] lists && !lists.Aggregate(Enumerable.Intersect).Any())
        {
            throw new InputException("the scenarios have no feature in common.", "Compute the same features for all.");
        }

        parts.ToList().ForEach(Add);
    }

    public Scenario Result => _parts[0] with
    {
        Name = string.Join('+', _parts.Select(part => part.Name).Distinct()),
        Cutoff = _cutoff,
        Instances = _rows.ConvertAll(row => row.Name),
        Solvers = _solvers,
        SeededSolvers = [.. _parts.SelectMany(part => part.SeededSolvers).Distinct()],
        Runs = ByRuns(cell => cell.Run.Status == RunStatus.Ok ? cell.Run : cell.Run with { Value = _cutoff }),
        LowerBounds = _rows.Exists(row => row.Cells.Any(cell => cell.Bound < _cutoff)) ? ByRuns(c => c.Bound) : null,
        Details = _parts.Any(part => part.Details is not null) ? ByRuns(cell => cell.Detail) : null,
        Features = _features,
        FeatureValues = new(_rows.Count, _features.Length, (row, feature) => _rows[row].Values[feature]),
        FeatureDefinition = _parts.Select(part => part.FeatureDefinition).FirstOrDefault(known => known is not null),
        SolveOverhead = _parts.Max(part => part.SolveOverhead),
        Steps = _steps,
        DefaultSteps = [.. _parts.SelectMany(part => part.DefaultSteps).Distinct()],
        StepCosts = new(_rows.Count, _steps.Length, (row, step) => _rows[row].Steps[step].Cost),
        StepStatuses = new(_rows.Count, _steps.Length, (row, step) => _rows[row].Steps[step].Status),
        Folds = _parts[0].Folds is { Columns: 1 } folds && folds.Cells.ToArray().Max() is var last
            ? new(_rows.Count, 1, (row, _) => row < folds.Rows ? folds[row, 0] : 1 + (row % Math.Max(2, last)))
            : null,
        Families = _parts.Any(part => part.Families is not null) ? _rows.ConvertAll(row => row.Family) : null,
    };

    private static int[] PlacesIn<T>(IReadOnlyList<T> own, T[] all) => Array.ConvertAll(all, own.ToList().IndexOf);

    private Table<T> ByRuns<T>(Func<Cell, T> value) =>
        new(_rows.Count, _solvers.Length, (row, solver) => value(_rows[row].Cells[solver]));

    private void Add(Scenario part)
    {
        (int[] solvers, int[] features) = (PlacesIn(part.Solvers, _solvers), PlacesIn(part.Features, _features));
        int[] steps = PlacesIn([.. part.Steps.Select(step => step.Name)], [.. _steps.Select(step => step.Name)]);
        foreach ((int i, string name) in part.Instances.Index())
        {
            Place(new Row(
                name,
                Array.ConvertAll(solvers, solver => solver < 0 ? Cell.Missing : CellOf(part, i, solver)),
                Array.ConvertAll(features, feature => feature < 0 ? double.NaN : part.FeatureValues[i, feature]),
                Array.ConvertAll(
                    steps, s => s < 0 ? (0, StepStatus.Unknown) : (part.StepCosts[i, s], part.StepStatuses[i, s])))
            {
                Family = part.Families?[i],
            });
        }
    }

    private Cell CellOf(Scenario part, int instance, int solver)
    {
        (Run run, RunDetail detail) = (part.Runs[instance, solver], part.Details?[instance, solver] ?? RunDetail.None);
        bool ranOut = !part.IsSolved(instance, solver)
            && (run.Status == RunStatus.Timeout || (run.Status == RunStatus.Ok && run.Value > part.Cutoff));
        double bound = part.IsUnknown(instance, solver) ? part.LowerBounds![instance, solver]
            : ranOut && part.Cutoff < _cutoff ? part.Cutoff
            : double.NaN;
        return new Cell(ranOut ? run with { Status = RunStatus.Timeout } : run, bound, detail);
    }

    private void Place(Row row)
    {
        for (int number = 1; ; number++)
        {
            string name = number == 1 ? row.Name : $"{row.Name} ({Words.Number(number)})";
            if (!_byName.TryGetValue(name, out Row? known))
            {
                _rows.Add(_byName[name] = row with { Name = name });
                return;
            }

            if (known.Values.Zip(row.Values).All(pair => !(pair.First < pair.Second || pair.First > pair.Second)))
            {
                known.Absorb(row);
                return;
            }
        }
    }

    private readonly record struct Cell(Run Run, double Bound, RunDetail Detail)
    {
        public static Cell Missing => new(Run.NeverMade, 0, RunDetail.None);

        /// <summary>Ranks duplicate runs: a success, then a failure, then capped runs by their bound.</summary>
        public (int, double) Knowledge =>
            Run.Status == RunStatus.Ok ? (2, 0) : double.IsNaN(Bound) ? (1, 0) : (0, Bound);
    }

    private sealed record Row(string Name, Cell[] Cells, double[] Values, (double Cost, StepStatus Status)[] Steps)
    {
        public Family? Family { get; set; }

        public void Absorb(Row other)
        {
            for (int i = 0; i < Cells.Length; i++)
            {
                Cells[i] = other.Cells[i].Knowledge.CompareTo(Cells[i].Knowledge) > 0 ? other.Cells[i] : Cells[i];
            }

            for (int i = 0; i < Values.Length; i++)
            {
                Values[i] = double.IsNaN(Values[i]) ? other.Values[i] : Values[i];
            }

            for (int i = 0; i < Steps.Length; i++)
            {
                bool tellsMore = (Steps[i].Status, other.Steps[i].Status)
                    is (StepStatus.Unknown, not StepStatus.Unknown) or (not StepStatus.Ok, StepStatus.Ok);
                Steps[i] = tellsMore ? other.Steps[i] : Steps[i];
            }

            Family ??= other.Family;
        }
    }
}
