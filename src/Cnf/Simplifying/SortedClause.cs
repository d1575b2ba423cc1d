namespace Selector.Cnf.Simplifying;

/// <summary>Makes clauses in the form in which they are stored: sorted, and with no variable twice.</summary>
internal static class SortedClause
{
    private const int LongestSortedByInsertion = 16;

    /// <summary>Converts a DIMACS clause. False for a tautology.</summary>
    public static bool TryFrom(ReadOnlySpan<int> dimacs, IntList clause)
    {
        clause.Clear();
        Span<int> literals = clause.Extend(dimacs.Length);
        for (int i = 0; i < dimacs.Length; i++)
        {
            literals[i] = Literal.FromDimacs(dimacs[i]);
        }

        Sort(literals);
        (int kept, int previous) = (0, -1);
        foreach (int literal in literals)
        {
            if (literal == Literal.Not(previous))
            {
                return false;
            }

            literals[kept] = literal;
            kept += literal != previous ? 1 : 0;
            previous = literal;
        }

        clause.Truncate(kept);
        return true;
    }

    /// <summary>Resolves two sorted clauses on a variable. False for a tautology.</summary>
    public static bool TryResolve(ReadOnlySpan<int> a, ReadOnlySpan<int> b, int variable, IntList resolvent)
    {
        resolvent.Clear();
        Span<int> literals = resolvent.Extend(a.Length + b.Length);
        (int i, int j, int length) = (0, 0, 0);
        while (i < a.Length && j < b.Length)
        {
            (int x, int y) = (a[i], b[j]);
            if (x != Literal.Not(y))
            {
                literals[length++] = Math.Min(x, y);
                i += x <= y ? 1 : 0;
                j += y <= x ? 1 : 0;
            }
            else if (Literal.Variable(x) == variable)
            {
                (i, j) = (i + 1, j + 1);
            }
            else
            {
                return false;
            }
        }

        foreach (int literal in i < a.Length ? a[i..] : b[j..])
        {
            literals[length++] = literal;
        }

        resolvent.Truncate(length);
        return true;
    }

    private static void Sort(Span<int> literals)
    {
        if (literals.Length > LongestSortedByInsertion)
        {
            literals.Sort();
            return;
        }

        // A branch-free insertion sort by min and max. An early exit from the inner loop would often be mispredicted.
        for (int i = 1; i < literals.Length; i++)
        {
            int sinking = literals[i];
            for (int j = i; j > 0; j--)
            {
                int other = literals[j - 1];
                int excess = (sinking - other) & ((sinking - other) >> 31);
                literals[j] = sinking - excess;
                sinking = other + excess;
            }

            literals[0] = sinking;
        }
    }
}
