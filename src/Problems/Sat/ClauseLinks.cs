using System.Numerics;
using Selector.Cnf;
using static Selector.Problems.QuickFeatures;

namespace Selector.Problems.Sat;

/// <summary>
/// Features of how clauses share variables: the variables' degrees, and the clauses that encode parities and gates.
/// A large formula is judged by its first clauses. MaxSAT has them too.
/// </summary>
internal static class ClauseLinks
{
    private const int MostLiterals = 400_000;

    // Higher variables share the counters of lower ones.
    private const int MostCounters = 1 << 20;

    public static string[] Names { get; } =
    [
        "degree_mean", "degree_variation", "degree_peak", "imbalance_mean", "imbalance_deviation", "pure_share",
        "parity_share", "gate_share",
    ];

    public static double[] Of(Formula formula)
    {
        int clauses = formula.Starts.BinarySearch(MostLiterals) is var place && place >= 0 ? place : ~place - 1;
        (Moments degrees, Moments imbalances, int pure) = Degrees(formula, clauses);
        (int parities, int gates) = Encodings(formula, clauses);
        return
        [
            degrees.Mean, degrees.Variation, Share(degrees.Max, degrees.Mean), imbalances.Mean, imbalances.Deviation,
            Share(pure, degrees.Count), Share(parities, clauses), Share(gates, clauses),
        ];
    }

    private static (Moments Degrees, Moments Imbalances, int Pure) Degrees(Formula formula, int clauses)
    {
        int[] counts = new int[2 * Math.Min(formula.VariableCount + 1, MostCounters)];
        foreach (int literal in formula.Literals[..formula.Starts[clauses]])
        {
            counts[(2 * (Math.Abs(literal) % MostCounters)) + (literal < 0 ? 1 : 0)]++;
        }

        (Moments degrees, Moments imbalances, int pure) = (new(), new(), 0);
        for (int i = 0; i < counts.Length; i += 2)
        {
            if (counts[i] + counts[i + 1] is > 0 and int degree)
            {
                degrees.Add(degree);
                imbalances.Add(Share(Math.Abs(counts[i] - counts[i + 1]), degree));
                pure += counts[i] == 0 || counts[i + 1] == 0 ? 1 : 0;
            }
        }

        return (degrees, imbalances, pure);
    }

    /// <summary>
    /// A parity's clauses all have the same variables. A gate's long clause has a literal that excludes each of the
    /// others through a binary clause. Sets are known by the sum of their members' hashes.
    /// </summary>
    private static (int Parities, int Gates) Encodings(Formula formula, int clauses)
    {
        ulong[] seen = new ulong[BitOperations.RoundUpToPowerOf2((uint)(2 * clauses) + 1)];
        (int parities, int gates) = (0, 0);
        for (int index = 0; index < clauses; index++)
        {
            ReadOnlySpan<int> clause = formula[index];
            ulong key = 0;
            foreach (int literal in clause)
            {
                key += Hash(clause.Length == 2 ? literal : Math.Abs(literal));
            }

            ref ulong slot = ref SlotOf(seen, key);
            parities += clause.Length > 2 && slot == key ? 1 : 0;
            slot = key;
        }

        for (int index = 0; index < clauses; index++)
        {
            gates += formula[index] is { Length: > 2 and <= 16 } clause && IsGate(clause, seen) ? 1 : 0;
        }

        return (parities, gates);
    }

    private static bool IsGate(ReadOnlySpan<int> clause, ulong[] seen)
    {
        foreach (int output in clause)
        {
            int input = 0;
            while (input < clause.Length
                && (clause[input] == output || SlotOf(seen, Hash(-output) + Hash(-clause[input])) != 0))
            {
                input++;
            }

            if (input == clause.Length)
            {
                return true;
            }
        }

        return false;
    }

    // Open addressing in a table that is at most half full.
    private static ref ulong SlotOf(ulong[] table, ulong key)
    {
        int slot = (int)(key >> 33) & (table.Length - 1);
        while (table[slot] != 0 && table[slot] != key)
        {
            slot = (slot + 1) & (table.Length - 1);
        }

        return ref table[slot];
    }

    private static ulong Hash(int literal)
    {
        ulong mixed = (uint)literal * 0x9E3779B97F4A7C15;
        return (mixed ^ (mixed >> 32)) * 0xBF58476D1CE4E5B9;
    }
}
