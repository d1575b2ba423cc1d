using System.Text;
using System.Text.RegularExpressions;

namespace Selector.Runner;

/// <summary>Tells by a <see cref="SolvedRule"/> whether a solver of another problem has finished.</summary>
internal sealed class RuleReader(SolvedRule rule) : IAnswerReader
{
    private const int MostBytesKept = 16 << 20;
    private const int MostBytesMatched = 4096;

    private readonly Lines _printed = new(Compile(rule.Pattern));
    private Lines? _written;

    public bool IsComplete => rule.ExitCodes.Count == 0 && HasMatch;

    public long MostResultBytes => 1L << 30;

    public ITranscript Printed => _printed;

    private bool HasMatch => _printed.HasMatch || _written is { HasMatch: true };

    /// <summary>Why a text is not a regular expression; null if it is one.</summary>
    public static string? FaultIn(string pattern)
    {
        try
        {
            Compile(pattern);
            return null;
        }
        catch (RegexParseException fault)
        {
            return fault.Message.TrimEnd('.');
        }
    }

    public ITranscript StartResult() => _written = new Lines(Compile(rule.Pattern));

    public Verdict Judge(int? exitCode)
    {
        _printed.Rest();
        bool isListed = exitCode is { } code && rule.ExitCodes.Contains(code);
        return (isListed || rule.ExitCodes.Count == 0) && (rule.Pattern is null || HasMatch)
            ? Verdict.Solved(new Answer(AnswerKind.Solved) { Output = (_written ?? _printed).Kept.ToString() })
            : Verdict.Unanswered(isListed ? 0 : exitCode ?? 0);
    }

    private static Regex? Compile(string? pattern) =>
        pattern is null ? null : new Regex(pattern, RegexOptions.CultureInvariant, TimeSpan.FromSeconds(1));

    /// <summary>Keeps the end of a stream, and matches the start of each of its lines.</summary>
    private sealed class Lines(Regex? pattern) : ITranscript
    {
        private readonly byte[] _line = new byte[MostBytesMatched];
        private readonly char[] _letters = new char[MostBytesMatched];
        private int _length;

        public Tail Kept { get; } = new(MostBytesKept);

        public bool HasMatch { get; private set; }

        public void Read(ReadOnlySpan<byte> bytes)
        {
            Kept.Add(bytes);
            while (pattern is not null && !HasMatch)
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

        public void Rest()
        {
            try
            {
                int count = Encoding.UTF8.GetChars(_line.AsSpan(0, _length), _letters);
                HasMatch |= count > 0 && pattern!.IsMatch(_letters.AsSpan(0, count));
            }
            catch (RegexMatchTimeoutException)
            {
                // A line on which the pattern backtracks without end is not the line that it was written for.
            }
        }
    }
}
