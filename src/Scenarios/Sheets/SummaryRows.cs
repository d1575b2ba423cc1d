using System.Text.RegularExpressions;

namespace Selector.Scenarios.Sheets;

/// <summary>Tells the rows that sum up a table, such as "Total", "# solved" or "PAR-2 score", by their name.</summary>
internal static partial class SummaryRows
{
    private static readonly HashSet<string> Figures =
    [
        "total", "totals", "sum", "mean", "average", "avg", "median", "geomean", "min", "minimum", "max", "maximum",
        "std", "stdev", "stddev", "solved", "nsolved", "unsolved", "timeouts", "memouts", "errors", "failures",
        "wins", "par", "score", "rank", "count", "overall",
    ];

    private static readonly HashSet<string> Fillers =
    [
        "n", "no", "num", "number", "of", "instances", "time", "runtime", "s", "geometric", "grand", "uniquely",
        "sat", "unsat", "percent",
    ];

    /// <summary>Whether all of the name's words are about figures. A number in it makes it an instance's.</summary>
    public static bool IsNameOfOne(string name)
    {
        string[] words = [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];
        bool hasOnlyKnown = words.Index().All(word => Figures.Contains(word.Item) || Fillers.Contains(word.Item)
            || (word.Index > 0 && words[word.Index - 1] == "par" && word.Item is "1" or "2" or "10" or "100"));
        return hasOnlyKnown && (words.Any(Figures.Contains) || (name is ['#', ..] && words.Length > 0));
    }

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();
}
