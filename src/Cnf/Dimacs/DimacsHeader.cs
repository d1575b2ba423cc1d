using System.Globalization;
using System.Text;
using Selector.Foundation;

namespace Selector.Cnf.Dimacs;

/// <summary>The line <c>p cnf VARIABLES CLAUSES</c>.</summary>
/// <param name="Variables">The number of variables that it declares.</param>
/// <param name="Clauses">The number of clauses that it declares.</param>
/// <param name="Line">Its line in the file.</param>
internal sealed record DimacsHeader(int Variables, int Clauses, long Line)
{
    /// <summary>Reads the header at the start of some text. Only a comment may follow on its line.</summary>
    /// <exception cref="InputException">It is malformed, is another format's, or is past the limits.</exception>
    public static DimacsHeader Parse(ReadOnlySpan<byte> text, string name, long line, out int length)
    {
        length = 0;
        string p = NextWord(text, ref length);
        string format = NextWord(text, ref length);
        string variables = NextWord(text, ref length);
        string clauses = NextWord(text, ref length);
        bool isCnf = format.Equals("cnf", StringComparison.OrdinalIgnoreCase);
        if (p.Length == 1 && format is [>= 'A', ..] && !isCnf)
        {
            string shown = ForeignFormat.Printable(Encoding.Latin1.GetBytes(format));
            (string cause, string remedy) = ForeignFormat.OfHeader(shown);
            throw new InputException(name, line, cause, remedy);
        }

        // A third number would be taken for the first literal.
        bool endsLine = text[length..].TrimStart(" \t"u8) is [] or [(byte)'\r' or (byte)'\n' or (byte)'c', ..];
        if (p.Length != 1 || !isCnf || !IsCount(variables) || !IsCount(clauses) || !endsLine)
        {
            int end = text.IndexOfAny("\r\n"u8);
            string cause = $"\"{ForeignFormat.Printable(end < 0 ? text : text[..end])}\" is not a header.";
            throw new InputException(name, line, cause, "Write \"p cnf VARIABLES CLAUSES\" on a line of its own.");
        }

        return new DimacsHeader(
            Count(variables, SizeLimits.Variables, "variables", name, line),
            Count(clauses, SizeLimits.Clauses, "clauses", name, line),
            line);
    }

    /// <summary>What the header gets wrong about the formula.</summary>
    public IEnumerable<Problem> Disagreements(Formula formula, string name)
    {
        const string AsWritten = "The clauses are read as written.";
        if (formula.VariableCount > Variables)
        {
            string cause = $"the header declares {Variables} variables, but they go up to {formula.VariableCount}.";
            yield return new Problem(name, Line, cause, AsWritten);
        }

        if (formula.ClauseCount != Clauses)
        {
            string cause = $"the header declares {Clauses} clauses, but there are {formula.ClauseCount}.";
            string remedy = formula.ClauseCount < Clauses ? "The file may be cut short." : AsWritten;
            yield return new Problem(name, Line, cause, remedy);
        }
    }

    private static string NextWord(ReadOnlySpan<byte> text, ref int position)
    {
        ReadOnlySpan<byte> rest = text[position..].TrimStart(" \t"u8);
        int length = rest.IndexOfAny(" \t\r\n"u8) is >= 0 and int end ? end : rest.Length;
        position = text.Length - rest.Length + length;
        return Encoding.Latin1.GetString(rest[..length]);
    }

    private static bool IsCount(string word) => word.Length > 0 && !word.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static int Count(string digits, int most, string things, string name, long line) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out int count) && count <= most
            ? count
            : throw new InputException(
                name, line, $"the header declares more {things} than the limit of {most}.", "Check the header.");
}
