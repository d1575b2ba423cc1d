using System.Text;
using System.Text.RegularExpressions;
using Selector.Foundation;

namespace Selector.Problems.Other;

/// <summary>Keeps the end of one of a solver's streams, and looks at the start of each of its lines.</summary>
internal sealed class Transcript(Regex? pattern)
{
    public const int MostBytesKept = 16 << 20;

    private const int MostBytesMatched = 4096;

    private readonly byte[] _line = new byte[MostBytesMatched];
    private readonly char[] _letters = new char[MostBytesMatched];
    private int _length;

    public Tail Kept { get; } = new(MostBytesKept);

    public bool HasMatch { get; private set; }

    public SmtErrors Smt { get; } = new();

    /// <exception cref="InputException">The pattern backtracks without end.</exception>
    public void Read(ReadOnlySpan<byte> bytes)
    {
        Kept.Add(bytes);
        while (true)
        {
            int end = bytes.IndexOfAny((byte)'\n', (byte)'\r');
            int taken = Math.Min(end < 0 ? bytes.Length : end, _line.Length - _length);
            bytes[..taken].CopyTo(_line.AsSpan(_length));
            _length += taken;
            if (end < 0)
            {
                return;
            }

            Rest();
            _length = 0;
            bytes = bytes[(end + 1)..];
        }
    }

    /// <summary>Looks at the line so far.</summary>
    public void Rest()
    {
        Smt.Read(_line.AsSpan(0, _length));
        if (pattern is null || HasMatch || _length == 0)
        {
            return;
        }

        try
        {
            HasMatch = pattern.IsMatch(_letters.AsSpan(0, Encoding.UTF8.GetChars(_line.AsSpan(0, _length), _letters)));
        }
        catch (RegexMatchTimeoutException)
        {
            throw new InputException(
                $"solved_pattern {Words.Quote(pattern.ToString())} takes too long on a line of the solver's output.",
                "Write it without lookarounds and backreferences, so that it is matched in linear time.");
        }
    }
}
