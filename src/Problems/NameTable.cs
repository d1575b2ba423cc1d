using System.Text;

namespace Selector.Problems;

/// <summary>Numbers names from 0 in the order of insertion, and finds them by their bytes.</summary>
internal sealed class NameTable
{
    private const int ShortName = 128;

    private readonly Dictionary<string, int> _numbers = new(StringComparer.Ordinal);
    private readonly List<string> _names = [];

    public int Count => _names.Count;

    /// <summary>The length of the longest name, in characters.</summary>
    public int Longest { get; private set; }

    public string this[int number] => _names[number];

    /// <summary>A name's letters. Bytes that are not UTF-8 are read as Latin-1, so that names stay apart.</summary>
    public static string TextOf(ReadOnlySpan<byte> name) => EncodingOf(name).GetString(name);

    /// <summary>The name's number; −1 if it has none.</summary>
    public int Find(ReadOnlySpan<byte> name)
    {
        Span<char> letters = name.Length <= ShortName ? stackalloc char[ShortName] : new char[name.Length];
        ReadOnlySpan<char> key = letters[..EncodingOf(name).GetChars(name, letters)];
        return _numbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out int number) ? number : -1;
    }

    /// <summary>Numbers a name that is new.</summary>
    public int Add(string name)
    {
        _numbers.Add(name, _names.Count);
        _names.Add(name);
        Longest = Math.Max(Longest, name.Length);
        return _names.Count - 1;
    }

    private static Encoding EncodingOf(ReadOnlySpan<byte> name) =>
        System.Text.Unicode.Utf8.IsValid(name) ? Encoding.UTF8 : Encoding.Latin1;
}
