using Selector.Cnf;

namespace Selector.Features;

/// <summary>
/// A simplified formula with lazily built occurrence lists. The first step to use them bears the cost.
/// </summary>
internal sealed class IndexedFormula(Formula formula)
{
    private Occurrences? _occurrences;

    public Formula Formula => formula;

    public Occurrences Occurrences => _occurrences ??= new Occurrences(formula);
}

/// <summary>For each literal, as <see cref="Literal"/> numbers them, the clauses that hold it.</summary>
internal sealed class Occurrences
{
    private readonly int[] _starts;
    private readonly int[] _clauses;

    public Occurrences(Formula formula)
    {
        ReadOnlySpan<int> literals = formula.Literals;
        ReadOnlySpan<int> clauseStarts = formula.Starts;
        int[] ends = LargeArray.Zeroed<int>((2 * formula.VariableCount) + 1);
        foreach (int literal in literals)
        {
            ends[Literal.FromDimacs(literal)]++;
        }

        for (int literal = 1; literal < ends.Length; literal++)
        {
            ends[literal] += ends[literal - 1];
        }

        // Filling each list from its back turns its end into its start.
        int[] clauses = LargeArray.Uninitialised<int>(literals.Length);
        for (int clause = formula.ClauseCount - 1; clause >= 0; clause--)
        {
            foreach (int literal in literals[clauseStarts[clause]..clauseStarts[clause + 1]])
            {
                clauses[--ends[Literal.FromDimacs(literal)]] = clause;
            }
        }

        (_starts, _clauses) = (ends, clauses);
    }

    public int Count(int literal) => _starts[literal + 1] - _starts[literal];

    public ReadOnlySpan<int> Of(int literal) => _clauses.AsSpan(_starts[literal], Count(literal));

    /// <summary>The clauses that hold a variable, which is counted from 0, in either sign.</summary>
    public ReadOnlySpan<int> OfVariable(int variable)
    {
        int positive = Literal.Positive(variable);
        return _clauses.AsSpan(_starts[positive], _starts[positive + 2] - _starts[positive]);
    }
}
