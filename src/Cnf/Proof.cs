using Selector.Cnf.Proofs;
using Selector.Foundation;

namespace Selector.Cnf;

/// <summary>
/// Checks proofs that a formula is unsatisfiable, in DRAT or LRAT, as text or binary. It shares no code with the
/// engines, so a bug in them is not repeated in the check.
/// </summary>
public static class Proof
{
    /// <summary>Why the proof in a file does not refute the formula, as a phrase; null if it does.</summary>
    /// <param name="formula">The formula.</param>
    /// <param name="path">The proof, or <c>-</c> for standard input. It may be compressed.</param>
    /// <param name="cancellation">Abandons the check.</param>
    /// <exception cref="InputException">The file cannot be read, or is no proof.</exception>
    public static string? FindFault(Formula formula, string path, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(path);
        using Stream file = InputFile.OpenOrStandardInput(path);
        return FindFault(formula, file, InputFile.NameOf(path), cancellation);
    }

    /// <summary>The same for a stream, which is left open. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="InputException">It is no proof.</exception>
    internal static string? FindFault(
        Formula formula, Stream proof, string name, CancellationToken cancellation = default)
    {
        using Stream unpacked = Compression.Unpacked(proof, name, checkSize: null, cancellation);
        var steps = new ProofReader(unpacked, name, formula.ClauseCount, cancellation);
        return steps.Format.HasHints
            ? new LratChecker(formula).FindFault(steps)
            : new DratChecker(formula, cancellation).FindFault(steps);
    }
}
