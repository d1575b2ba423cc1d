using Selector.Foundation;
using Selector.Problems.Other;

namespace Selector.Problems.Smt;

/// <summary>
/// Cuts an SMT solver's output into replies for a <see cref="ReplyMatcher"/>. The solver has solved the script once it
/// has said sat or unsat to every check-sat.
/// </summary>
internal sealed class SmtReader(Script script) : ClaimReader
{
    private const int MostBytesOfReply = 4096;
    private const int ErrorExitCode = 1;

    private readonly Tail _printed = new(Transcript.MostBytesKept);
    private readonly ExpressionSplitter _splitter = new(MostBytesOfReply, allowsEscapes: true);
    private readonly ReplyMatcher _matcher = new(script);
    private EchoMatch? _echo;
    private bool _isAtLineStart = true;
    private bool _isInProse;
    private bool _dropsLineEnd;

    public override bool IsComplete => BlamesInstance || (_matcher.HasAllAnswers && !_matcher.HasUnknown);

    public override bool KeepsOutput => script.PrintsMore && !BlamesInstance;

    public override bool BlamesInstance => _matcher.Fault is not null;

    public override string? Remark => _matcher.Fault
        ?? (_matcher.HasUnknown ? "it said unknown"
            : !_printed.IsWhole ? Transcript.CutShort
            : _matcher.HasAllAnswers ? _matcher.SkippedSetting
            : null);

    public override void Read(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            int length = bytes.IndexOf((byte)'\n') is >= 0 and int end ? end + 1 : bytes.Length;
            if (_isAtLineStart && !_splitter.IsOpen && _matcher.DueEcho is { } echo)
            {
                Hold(bytes[..length], echo);
            }
            else
            {
                Split(bytes[..length]);
            }

            bytes = bytes[length..];
        }
    }

    // A solver exits with 1 if any command has failed, such as (get-model) after unknown.
    public override bool IsOrderly(int exitCode) =>
        exitCode == 0 || BlamesInstance || (exitCode == ErrorExitCode && _matcher.HasError);

    public override Claim? Conclude(int? exitCode)
    {
        if (exitCode is not null)
        {
            EndOutput(hasEndedByItself: exitCode is 0 or ErrorExitCode);
        }

        IReadOnlyList<bool?> answers = _matcher.Answers;
        if (BlamesInstance || !(_matcher.HasAllAnswers || (script.Statuses.Count == 0 && exitCode == 0)))
        {
            return null;
        }

        ClaimKind kind = _matcher.HasUnknown ? ClaimKind.Partial : answers switch
        {
            [true] => ClaimKind.Feasible,
            [false] => ClaimKind.Infeasible,
            _ => ClaimKind.Finished,
        };
        return new Claim(kind) { VerdictLetters = Verdicts.Of(answers).Letters, Output = _printed.ToString() };
    }

    private void Hold(ReadOnlySpan<byte> bytes, byte[] echo)
    {
        _echo ??= new EchoMatch(echo);
        if (!_echo.Add(bytes))
        {
            Release();
        }
        else if (_echo.IsWhole)
        {
            _printed.Add(_echo.Held);
            _matcher.HearEcho();
            (_echo, _dropsLineEnd) = (null, false);
        }
    }

    private void Release()
    {
        Split(_echo is null ? [] : _echo.Held);
        _echo = null;
    }

    private void Split(ReadOnlySpan<byte> bytes)
    {
        _isAtLineStart = bytes.IsEmpty ? _isAtLineStart : bytes[^1] == '\n';
        while (!bytes.IsEmpty)
        {
            ReadOnlySpan<byte> before = bytes;
            bool hasEnded = _splitter.Read(ref bytes);
            ReadOnlySpan<byte> taken = before[..^bytes.Length];
            taken = _dropsLineEnd ? taken.TrimStart("\r\n"u8) : taken;
            _dropsLineEnd &= taken.IsEmpty;
            _printed.Add(taken);
            if (hasEnded)
            {
                HearReply(bytes);
            }
        }
    }

    private void HearReply(ReadOnlySpan<byte> restOfLine)
    {
        // Several words on a line, such as a wrapper's "unknown option", are no replies.
        bool hasWordAfter = TextLines.NextWord(ref restOfLine) is [not ((byte)'(' or (byte)';'), ..];
        _isInProse = _splitter.Text[0] != '(' && (hasWordAfter || (_isInProse && !_splitter.StartsLine));
        if (!_isInProse)
        {
            _matcher.Hear(_splitter.Text, isError: _splitter.Head.SequenceEqual("error"u8));
            _dropsLineEnd = _matcher.IsUnwanted && _printed.TryRemove(_splitter.Length);
        }
    }

    private void EndOutput(bool hasEndedByItself)
    {
        Release();

        // cvc5 does not escape the quotes within its last error, so that may never close.
        ReadOnlySpan<byte> lineEnd = "\n"u8;
        if (_splitter.Read(ref lineEnd) || (_splitter.IsOpen && _splitter.Head.SequenceEqual("error"u8)))
        {
            HearReply([]);
        }

        if (hasEndedByItself)
        {
            _matcher.HearExit();
        }
    }
}
