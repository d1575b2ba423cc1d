using Selector.Foundation;
using Selector.Selection.Storage;

namespace Selector.Selection;

/// <summary>
/// Chooses how many nearest instances to consult, by repeated subsampling as in 3S (Kadioglu et al., 2011).
/// </summary>
internal static class NeighbourCount
{
    private const int Repetitions = 12;
    private const int MostProbes = 600;
    private const double ValidationShare = 0.25;

    private static readonly int[] Candidates = [1, 2, 3, 5, 8, 12, 18, 27, 40, 60];

    public static Setting Setting => Setting.Count("k", 10_000);

    public static int Choose(LabelledFeatures training, int seed)
    {
        RankingLoss[] losses = [.. Candidates.Select(_ => new RankingLoss(training.Performance))];
        int[] probes = LabelledFeatures.Spread(training.Count, MostProbes);
        int[][] nearest =
        [
            .. probes.Select(probe => training.Nearest(training.Features.Row(probe), 2 * Candidates[^1])),
        ];
        for (int repetition = 0; repetition < Repetitions; repetition++)
        {
            var random = new SplitMix(seed, repetition);
            bool[] heldOut = [.. Enumerable.Range(0, training.Count).Select(_ => random.Fraction() < ValidationShare)];
            for (int i = 0; i < probes.Length; i++)
            {
                if (heldOut[probes[i]])
                {
                    Validate(probes[i], [.. nearest[i].Where(other => !heldOut[other])], training.Performance, losses);
                }
            }
        }

        return Candidates[Enumerable.Range(0, Candidates.Length).MinBy(i => losses[i].Value)];
    }

    public static int Read(DataReader reader)
    {
        int count = reader.Whole();
        DataReader.Require(count is > 0 and < 1 << 16, "the number of neighbours is out of range");
        return count;
    }

    private static void Validate(int instance, int[] nearest, PerformanceMatrix performance, RankingLoss[] losses)
    {
        var totals = new double[performance.Solvers];
        for (int candidate = 0, used = 0; candidate < Candidates.Length; candidate++)
        {
            for (; used < Math.Min(Candidates[candidate], nearest.Length); used++)
            {
                performance.AddCosts(nearest[used], totals);
            }

            losses[candidate].Add(instance, totals);
        }
    }
}
