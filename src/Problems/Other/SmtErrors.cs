using System.Text;
using Selector.Foundation;

namespace Selector.Problems.Other;

/// <summary>
/// Watches output for the errors of SMT-LIB 2. A solver goes on after a command that failed, so an answer that follows
/// an error is about another formula. An error that follows the answer takes nothing from it.
/// </summary>
internal sealed class SmtErrors
{
    private string? _firstError;
    private bool _hasAnswer;

    /// <summary>The first error in quotes, if it came before the first answer.</summary>
    public string? ErrorBeforeAnswer { get; private set; }

    public bool HasErrorAfterAnswer { get; private set; }

    public void Read(ReadOnlySpan<byte> line)
    {
        if (line.StartsWith("(error \""u8))
        {
            HasErrorAfterAnswer = _hasAnswer;
            _firstError ??= Words.Quote(Encoding.UTF8.GetString(line).Replace('"', '\''));
        }
        else if (!_hasAnswer && (line.SequenceEqual("sat"u8) || line.SequenceEqual("unsat"u8)))
        {
            (_hasAnswer, ErrorBeforeAnswer) = (true, _firstError);
        }
    }
}
