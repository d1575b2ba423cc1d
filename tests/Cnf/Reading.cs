using System.Text;
using Selector.Foundation;

namespace Selector.Cnf.Tests;

/// <summary>Short ways to read a formula from memory.</summary>
internal static class Reading
{
    public static DimacsFile Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    public static DimacsFile Read(byte[] bytes) => DimacsFile.ReadStream(new MemoryStream(bytes), "a.cnf");

    public static Problem Refusal(string text) => Refusal(Encoding.UTF8.GetBytes(text));

    public static Problem Refusal(byte[] bytes) => Assert.Throws<InputException>(() => Read(bytes)).Problem;

    /// <summary>Writes what solvers get in place of a file that is not clean.</summary>
    public static Action<Stream> WriteCopy(this DimacsFile file) =>
        stream => DimacsWriter.Write(file.Formula, file.Formula.VariableCount, stream);

    /// <summary>The clauses in one line, each ended by a bar.</summary>
    public static string Clauses(this DimacsFile file) =>
        string.Concat(file.Formula.ToArrays().Select(clause => string.Join(' ', clause) + "|"));

    public static byte[] Written(Formula formula)
    {
        using var stream = new MemoryStream();
        DimacsWriter.Write(formula, stream);
        return stream.ToArray();
    }
}
