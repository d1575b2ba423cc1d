using Selector.Solvers.Memory;

namespace Selector.Solvers.LocalSearch;

/// <summary>Clauses and their occurrence lists, flat and read-only, so that many walks can share them.</summary>
internal sealed unsafe class WalkFormula
{
    private readonly int* _literals;
    private readonly int* _clauseStarts;
    private readonly int* _occurrences;
    private readonly int* _occurrenceStarts;

    /// <summary>Takes over the literals of all clauses, and where each clause starts and the last one ends.</summary>
    public WalkFormula(int variables, Buffer<int> literals, Buffer<int> starts, Pool pool)
    {
        Variables = variables;
        Clauses = starts.Count - 1;
        MeanLength = (double)literals.Count / Math.Max(1, Clauses);
        _literals = literals.Items;
        _clauseStarts = starts.Items;
        _occurrences = pool.TakeUncleared<int>(literals.Count);
        _occurrenceStarts = pool.Take<int>((2L * variables) + 1);
        foreach (int literal in literals.Span)
        {
            _occurrenceStarts[literal]++;
        }

        for (int literal = 1; literal <= 2 * variables; literal++)
        {
            _occurrenceStarts[literal] += _occurrenceStarts[literal - 1];
        }

        for (int clause = Clauses - 1; clause >= 0; clause--)
        {
            LongestClause = Math.Max(LongestClause, LiteralsOf(clause).Length);
            foreach (int literal in LiteralsOf(clause))
            {
                _occurrences[--_occurrenceStarts[literal]] = clause;
            }
        }
    }

    public int Variables { get; }

    public int Clauses { get; }

    public int LongestClause { get; }

    public double MeanLength { get; }

    public ReadOnlySpan<int> LiteralsOf(int clause) =>
        new(_literals + _clauseStarts[clause], _clauseStarts[clause + 1] - _clauseStarts[clause]);

    public ReadOnlySpan<int> ClausesWith(int literal) =>
        new(_occurrences + _occurrenceStarts[literal], _occurrenceStarts[literal + 1] - _occurrenceStarts[literal]);
}
