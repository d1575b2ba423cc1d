using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Selector.Problems.Smt;

/// <summary>All that a solver prints for one command.</summary>
/// <param name="Text">Decoded as Latin-1, with its line end. It is empty for a mere success.</param>
internal sealed partial record SmtReply(string Text)
{
    public static SmtReply Success { get; } = new("");

    public static SmtReply Unknown { get; } = new("unknown\n");

    public static SmtReply Unsupported { get; } = new("unsupported\n");

    /// <summary>Whether its solver has exited after it.</summary>
    public bool IsLast { get; init; }

    /// <summary>Why a solver could not reply, as a clause, where this error stands for that; else null.</summary>
    public string? Failure { get; private init; }

    public bool IsError => Text.StartsWith("(error", StringComparison.Ordinal);

    /// <summary>Whether the command had no effect. A push that z3 cancels has opened its scope.</summary>
    public bool IsRefusal =>
        (IsError && !Text.Contains("push canceled", StringComparison.Ordinal)) || FirstWord is "unsupported";

    public bool IsUnknown => FirstWord is "unknown";

    /// <summary>Null unless it says sat or unsat.</summary>
    public bool? IsSatisfiable => FirstWord switch { "sat" => true, "unsat" => false, _ => null };

    private ReadOnlySpan<char> FirstWord => Text.AsSpan(0, Math.Max(0, Text.AsSpan().IndexOfAny(" \r\n")));

    public static SmtReply Error(string cause) =>
        new(Encoding.Latin1.GetString(Encoding.UTF8.GetBytes($"(error \"{cause.Replace('"', '\'')}\")\n")));

    public static SmtReply Failed(string solver, string clause) =>
        Error($"{solver}: {clause}") with { Failure = clause };

    /// <summary>The reply, with any place that z3 names in it moved to the client's text.</summary>
    /// <param name="printed">What the solver printed.</param>
    /// <param name="line">The line of the solver's input on which the command began.</param>
    /// <param name="from">Where it began in the client's text.</param>
    public static SmtReply Of(ReadOnlySpan<byte> printed, long line, Place from) =>
        TextLines.Trimmed(printed) is var bare && (bare.IsEmpty || bare.SequenceEqual("success"u8))
            ? Success
            : new(PlaceInError().Replace(Encoding.Latin1.GetString(printed), place =>
            {
                (long row, long column) = (Number(place.Groups[1]) - line, Number(place.Groups[2]));
                column += row > 0 ? 0 : from.Column + (from.Line == 1 ? 1 : 0);
                return string.Create(CultureInfo.InvariantCulture, $"(error \"line {from.Line + row} column {column}:");
            }));

    private static long Number(Group digits) => long.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex("""^\(error "line ([0-9]{1,15}) column ([0-9]{1,15}):""")]
    private static partial Regex PlaceInError();
}
