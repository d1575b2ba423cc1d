using System.Globalization;
using System.Text;

namespace Selector.Problems.Smt;

/// <summary>One command of a dialogue, as its client wrote it.</summary>
internal sealed class SmtCommand
{
    /// <param name="text">The whole command.</param>
    /// <param name="from">Where it begins in the client's text.</param>
    public SmtCommand(byte[] text, Place from)
    {
        (Text, From, Name) = (text, from, Encoding.Latin1.GetString(ExpressionSplitter.HeadOf(text)));
        Kind = SmtCommands.KindOf(Name, Encoding.Latin1.GetBytes(Option ?? ""));
    }

    /// <summary>A command of Selector's own.</summary>
    public SmtCommand(string text)
        : this(Encoding.Latin1.GetBytes(text), new Place(1, 0))
    {
    }

    public byte[] Text { get; }

    public Place From { get; }

    public string Name { get; }

    public CommandKind Kind { get; }

    /// <summary>What follows the name, decoded as Latin-1.</summary>
    public IReadOnlyList<string> Arguments =>
        field ??= [.. ExpressionSplitter.PartsOf(Encoding.Latin1.GetString(Text)).Skip(1)];

    /// <summary>The keyword that it sets; null unless it is a set-option.</summary>
    public string? Option => Name == "set-option" && Arguments is [[':', ..] keyword, ..] ? keyword : null;

    public bool IsDeclaration =>
        Name.StartsWith("declare-", StringComparison.Ordinal) || Name.StartsWith("define-", StringComparison.Ordinal);

    public bool SetsSeed => Option?.EndsWith("seed", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>Whether a solver that refuses it can still give all that the client expects.</summary>
    public bool IsAdvice => SetsSeed || Option is ":incremental" or ":produce-models" or ":verbosity";

    /// <summary>Whether it asks about the latest check, so that only the solver which made that can answer.</summary>
    public bool NeedsResult => NeedsModel || Name is "get-proof" or "get-unsat-core" or "get-unsat-assumptions";

    public bool NeedsModel =>
        Name is "get-value" or "get-model" or "get-assignment" or "labels" or "eval" or "get-objectives";

    /// <summary>Whether it has a power, which SMT-LIB lacks. To cvc5 0⁰ is 1, and to z3 it is any number.</summary>
    public bool HasDisputedMeaning => Text.AsSpan().IndexOf("(^"u8) >= 0;

    /// <summary>The levels of a push or a pop; null if it gives no such number.</summary>
    public int? Levels => Arguments switch
    {
        [] => 1,
        [var count] when ushort.TryParse(count, NumberStyles.None, null, out ushort n) => n,
        _ => null,
    };

    public bool Is(string name, string argument) => Name == name && Arguments is [var only] && only == argument;
}
