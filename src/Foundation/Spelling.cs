namespace Selector.Foundation;

/// <summary>Finds the name that a user probably meant.</summary>
public static class Spelling
{
    private const int MostNamesListed = 12;

    /// <summary>The remedy for an unknown name: <c>Did you mean "x"?</c>, or else a list of the known ones.</summary>
    public static string Suggest(string typed, IReadOnlyCollection<string> known)
    {
        ArgumentNullException.ThrowIfNull(typed);
        ArgumentNullException.ThrowIfNull(known);
        int tolerance = Math.Clamp(typed.Length / 3, 1, 4);
        string? closest = known
            .Where(name => Math.Abs(name.Length - typed.Length) <= tolerance)
            .MinBy(name => EditDistance(typed, name));
        if (closest is not null && EditDistance(typed, closest) <= tolerance)
        {
            return $"Did you mean \"{closest}\"?";
        }

        string rest = known.Count > MostNamesListed ? $" and {known.Count - MostNamesListed} more" : "";
        return known.Count == 0
            ? "There is none to choose."
            : $"Choose from {string.Join(", ", known.Take(MostNamesListed))}{rest}.";
    }

    private static int EditDistance(string a, string b)
    {
        const int LongestCompared = 200;
        if (a.Length > LongestCompared)
        {
            return int.MaxValue;
        }

        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                bool same = char.ToUpperInvariant(letter) == char.ToUpperInvariant(b[j - 1]);
                int best = Math.Min(diagonal + (same ? 0 : 1), Math.Min(row[j], row[j - 1]) + 1);
                (diagonal, row[j]) = (row[j], best);
            }
        }

        return row[b.Length];
    }
}
