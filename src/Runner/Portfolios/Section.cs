using System.Globalization;
using Selector.Foundation;

namespace Selector.Runner;

/// <summary>
/// Takes typed values from one table of a portfolio file. A value that does not fit is noted and counts as absent, so
/// that one reading finds every problem. Keys may be in any case, and have dashes for underscores.
/// </summary>
internal sealed class Section(TomlTable table, string file, List<Problem> errors)
{
    private readonly List<string> _knownKeys = [];

    public bool Has(string key) => table.Entries.Exists(entry => Is(entry, key));

    public bool IsText(string key) => table.Entries.Find(entry => Is(entry, key))?.Value is TomlScalar;

    /// <summary>Notes a problem at the key's line, or at the table's if the key is absent.</summary>
    public void Refuse(string key, string cause, string remedy) =>
        errors.Add(new Problem(file, table.Entries.Find(entry => Is(entry, key))?.Line ?? table.Line, cause, remedy));

    public string? Text(string key) => Take(key) switch
    {
        null => null,
        TomlScalar { Text: var text } when IsUsable(text) && text.Trim().Length > 0 => text,
        _ => Misfit<string>(key, "some text in quotes", "\"text\""),
    };

    public int? Count(string key, int most) => Take(key) switch
    {
        null => null,
        var value when AsInteger(value) is >= 1 and int count && count <= most => count,
        _ => Misfit<int?>(key, $"a whole number from 1 to {most}", "1"),
    };

    public List<int>? Integers(string key)
    {
        if (Take(key) is not { } value)
        {
            return null;
        }

        List<object> items = value as List<object> ?? [value];
        return items.TrueForAll(item => AsInteger(item) is not null)
            ? items.ConvertAll(item => AsInteger(item)!.Value)
            : Misfit<List<int>>(key, "a list of whole numbers", "[10, 20]");
    }

    /// <summary>A list of arguments. With <paramref name="mayBeLine"/>, one text is split at its blanks.</summary>
    public List<string>? Arguments(string key, string example, bool mayBeLine = false) => Take(key) switch
    {
        null => null,
        TomlScalar { Text: var text } when mayBeLine && IsUsable(text) =>
            [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries)],
        List<object> { Count: > 0 } items when items.TrueForAll(item => item is TomlScalar s && IsUsable(s.Text)) =>
            items.ConvertAll(item => ((TomlScalar)item).Text),
        _ => Misfit<List<string>>(key, "a list of arguments, which no shell reads", example),
    };

    public List<KeyValuePair<string, string>>? Pairs(string key) => Take(key) switch
    {
        null => null,
        TomlTable inner
            when inner.Entries.Find(e => !ReferenceEquals(e, inner.Entries.Find(f => f.Key == e.Key))) is { } again =>
            Twice<List<KeyValuePair<string, string>>>(again),
        TomlTable inner when inner.Entries.TrueForAll(e => e.Value is TomlScalar s && IsUsable(e.Key + s.Text)) =>
            inner.Entries.ConvertAll(entry => KeyValuePair.Create(entry.Key, ((TomlScalar)entry.Value).Text)),
        _ => Misfit<List<KeyValuePair<string, string>>>(
            key, "names with one value each", "{ \"a.b\" = 1, c = \"on\" }"),
    };

    /// <summary>The tables under a key, however they are written: [key], [[key]] or key = [{ }].</summary>
    public List<Section> Sections(string key)
    {
        _knownKeys.Add(key);
        List<Section> sections = [];
        foreach (TomlEntry entry in table.Entries.FindAll(entry => Is(entry, key)))
        {
            foreach (object item in entry.Value as List<object> ?? [entry.Value])
            {
                if (item is TomlTable inner)
                {
                    sections.Add(new Section(inner, file, errors));
                }
                else
                {
                    Refuse(key, $"\"{key}\" needs to be a table.", $"Start it with the line [[{key}]].");
                    break;
                }
            }
        }

        return sections;
    }

    /// <summary>Notes each key that nobody has asked for.</summary>
    public void RefuseOtherKeys()
    {
        foreach (TomlEntry entry in table.Entries.FindAll(entry => !_knownKeys.Exists(key => Is(entry, key))))
        {
            string cause = $"\"{entry.Key}\" means nothing here.";
            errors.Add(new Problem(file, entry.Line, cause, Spelling.Suggest(entry.Key, _knownKeys)));
        }
    }

    private static bool Is(TomlEntry entry, string key) =>
        entry.Key.Replace('-', '_').Equals(key, StringComparison.OrdinalIgnoreCase);

    // Neither a path nor an argument can hold a zero byte.
    private static bool IsUsable(string text) => !text.Contains('\0');

    private static int? AsInteger(object? value) =>
        value is TomlScalar scalar && int.TryParse(scalar.Text, CultureInfo.InvariantCulture, out int number)
            ? number
            : null;

    private object? Take(string key)
    {
        _knownKeys.Add(key);
        List<TomlEntry> entries = table.Entries.FindAll(entry => Is(entry, key));
        if (entries.Count > 1)
        {
            Twice<object>(entries[1]);
        }

        return entries.Count == 0 ? null : entries[0].Value;
    }

    private T? Misfit<T>(string key, string needed, string example)
    {
        Refuse(key, $"\"{key}\" needs {needed}.", $"Write it as {key} = {example}.");
        return default;
    }

    private T? Twice<T>(TomlEntry again)
    {
        errors.Add(new Problem(file, again.Line, $"{Words.Quote(again.Key)} is given twice.", "Keep one."));
        return default;
    }
}
