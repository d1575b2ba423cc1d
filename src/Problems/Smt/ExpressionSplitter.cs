using System.Buffers;
using System.Text;

namespace Selector.Problems.Smt;

/// <summary>
/// Cuts SMT-LIB 2.6 text that comes in pieces into its top-level s-expressions: a client's commands, or a solver's
/// replies. It only counts parentheses, so nesting costs nothing. A stray <c>)</c> is an expression of its own.
/// </summary>
/// <param name="mostBytesKept">How much of an expression's start is kept, so that no text can fill the memory.</param>
/// <param name="allowsEscapes">Whether a string may hold <c>\"</c> for a quote, as in z3's and CVC4's replies.</param>
internal sealed class ExpressionSplitter(int mostBytesKept, bool allowsEscapes)
{
    private readonly ArrayBufferWriter<byte> _text = new();
    private State _state;
    private long _depth;
    private bool _stringHasEscapes;
    private bool _isNewLine = true;

    private enum State
    {
        BetweenTokens,
        Comment,
        Word,
        QuotedSymbol,
        String,
        AfterQuote,
        AfterBackslash,
        AfterBackslashAndQuote,
    }

    /// <summary>The start of the latest expression, which may still be open.</summary>
    public ReadOnlySpan<byte> Text => _text.WrittenSpan;

    /// <summary>The expression's full length in bytes, including any that were not kept.</summary>
    public long Length { get; private set; }

    /// <summary>Whether an expression has begun and not ended.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Whether the latest expression is the first on its line.</summary>
    public bool StartsLine { get; private set; }

    /// <inheritdoc cref="HeadOf"/>
    public ReadOnlySpan<byte> Head => HeadOf(Text);

    /// <summary>The first word of a list, such as a command's name; empty for anything else.</summary>
    public static ReadOnlySpan<byte> HeadOf(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> rest = text is [(byte)'(', .. var inner] ? TextLines.Trimmed(inner) : [];
        while (rest is [(byte)';', ..])
        {
            TextLines.Next(ref rest);
            rest = TextLines.Trimmed(rest);
        }

        return rest[..LengthOfWord(rest)];
    }

    /// <summary>The members of a list, given as Latin-1 text; none if the text is no list.</summary>
    public static List<string> PartsOf(string list)
    {
        List<string> parts = [];
        var splitter = new ExpressionSplitter(int.MaxValue, allowsEscapes: false);
        ReadOnlySpan<byte> rest = list.Trim() is ['(', .. var inner, ')'] ? Encoding.Latin1.GetBytes(inner + "\n") : [];
        while (splitter.Read(ref rest))
        {
            parts.Add(Encoding.Latin1.GetString(splitter.Text));
        }

        return parts;
    }

    /// <summary>The bytes at the start of a text that belong to a symbol, keyword or number.</summary>
    public static int LengthOfWord(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (length < text.Length && !EndsWord(text[length]))
        {
            length++;
        }

        return length;
    }

    /// <summary>
    /// Takes bytes off a piece up to the end of the next expression, or else all of them. A list ends with its
    /// parenthesis; a word or a string is known to have ended only by the byte after it.
    /// </summary>
    /// <returns>Whether an expression has ended.</returns>
    public bool Read(scoped ref ReadOnlySpan<byte> bytes)
    {
        (int at, int start, bool hasEnded) = (0, 0, false);
        while (at < bytes.Length && !hasEnded)
        {
            if (!IsOpen && _state == State.BetweenTokens && bytes[at] is > (byte)' ' and not (byte)';')
            {
                _text.ResetWrittenCount();
                (start, Length, IsOpen, StartsLine, _isNewLine) = (at, 0, true, _isNewLine, false);
            }

            if (_state == State.AfterBackslashAndQuote)
            {
                // What follows depends on the expression's head.
                Keep(bytes[start..at]);
                start = at;
            }

            _isNewLine |= !IsOpen && bytes[at] is (byte)'\n' or (byte)'\r';
            at += Advance(bytes[at]) ? 1 : 0;
            hasEnded = IsOpen && _depth == 0 && _state == State.BetweenTokens;
        }

        if (IsOpen)
        {
            Keep(bytes[start..at]);
        }

        IsOpen &= !hasEnded;
        bytes = bytes[at..];
        return hasEnded;
    }

    private static bool EndsWord(byte next) =>
        next is <= (byte)' ' or (byte)'(' or (byte)')' or (byte)'"' or (byte)'|' or (byte)';';

    private void Keep(ReadOnlySpan<byte> part)
    {
        _text.Write(part[..Math.Min(part.Length, mostBytesKept - _text.WrittenCount)]);
        Length += part.Length;
    }

    /// <summary>Moves to the next state. False if the byte has to be read again in that state.</summary>
    private bool Advance(byte next)
    {
        (_state, bool isTaken) = (_state, (char)next) switch
        {
            (State.BetweenTokens, _) => (Begin(next), true),
            (State.Comment, '\n' or '\r') or (State.QuotedSymbol, '|') => (State.BetweenTokens, true),
            (State.Word, _) when EndsWord(next) => (State.BetweenTokens, false),
            (State.String, '"') => (State.AfterQuote, true),
            (State.String, '\\') when allowsEscapes => (State.AfterBackslash, true),
            (State.AfterQuote, '"') => (State.String, true),
            (State.AfterQuote, _) => (State.BetweenTokens, false),
            (State.AfterBackslash, _) when _stringHasEscapes => (State.String, true),
            (State.AfterBackslash, '"') => (State.AfterBackslashAndQuote, true),
            (State.AfterBackslash, _) => (State.String, false),
            (State.AfterBackslashAndQuote, _) => (IsEscapeBefore(next) ? State.String : State.AfterQuote, false),
            _ => (_state, true),
        };
        return isTaken;
    }

    private State Begin(byte first)
    {
        _depth += first == '(' ? 1 : first == ')' && _depth > 0 ? -1 : 0;
        _stringHasEscapes = false;
        return (char)first switch
        {
            <= ' ' or '(' or ')' => State.BetweenTokens,
            ';' => State.Comment,
            '|' => State.QuotedSymbol,
            '"' => State.String,
            _ => State.Word,
        };
    }

    // One solver uses both forms: z3 4.8 escapes the quotes in an error, and prints a value that ends in a backslash
    // as "a\". So the first \" of a string is an escape unless what follows it could follow the string.
    private bool IsEscapeBefore(byte next) => _stringHasEscapes =
        next != ')' && (next is > (byte)' ' and not (byte)'"' || Head.SequenceEqual("error"u8));
}
