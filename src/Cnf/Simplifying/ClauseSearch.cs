namespace Selector.Cnf.Simplifying;

/// <summary>
/// Finds the stored clauses that subsumption and self-subsuming resolution apply to. All occurrence lists are in the
/// same order, so it makes no difference to the result which list is searched.
/// </summary>
internal static class ClauseSearch
{
    private const int NoMatch = -2;
    private const int NoneNegated = -1;

    /// <summary>Collects the slots of the clauses that contain all these sorted literals.</summary>
    /// <returns>The number of clauses looked at.</returns>
    public static int FindSupersets(this ClauseStore store, ReadOnlySpan<int> literals, IntList slots)
    {
        slots.Clear();
        int filter = ClauseStore.FilterOf(literals);
        ReadOnlySpan<int> places = store.Holding(literals[store.Rarest(literals)]);
        foreach (int place in places)
        {
            if ((filter & ~store.FilterAt(place)) == 0 && Match(literals, store.LiteralsAt(place)) == NoneNegated)
            {
                slots.Add(store.SlotAt(place));
            }
        }

        return places.Length;
    }

    /// <summary>
    /// Collects the clauses that contain these sorted literals with exactly one of them negated, ordered by that one
    /// and then as they were stored. SatELite searches once for each literal; two searches find the same.
    /// </summary>
    /// <returns>The number of clauses looked at.</returns>
    public static int FindShortenable(this ClauseStore store, ReadOnlySpan<int> literals, List<Shortening> found)
    {
        found.Clear();
        int rarest = store.Rarest(literals);

        // A clause in which the rarest literal is the negated one is not in that literal's list.
        int second = Literal.Not(literals[rarest]);
        for (int i = 0; i < literals.Length; i++)
        {
            if (i != rarest && store.Occurrences(literals[i]) < store.Occurrences(second))
            {
                second = literals[i];
            }
        }

        int work = store.FindShortenableIn(literals[rarest], literals, onlyNegated: null, found)
            + store.FindShortenableIn(second, literals, onlyNegated: rarest, found);
        if (found.Count > 1)
        {
            found.Sort((a, b) => a.Literal != b.Literal ? a.Literal - b.Literal : a.Place - b.Place);
        }

        return work;
    }

    /// <summary>
    /// Whether <paramref name="large"/> has all literals of <paramref name="small"/>, exactly one of them negated: the
    /// condition for self-subsuming resolution. Both are sorted.
    /// </summary>
    public static bool DiffersInOneSign(ReadOnlySpan<int> small, ReadOnlySpan<int> large) => Match(small, large) >= 0;

    private static int FindShortenableIn(
        this ClauseStore store, int listed, ReadOnlySpan<int> literals, int? onlyNegated, List<Shortening> found)
    {
        int filter = ClauseStore.FilterOf(literals);
        ReadOnlySpan<int> places = store.Holding(listed);
        foreach (int place in places)
        {
            if ((filter & ~store.FilterAt(place)) == 0
                && Match(literals, store.LiteralsAt(place)) is >= 0 and int negated
                && negated == (onlyNegated ?? negated))
            {
                found.Add(new Shortening(store.SlotAt(place), Literal.Not(literals[negated]), place));
            }
        }

        return places.Length;
    }

    private static int Rarest(this ClauseStore store, ReadOnlySpan<int> literals)
    {
        (int rarest, int fewest) = (0, int.MaxValue);
        for (int i = 0; i < literals.Length; i++)
        {
            int count = store.Occurrences(literals[i]);
            rarest = count < fewest ? i : rarest;
            fewest = Math.Min(count, fewest);
        }

        return rarest;
    }

    // NoneNegated if small ⊆ large; i if that holds once small[i] is negated; otherwise NoMatch.
    private static int Match(ReadOnlySpan<int> small, ReadOnlySpan<int> large)
    {
        int negated = NoneNegated;
        int matched = 0;
        for (int j = 0; matched < small.Length; j++)
        {
            if (large.Length - j < small.Length - matched)
            {
                return NoMatch;
            }

            int difference = small[matched] ^ large[j];
            if (difference == 0)
            {
                matched++;
            }
            else if (difference == 1 && negated == NoneNegated)
            {
                negated = matched++;
            }
            else if (difference == 1 || large[j] > small[matched])
            {
                return NoMatch;
            }
        }

        return negated;
    }
}

/// <summary>A literal that self-subsuming resolution takes out of a clause.</summary>
internal readonly record struct Shortening(int Slot, int Literal, int Place);
