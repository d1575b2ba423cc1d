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

    public int? Find(string name) =>
        _exact.TryGetValue(name, out int i) || (_loose.TryGetValue(Accents.Compose(name), out i) && i != Ambiguous)
            ? i
            : null;
}
