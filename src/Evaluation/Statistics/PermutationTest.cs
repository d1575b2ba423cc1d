using Selector.Foundation;

namespace Selector.Evaluation.Statistics;

/// <summary>
/// The two-sided paired permutation test of a difference in means. If two methods were alike, swapping their scores on
/// any unit would change nothing, so each difference is as likely to have either sign.
/// </summary>
internal static class PermutationTest
{
    public const int Permutations = 10_000;

    // The sums of each block under all its choices of signs are tabulated, so that one look-up replaces eight
    // additions.
    private const int Block = 8;

    /// <summary>Exact where the units that differ are so few that all choices of signs can be tried.</summary>
    public static double PValue(IReadOnlyList<double> first, IReadOnlyList<double> second, int seed)
    {
        double[] differences = [.. first.Zip(second, (a, b) => a - b).Where(difference => difference != 0)];

        // A sum in another order may differ in its last digits, and must still count as a tie.
        double observed = Math.Abs(differences.Sum()) - (1e-12 * differences.Sum(Math.Abs));
        if (differences.Length <= Math.Log2(Permutations))
        {
            double[] all = SignedSums(differences);
            return (double)all.Count(sum => Math.Abs(sum) >= observed) / all.Length;
        }

        double[] sums = new double[Permutations];
        var random = new SplitMix(seed, stream: 1);
        foreach (double[] table in differences.Chunk(Block).Select(SignedSums))
        {
            for (int permutation = 0; permutation < sums.Length; permutation++)
            {
                sums[permutation] += table[random.Below(table.Length)];
            }
        }

        // The observed signs are one of the permutations, so the p-value is never 0 (Phipson and Smyth, 2010).
        return (sums.Count(sum => Math.Abs(sum) >= observed) + 1.0) / (Permutations + 1);
    }

    private static double[] SignedSums(double[] values)
    {
        double[] sums = new double[1 << values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            for (int signs = 0; signs < 1 << i; signs++)
            {
                sums[signs | (1 << i)] = sums[signs] - values[i];
                sums[signs] += values[i];
            }
        }

        return sums;
    }
}
