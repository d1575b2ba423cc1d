using Selector.Scenarios;
using Selector.Scheduling.Optimal;

namespace Selector.Scheduling.Tests;

public class CheapestOrderTests
{
    private static readonly Window OneCore =
        Window.Of([.. Enumerable.Range(0, 4).Select(solver => new Solver($"s{solver}"))], new Budget(1, 1000));

    [Fact]
    public void A_solver_that_is_mostly_quick_goes_first_though_its_slice_is_long()
    {
        // With s1 first, 31 instances wait 50 s. With s0 first, one waits 950 s.
        var needed = new Table<double>(32, 2, (i, s) => (i, s) switch
        {
            ( < 30, 0) => 1,
            (30, 0) => 950,
            (31, 1) => 50,
            _ => double.PositiveInfinity,
        });
        Turn[] turns = [new(1, 50), new(0, 950)];

        Assert.Equal([0, 1], CheapestOrder.Of(turns, needed, OneCore).Select(turn => turn.Solver));
    }

    [Fact]
    public void No_order_of_the_turns_costs_less()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 30; trial++)
        {
            var needed = new Table<double>(25, 4, (_, _) => Math.Pow(1000, random.NextDouble()));
            Turn[] turns = [.. Enumerable.Range(0, 6).Select(i => new Turn(i % 4, Math.Pow(150, random.NextDouble())))];

            double least = Orders(turns).Where(KeepsEachSolversOrder).Min(order => CostOf(order, needed));

            Assert.Equal(least, CostOf(CheapestOrder.Of(turns, needed, OneCore), needed), tolerance: 1e-6);

            bool KeepsEachSolversOrder(Turn[] order) =>
                order.OrderBy(turn => turn.Solver).SequenceEqual(turns.OrderBy(turn => turn.Solver));
        }
    }

    private static IEnumerable<Turn[]> Orders(Turn[] turns) => turns.Length == 0
        ? [[]]
        : turns.SelectMany(first => Orders([.. turns.Except([first])]), (first, rest) => (Turn[])[first, .. rest]);

    private static double CostOf(IEnumerable<Turn> order, Table<double> needed)
    {
        List<Slice> slices = [];
        foreach (Turn turn in order)
        {
            slices.Add(new Slice($"{turn.Solver}", [0], slices.LastOrDefault()?.End ?? 0, turn.Seconds));
        }

        return Enumerable.Range(0, needed.Rows)
            .Sum(row => new Schedule(slices).TimeOfSuccess(solver => needed[row, solver[0] - '0']) ?? 0);
    }
}
