using Selector.Foundation;

namespace Selector.Scenarios;

/// <summary>
/// Finds a name in a list: as it is written, or else, if only one name fits, in another case or with its accents stored
/// another way.
/// </summary>
internal sealed class NameIndex
{
    private const int Ambiguous = -1;

    private readonly Dictionary<string, int> _exact = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _loose = new(StringComparer.OrdinalIgnoreCase);

    public NameIndex(IReadOnlyList<string> names)
    {
        Names = names;
        for (int i = 0; i < names.Count; i++)
        {
            if (_exact.TryAdd(names[i], i) && !_loose.TryAdd(Accents.Compose(names[i]), i))
            {
                _loose[Accents.Compose(names[i])] = Ambiguous;
            }
        }
    }

    public IReadOnlyList<string> Names { get; }

    private Dictionary<string, int> AsRewritten => field ??= Names.Index()
        .GroupBy(name => Rewritten(name.Item), name => name.Index)
        .ToDictionary(alike => alike.Key, alike => alike.Count() == 1 ? alike.First() : Ambiguous);

    public int? Find(string name) =>
        _exact.TryGetValue(name, out int i) || (_loose.TryGetValue(Accents.Compose(name), out i) && i != Ambiguous)
            ? i
            : null;

    /// <summary>Finds a name of another file also where R has rewritten one of the two, and then warns.</summary>
    public int? Find(string name, string file, Diagnostics diagnostics)
    {
        if (Find(name) is int known)
        {
            return known;
        }

        string rewritten = Rewritten(name);
        if (AsRewritten.GetValueOrDefault(rewritten, Ambiguous) is not (not Ambiguous and int i)
            || (rewritten != name && rewritten != Names[i]))
        {
            return null;
        }

        diagnostics.WarnOfRewriting(file, name, Names[i]);
        return i;
    }

    // R's make.names: "a-1" becomes "a.1", and "9x" becomes "X9x".
    private static string Rewritten(string name)
    {
        bool startsWell = name is [char first, ..]
            && (char.IsLetter(first) || (first == '.' && name is not [_, >= '0' and <= '9', ..]));
        return (startsWell ? "" : "X") + string.Concat(name.Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '.'));
    }
}
