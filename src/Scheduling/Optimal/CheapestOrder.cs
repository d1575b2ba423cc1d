using System.Numerics;
using Selector.Scenarios;

namespace Selector.Scheduling.Optimal;

/// <summary>
/// The order of some turns on one core in which the instances take the least time in all. What a turn costs depends on
/// which turns came before it, and not on their order, so this is dynamic programming over sets (Held and Karp, 1962).
/// It is exact for seven solvers with two turns each. Beyond that it is a beam search.
/// </summary>
internal static class CheapestOrder
{
    // Divided by the square of the number of solvers, this is the width of the beam.
    private const int Work = 20_000;

    /// <param name="turns">Those of one solver keep their order, and so do others where it makes no difference.</param>
    /// <param name="needed">Instances by solvers: the seconds needed.</param>
    /// <param name="window">Gives the threads, by which a turn's time is multiplied.</param>
    public static List<Turn> Of(IReadOnlyList<Turn> turns, Table<double> needed, Window window)
    {
        Step[] steps = [.. turns.Select((_, place) => Step.Of(turns, place))];
        bool IsSolved(int row) => steps.Any(step => needed[row, step.Solver] <= step.Until);
        int[] solvable = [.. Enumerable.Range(0, needed.Rows).Where(IsSolved)];
        int solvers = turns.DistinctBy(turn => turn.Solver).Count();
        Prefix[] beam = [new(BigInteger.Zero, [], Cost: 0, solvable, Solved: 0)];
        for (int length = 1; length <= turns.Count; length++)
        {
            beam =
            [
                .. beam.SelectMany(prefix => steps.Where(prefix.Allows), Extended)
                    .GroupBy(prefix => prefix.Set, (_, alike) => alike.MinBy(prefix => prefix.Cost)!)
                    .Index()
                    .OrderBy(prefix => prefix.Item.Cost / prefix.Item.Solved)
                    .Take(1 + (Work / (solvers * solvers)))
                    .OrderBy(prefix => prefix.Index)
                    .Select(prefix => WithoutSolved(prefix.Item)),
            ];
        }

        return [.. beam[0].Steps.Select(step => turns[step.Place])];

        Prefix Extended(Prefix prefix, Step step)
        {
            (double seconds, int solved) = (0, 0);
            foreach (int row in prefix.Open)
            {
                seconds += Math.Min(needed[row, step.Solver], step.Until) - step.From;
                solved += needed[row, step.Solver] <= step.Until ? 1 : 0;
            }

            double cost = prefix.Cost + (seconds * window.Threads(step.Solver));
            return new(prefix.Set | step.Bit, [.. prefix.Steps, step], cost, prefix.Open, prefix.Solved + solved);
        }

        Prefix WithoutSolved(Prefix prefix) => prefix with
        {
            Open = Array.FindAll(prefix.Open, row => needed[row, prefix.Steps[^1].Solver] > prefix.Steps[^1].Until),
        };
    }

    /// <summary>
    /// A turn, with how far its solver has got before and after it, and the set of its earlier turns.
    /// </summary>
    private sealed record Step(int Place, int Solver, double From, double Until, BigInteger Earlier)
    {
        public BigInteger Bit { get; } = BigInteger.One << Place;

        public static Step Of(IReadOnlyList<Turn> turns, int place)
        {
            (int solver, double seconds) = turns[place];
            int[] earlier = [.. Enumerable.Range(0, place).Where(other => turns[other].Solver == solver)];
            double from = earlier.Sum(other => turns[other].Seconds);
            BigInteger set = earlier.Aggregate(BigInteger.Zero, (bits, other) => bits | (BigInteger.One << other));
            return new Step(place, solver, from, from + seconds, set);
        }
    }

    /// <summary>The first turns of an order, the time that the instances spend in them, and those left open.</summary>
    private sealed record Prefix(BigInteger Set, Step[] Steps, double Cost, int[] Open, int Solved)
    {
        public bool Allows(Step step) => (Set & (step.Earlier | step.Bit)) == step.Earlier;
    }
}
