using System.Globalization;
using System.Text.RegularExpressions;
using Values = System.Collections.Generic.IReadOnlyDictionary<string, string>;

namespace Selector.Configuration.Tests;

/// <summary>Checks a setting against the text of a PCS file, by patterns and with none of the reader's code.</summary>
internal sealed class PcsChecker
{
    private readonly Dictionary<string, Func<string, bool>> _domains = [];
    private readonly ILookup<string, Func<Values, bool>> _conditions;
    private readonly (string Line, Func<Values, bool> Holds)[] _forbidden;

    public PcsChecker(string text)
    {
        string[] lines = [.. text.Split('\n').Select(line => line.Split('#')[0].Trim())];
        IEnumerable<string> clauses = lines.Where(line => line.StartsWith('{'));
        _forbidden = [.. clauses.Select(line => (line, Any(line[1..^1].Replace(",", "&&"))))];
        _conditions = lines
            .Where(line => line.Contains('|') && !line.StartsWith('{'))
            .Select(line => line.Split('|', 2, StringSplitOptions.TrimEntries))
            .ToLookup(sides => sides[0], sides => Any(sides[1]));
        foreach (string line in lines.Where(line => line.Contains('[')))
        {
            Match parts = Regex.Match(line, @"^([^\s{\[]+)\s*(\w*)\s*([{\[])(.*?)[}\]]\s*\[.*\](.*)$");
            string[] values = parts.Groups[4].Value.Split(',', StringSplitOptions.TrimEntries);
            bool isInteger = parts.Groups[2].Value == "integer" || parts.Groups[5].Value.Contains('i');
            _domains[parts.Groups[1].Value] = parts.Groups[3].Value == "{"
                ? new HashSet<string>(values).Contains
                : Within(Number(values[0]), Number(values[1]), isInteger);
        }
    }

    public (int Parameters, int Conditions, int Forbidden) Counts =>
        (_domains.Count, _conditions.Sum(lines => lines.Count()), _forbidden.Length);

    /// <summary>What is wrong with a setting; null if nothing is.</summary>
    public string? Fault(Values setting)
    {
        foreach ((string name, Func<string, bool> allows) in _domains)
        {
            bool isGiven = setting.TryGetValue(name, out string? value);
            if (isGiven != _conditions[name].All(holds => holds(setting)) || (isGiven && !allows(value!)))
            {
                return $"{name} is {value ?? "inactive"}";
            }
        }

        return _forbidden.FirstOrDefault(clause => clause.Holds(setting)).Line;
    }

    private static Func<string, bool> Within(double low, double high, bool isInteger) =>
        text => Number(text) is double number && low <= number && number <= high && !(isInteger && text.Contains('.'));

    private static Func<Values, bool> Any(string text)
    {
        Func<Values, bool>[][] alternatives =
            [.. text.Split("||").Select(all => all.Split("&&").Select(Atom).ToArray())];
        return setting => alternatives.Any(all => all.All(holds => holds(setting)));
    }

    private static Func<Values, bool> Atom(string text)
    {
        string[] parts = Regex.Split(text.Trim(), @"\s*(\bin\b|==|!=|=|>|<)\s*");
        string[] listed = parts[2].Trim('{', '}').Split(',', StringSplitOptions.TrimEntries);
        return setting => setting.TryGetValue(parts[0], out string? value) && parts[1] switch
        {
            ">" => Number(value) > Number(parts[2]),
            "<" => Number(value) < Number(parts[2]),
            "!=" => Number(value) != Number(parts[2]),
            _ => listed.Contains(value),
        };
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
