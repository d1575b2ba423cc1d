using Selector.Foundation;

namespace Selector.Configuration.Spaces;

/// <summary>One line of a PCS file, read from left to right. A <c>#</c> outside quotes ends it.</summary>
internal sealed class PcsLine(string file, int number, string text)
{
    private const string Punctuation = ",{}[]()|&=!<>#\"";

    private int _position;

    public int Number => number;

    public bool IsAtEnd => Rest is [] or ['#', ..];

    /// <summary>What has been read, without its blanks.</summary>
    public string Statement => string.Concat(text[.._position].Where(letter => !char.IsWhiteSpace(letter)));

    private ReadOnlySpan<char> Rest => text.AsSpan(_position).TrimStart();

    public bool IsAt(string symbol) => Rest.StartsWith(symbol, StringComparison.Ordinal);

    /// <summary>Consumes a symbol if it comes next.</summary>
    public bool Takes(string symbol)
    {
        bool isThere = IsAt(symbol);
        if (isThere)
        {
            Pass(symbol.Length);
        }

        return isThere;
    }

    public void Expect(string symbol)
    {
        if (!Takes(symbol))
        {
            throw Unexpected($"\"{symbol}\"");
        }
    }

    public void ExpectEnd()
    {
        if (!IsAtEnd)
        {
            throw Unexpected("the end of the line");
        }
    }

    /// <summary>A name or a keyword: all up to the next blank or punctuation.</summary>
    public string Word(string what) => Read(what, letter => char.IsWhiteSpace(letter) || Punctuation.Contains(letter));

    /// <summary>The right side of a comparison. A known value may hold punctuation, as it may in a list.</summary>
    public string Value(IEnumerable<string> known)
    {
        bool IsNext(string value) => IsAt(value) && (Rest.Length == value.Length || EndsValue(Rest[value.Length]));

        return known.Where(IsNext).MaxBy(value => value.Length) is string next && Takes(next) ? next : Word("a value");
    }

    /// <summary>The values between two brackets, with commas between them.</summary>
    public string[] List(string opening, string closing)
    {
        Expect(opening);
        List<string> values = [];
        do
        {
            values.Add(Read("a value", letter => letter is ',' or '#' or '{' or '}' or '[' or ']'));
        }
        while (Takes(","));
        Expect(closing);
        return [.. values];
    }

    public InputException Refuse(string cause, string remedy) => new(file, number, cause, remedy);

    public InputException Unexpected(string expected)
    {
        string found = IsAtEnd ? "the line ends" : $"found \"{Rest[..Math.Min(Rest.Length, 20)].TrimEnd()}\"";
        return Refuse(
            $"expected {expected}, but {found}.",
            "A line declares a parameter (x {a, b} [a] or y [1, 9] [5]), "
            + "gives a condition (y | x in {b}) or forbids a combination ({x=b, y=1}).");
    }

    private static bool EndsValue(char letter) => char.IsWhiteSpace(letter) || ",})|&#".Contains(letter);

    private string Read(string what, Predicate<char> ends)
    {
        // Quotes let a value hold commas, as in clasp's "L,100".
        string? quote = Takes("\"") ? "\"" : Takes("'") ? "'" : null;
        ReadOnlySpan<char> rest = Rest;
        int length = 0;
        while (length < rest.Length && !(quote is null ? ends(rest[length]) : rest[length] == quote[0]))
        {
            length++;
        }

        if (length == 0)
        {
            throw Unexpected(what);
        }

        Pass(length);
        if (quote is not null)
        {
            Expect(quote);
        }

        return rest[..length].TrimEnd().ToString();
    }

    private void Pass(int length) => _position = text.Length - Rest.Length + length;
}
