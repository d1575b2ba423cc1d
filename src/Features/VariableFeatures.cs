using Selector.Cnf;

namespace Selector.Features;

/// <summary>
/// The step KLB: how often each variable occurs, in which sign, in Horn clauses, and with how many others.
/// </summary>
internal static class VariableFeatures
{
    /// <summary>The step's values; null if the time runs out.</summary>
    public static double[]? Compute(IndexedFormula indexed, Deadline deadline)
    {
        (Formula formula, Occurrences occurrences) = (indexed.Formula, indexed.Occurrences);
        if (new VariableGraph(formula, occurrences).Degrees(deadline) is not { } degrees)
        {
            return null;
        }

        (int hornClauses, int[] hornCounts) = CountHorn(formula);
        (var counts, var imbalances, var horn) = (new CountTally(), new FractionTally(), new CountTally());
        for (int variable = 0; variable < formula.VariableCount; variable++)
        {
            int positive = occurrences.Count(Literal.Positive(variable));
            int negative = occurrences.Count(Literal.Not(Literal.Positive(variable)));
            counts.Add(positive + negative);
            imbalances.AddImbalance(positive, negative);
            horn.Add(hornCounts[variable]);
        }

        double clauses = formula.ClauseCount;
        (Summary imbalance, Summary degree) = (imbalances.Summarise(), degrees.Summarise(clauses));
        return
        [
            .. counts.Summarise(clauses).Features,
            imbalance.Mean, imbalance.Deviation, imbalance.Min, imbalance.Max, imbalance.Entropy,
            .. horn.Summarise(clauses).Features,
            hornClauses / clauses,
            degree.Mean, degree.Variation, degree.Min, degree.Max,
        ];
    }

    // The clauses with at most one positive literal, and for each variable how many of them hold it.
    private static (int Clauses, int[] ByVariable) CountHorn(Formula formula)
    {
        int clauses = 0;
        int[] byVariable = new int[formula.VariableCount];
        ReadOnlySpan<int> literals = formula.Literals;
        ReadOnlySpan<int> starts = formula.Starts;
        for (int c = 0; c < starts.Length - 1; c++)
        {
            ReadOnlySpan<int> clause = literals[starts[c]..starts[c + 1]];
            int isHorn = ClauseFeatures.CountPositive(clause) <= 1 ? 1 : 0;
            clauses += isHorn;
            foreach (int literal in clause)
            {
                byVariable[Literal.Variable(Literal.FromDimacs(literal))] += isHorn;
            }
        }

        return (clauses, byVariable);
    }
}
