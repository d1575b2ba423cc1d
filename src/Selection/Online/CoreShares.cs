using Selector.Foundation;

namespace Selector.Selection.Online;

/// <summary>What a solver can do with cores.</summary>
/// <param name="Threads">The cores that one run of it takes.</param>
/// <param name="Scales">Whether a multiple of those is of any use to it, for more threads or for more seeds.</param>
internal readonly record struct CoreDemand(int Threads, bool Scales);

/// <summary>Turns the solvers' fractional shares into whole cores.</summary>
internal static class CoreShares
{
    /// <summary>
    /// Shares the cores by largest remainder where they suffice for every solver, and otherwise draws the solvers that
    /// run. A core stays idle only if no solver can use it.
    /// </summary>
    /// <param name="probabilities">π, for each solver.</param>
    /// <param name="demands">What each solver can use.</param>
    /// <param name="cores">The cores to share.</param>
    /// <param name="random">The source of the draws.</param>
    /// <returns>The cores of each solver, a multiple of its threads.</returns>
    public static int[] Deal(
        IReadOnlyList<double> probabilities, IReadOnlyList<CoreDemand> demands, int cores, SplitMix random)
    {
        var shares = new int[demands.Count];
        int free = cores;

        bool Fits(int solver) => demands[solver].Threads <= free && (shares[solver] == 0 || demands[solver].Scales);

        void Give(int solver)
        {
            shares[solver] += demands[solver].Threads;
            free -= demands[solver].Threads;
        }

        IEnumerable<int> solvers = Enumerable.Range(0, shares.Length);
        if (demands.Sum(demand => demand.Threads) > cores)
        {
            foreach (int solver in DrawnOrder(probabilities, random).Where(Fits))
            {
                Give(solver);
            }
        }

        // Serving the largest unmet claim, again and again, hands out the whole parts first and then the remainders.
        while (solvers.Any(Fits))
        {
            Give(solvers.Where(Fits).MaxBy(solver => (probabilities[solver] * cores) - shares[solver]));
        }

        return shares;
    }

    // Sorting by exponential waiting times with rates π is drawing by π without replacement.
    private static int[] DrawnOrder(IReadOnlyList<double> probabilities, SplitMix random)
    {
        double[] waits = [.. probabilities.Select(rate => -Math.Log(1 - (double)random.Fraction()) / rate)];
        return [.. Enumerable.Range(0, waits.Length).OrderBy(solver => waits[solver])];
    }
}
