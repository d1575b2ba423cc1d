namespace Selector.Runner;

/// <summary>
/// Reads the TOML that portfolio files nearly always are: comments, <c>[[solver]]</c>, and bare keys with a text, a
/// whole number or a one-line list of these. Loading Tomlyn takes longer than solving a small formula. It still gets
/// every other file, and every faulty one.
/// </summary>
internal sealed class PlainToml
{
    private readonly string _line;
    private int _position;

    private PlainToml(string line) => _line = line;

    private char Next => _position < _line.Length ? _line[_position] : '\n';

    /// <summary>Null if the text is anything more than that.</summary>
    public static TomlTable? TryParse(string text)
    {
        var root = new TomlTable(1);
        TomlTable table = root;
        int number = 0;
        foreach (string line in text.Split('\n'))
        {
            number++;
            var reader = new PlainToml(line);
            if (reader.Takes("[[solver]]"))
            {
                table = new TomlTable(number);
                root.Entries.Add(new TomlEntry("solver", number, table));
            }
            else if (!reader.EndsHere() && !reader.TryAddPair(table, number))
            {
                return null;
            }

            if (!reader.EndsHere())
            {
                return null;
            }
        }

        return root;
    }

    private static bool IsPlain(char letter) => letter is '\t' or (>= ' ' and <= '~');

    private bool TryAddPair(TomlTable table, int number)
    {
        string key = TakeWhile(letter => char.IsAsciiLetterLower(letter) || letter == '_');
        bool isNew = key is not ("" or "solver") && !table.Entries.Exists(entry => entry.Key == key);
        if (!isNew || !Takes("=") || (Takes("[") ? RestOfList() : (object?)Scalar()) is not { } value)
        {
            return false;
        }

        table.Entries.Add(new TomlEntry(key, number, value));
        return true;
    }

    private List<object>? RestOfList()
    {
        List<object> items = [];
        while (Scalar() is { } item)
        {
            items.Add(item);
            if (!Takes(","))
            {
                return Takes("]") ? items : null;
            }
        }

        return null;
    }

    private TomlScalar? Scalar()
    {
        const int MostDigits = 9;
        if ((Takes("\"") ? "\"" : Takes("'") ? "'" : null) is not { } quote)
        {
            string digits = TakeWhile(char.IsAsciiDigit);
            return digits is "0" or [not '0', ..] && digits.Length <= MostDigits ? new TomlScalar(digits) : null;
        }

        string text = TakeWhile(letter => IsPlain(letter) && letter != quote[0] && letter != '\\');
        return Takes(quote) ? new TomlScalar(text) : null;
    }

    private bool EndsHere()
    {
        if (Takes("#"))
        {
            TakeWhile(IsPlain);
        }

        return _position == _line.Length;
    }

    private bool Takes(string symbol)
    {
        TakeWhile(letter => letter is ' ' or '\t');
        bool isThere = _line.AsSpan(_position).StartsWith(symbol, StringComparison.Ordinal);
        _position += isThere ? symbol.Length : 0;
        return isThere;
    }

    private string TakeWhile(Func<char, bool> belongs)
    {
        int start = _position;
        while (belongs(Next))
        {
            _position++;
        }

        return _line[start.._position];
    }
}
