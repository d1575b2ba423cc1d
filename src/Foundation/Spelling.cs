using System.Diagnostics.CodeAnalysis;

namespace Selector.Foundation;

/// <summary>Finds the name that a user probably meant.</summary>
[Experimental(Seam.Id)]
public static class Spelling
{
    private const int MostNamesListed = 12;

    /// <summary>The remedy for an unknown name: <c>Did you mean "x"?</c>, or else a list of the known ones.</summary>
    public static string Suggest(string typed, IReadOnlyCollection<string> known)
    {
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

    // Damerau-Levenshtein distance (optimal string alignment), ignoring case: an insertion, a deletion, a substitution
    // or a swap of two neighbours is one edit.
    private static int EditDistance(string a, string b)
    {
        const int LongestCompared = 200;
        if (a.Length > LongestCompared)
        {
            return int.MaxValue;
        }

        (a, b) = (a.ToUpperInvariant(), b.ToUpperInvariant());
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0 ? i + j : Fewest(i, j);
            }
        }

        return edits[a.Length, b.Length];

        int Fewest(int i, int j)
        {
            int replacing = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
            int fewest = Math.Min(replacing, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
            bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            return isSwap ? Math.Min(fewest, edits[i - 2, j - 2] + 1) : fewest;
        }
    }
}
