namespace Selector.Scenarios;

/// <summary>Finds a name in a list: as it is written, or else in another case if only one name fits.</summary>
internal sealed class NameIndex
{
    private const int Ambiguous = -1;

    private readonly Dictionary<string, int> _exact = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _anyCase = new(StringComparer.OrdinalIgnoreCase);

    public NameIndex(IReadOnlyList<string> names)
    {
        Names = names;
        for (int i = 0; i < names.Count; i++)
        {
            if (_exact.TryAdd(names[i], i) && !_anyCase.TryAdd(names[i], i))
            {
                _anyCase[names[i]] = Ambiguous;
            }
        }
    }

    public IReadOnlyList<string> Names { get; }

    public int? Find(string name) =>
        _exact.TryGetValue(name, out int i) || (_anyCase.TryGetValue(name, out i) && i != Ambiguous) ? i : null;
}
