using Selector.Scenarios;
using Selector.Selection.Storage;

namespace Selector.Selection;

/// <summary>
/// What each solver cost on each training instance: its PAR10, or its quality, negated where more is better.
/// </summary>
internal sealed class PerformanceMatrix
{
    public PerformanceMatrix(Table<float> costs, double? cutoff)
    {
        (Costs, Cutoff) = (costs, cutoff);
        double[] totals = TotalCosts(Enumerable.Range(0, costs.Rows));
        BestFirst = [.. Enumerable.Range(0, costs.Columns).OrderBy(solver => totals[solver])];
    }

    /// <summary>Instances by solvers.</summary>
    public Table<float> Costs { get; }

    /// <summary>The cutoff; null where the costs are solution qualities.</summary>
    public double? Cutoff { get; }

    /// <summary>The solvers by their mean cost.</summary>
    public IReadOnlyList<int> BestFirst { get; }

    /// <summary>The <see cref="Scenario.Penalty"/>. Only training needs it, so a model does not store it.</summary>
    public double Penalty { get; private init; }

    public int Solvers => Costs.Columns;

    /// <summary>The factor that turns a score into a cost, of which less is better, and back.</summary>
    public static int SignOf(Objective objective) => objective == Objective.MaximiseQuality ? -1 : 1;

    /// <summary>
    /// PAR10, or the quality with its sign turned so that less is better. A failed run gets the worst.
    /// </summary>
    public static Table<double> CostsOf(Scenario scenario)
    {
        int sign = SignOf(scenario.Objective);
        double failure =
            scenario.Objective == Objective.RunningTime
                ? scenario.Penalty * scenario.Cutoff
                : scenario
                    .Runs.Cells.ToArray()
                    .Select(run => sign * run.Value)
                    .Where(double.IsFinite)
                    .DefaultIfEmpty()
                    .Max();
        return new Table<double>(scenario.Instances.Count, scenario.Solvers.Count, (instance, solver) =>
            scenario.IsSolved(instance, solver) ? sign * scenario.Runs[instance, solver].Value : failure);
    }

    public static PerformanceMatrix Of(Scenario scenario)
    {
        Table<double> costs = CostsOf(scenario);
        double? cutoff = scenario.Objective == Objective.RunningTime ? scenario.Cutoff : null;

        // A cost above the cutoff marks a failure, also under PAR1.
        float leastFailure = cutoff is double time ? MathF.BitIncrement((float)time) : float.MinValue;
        var rounded = new Table<float>(costs.Rows, costs.Columns, (row, column) => Math.Max(
            (float)Math.Clamp(costs[row, column], -1e30, 1e30),
            scenario.IsSolved(row, column) ? float.MinValue : leastFailure));
        return new PerformanceMatrix(rounded, cutoff) { Penalty = scenario.Penalty };
    }

    public static PerformanceMatrix Read(DataReader reader, int instances, int solvers)
    {
        double cutoff = reader.Value<double>();
        Table<float> costs = reader.Table<float>(instances, solvers);
        DataReader.Require(double.IsNaN(cutoff) || (cutoff > 0 && double.IsFinite(cutoff)), "the cutoff is not a time");
        foreach (float cost in costs.Cells)
        {
            DataReader.Require(float.IsFinite(cost) && (cost >= 0 || double.IsNaN(cutoff)), "a cost is not a number");
        }

        return new PerformanceMatrix(costs, double.IsNaN(cutoff) ? null : cutoff);
    }

    /// <summary>The solvers by score, the lowest first. Ties go by the mean cost.</summary>
    public int[] Rank(double[] scores) => [.. BestFirst.OrderBy(solver => scores[solver])];

    /// <summary>The solver with the least cost on an instance. Ties go by the mean cost.</summary>
    public int WinnerOn(int instance) => BestFirst.MinBy(solver => Costs[instance, solver]);

    public double[] TotalCosts(IEnumerable<int> instances)
    {
        var totals = new double[Solvers];
        foreach (int instance in instances)
        {
            AddCosts(instance, totals);
        }

        return totals;
    }

    public void AddCosts(int instance, Span<double> totals, double weight = 1)
    {
        ReadOnlySpan<float> costs = Costs.Row(instance);
        for (int solver = 0; solver < costs.Length; solver++)
        {
            totals[solver] += weight * costs[solver];
        }
    }

    /// <summary>
    /// The target for learning: log₁₀(cost + shortestShare · cutoff), or a quality's cost as it is. Times are
    /// heavy-tailed, and differences among very short ones are noise.
    /// </summary>
    public float Target(int instance, int solver, double shortestShare) => Cutoff is double cutoff
        ? (float)Math.Log10(Costs[instance, solver] + (cutoff * shortestShare))
        : Costs[instance, solver];

    public void Write(DataWriter writer)
    {
        writer.Value(Cutoff ?? double.NaN);
        writer.Table(Costs);
    }
}
