using Selector.Scenarios;

namespace Selector.Configuration.Search;

/// <summary>
/// Lays a run out as a row for the forest: for each solver its threads and parameters, and then the instance.
/// </summary>
internal sealed class RunEncoder(IReadOnlyList<Tunable> solvers, Table<float> features)
{
    private const float NotChosen = -1;

    private readonly int _settingColumns = solvers.Sum(ColumnsOf);

    public int Columns => _settingColumns + 1 + Math.Max(1, features.Columns);

    public void Describe(Setting setting, Span<float> row)
    {
        row[.._settingColumns].Fill(NotChosen);
        int first = solvers.TakeWhile(solver => solver != setting.Solver).Sum(ColumnsOf);
        row[first] = setting.Threads;
        setting.Solver.Space.Encode(setting.Point, row[(first + 1)..]);
    }

    public void Describe(int instance, double hardness, Span<float> row)
    {
        row[_settingColumns] = (float)hardness;

        // Without features, its number still lets the trees tell one instance from another.
        row[^1] = instance;
        features.Row(instance).CopyTo(row[(_settingColumns + 1)..]);
    }

    private static int ColumnsOf(Tunable solver) => 1 + solver.Space.Columns;
}
