using Selector.Cnf;
using static Selector.Problems.QuickFeatures;

namespace Selector.Problems.Sat;

/// <summary>Features of single clauses, from an evenly spaced sample. MaxSAT has them too.</summary>
internal static class ClauseShapes
{
    private const int MostClauses = 20_000;
    private const int MostLiteralsOfAClause = 1000;
    private const int LongClause = 8;

    public static string[] Names { get; } =
    [
        "variables", "clauses", "clauses_per_variable", "length_mean", "length_variation", "length_max",
        "unit_share", "binary_share", "ternary_share", "long_share", "horn_share", "positive_clause_share",
        "negative_clause_share", "exclusion_share", "positive_literal_share", "span_mean",
    ];

    public static double[] Of(Formula formula)
    {
        (Moments lengths, Moments spans) = (new(), new());
        int[] byLength = new int[LongClause + 1];
        (int horn, int positive, int negative, int exclusions, long positives, long literals) = (0, 0, 0, 0, 0, 0);

        // An odd stride avoids aliasing with encodings, whose clause patterns mostly have an even period.
        for (int index = 0; index < formula.ClauseCount; index += (formula.ClauseCount / MostClauses) | 1)
        {
            ReadOnlySpan<int> clause = formula[index];
            lengths.Add(clause.Length);
            byLength[Math.Min(clause.Length, LongClause)]++;
            clause = clause[..Math.Min(clause.Length, MostLiteralsOfAClause)];
            (int own, int lowest, int highest) = (0, int.MaxValue, 0);
            foreach (int literal in clause)
            {
                own += literal > 0 ? 1 : 0;
                (lowest, highest) = (Math.Min(lowest, Math.Abs(literal)), Math.Max(highest, Math.Abs(literal)));
            }

            horn += own <= 1 ? 1 : 0;
            positive += own == clause.Length ? 1 : 0;
            negative += own == 0 ? 1 : 0;
            exclusions += own == 0 && clause.Length == 2 ? 1 : 0;
            (positives, literals) = (positives + own, literals + clause.Length);
            spans.Add(Share(Math.Max(0, highest - lowest), formula.VariableCount));
        }

        double count = lengths.Count;
        return
        [
            formula.VariableCount, formula.ClauseCount, Share(formula.ClauseCount, formula.VariableCount),
            lengths.Mean, lengths.Variation, lengths.Max,
            Share(byLength[1], count), Share(byLength[2], count), Share(byLength[3], count),
            Share(byLength[LongClause], count), Share(horn, count), Share(positive, count), Share(negative, count),
            Share(exclusions, count), Share(positives, literals), spans.Mean,
        ];
    }
}
