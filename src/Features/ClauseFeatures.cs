using Selector.Cnf;

namespace Selector.Features;

/// <summary>The step Basic: how long the clauses are, and how their signs are balanced.</summary>
internal static class ClauseFeatures
{
    /// <summary>The step's values; null if the time runs out.</summary>
    public static double[]? Compute(Formula formula, Deadline deadline)
    {
        var imbalances = new FractionTally();
        var lengths = new CountTally();
        ReadOnlySpan<int> literals = formula.Literals;
        ReadOnlySpan<int> starts = formula.Starts;
        for (int c = 0; c < starts.Length - 1; c++)
        {
            ReadOnlySpan<int> clause = literals[starts[c]..starts[c + 1]];
            int positive = CountPositive(clause);
            imbalances.AddImbalance(positive, clause.Length - positive);
            lengths.Add(clause.Length);
            if (deadline.HasPassedAfter(clause.Length))
            {
                return null;
            }
        }

        (double variables, double clauses) = (formula.VariableCount, formula.ClauseCount);
        return
        [
            variables / clauses,
            .. imbalances.Summarise().Features,
            .. lengths.Summarise(variables).Features,
            lengths.AtMost(1) / clauses, lengths.AtMost(2) / clauses, lengths.AtMost(3) / clauses,
        ];
    }

    public static int CountPositive(ReadOnlySpan<int> clause)
    {
        int positive = clause.Length;
        foreach (int literal in clause)
        {
            positive += literal >> 31;
        }

        return positive;
    }
}
