using Selector.Cnf.Dimacs;
using Selector.Foundation;

namespace Selector.Cnf;

/// <summary>A DIMACS file that has been read: its formula, and what was irregular about it.</summary>
public sealed class DimacsFile
{
    private DimacsFile(Formula formula, IReadOnlyList<Problem> warnings, bool isRegular, bool isAsStored) =>
        (Formula, Warnings, IsRegular, IsClean) = (formula, warnings, isRegular, isRegular && isAsStored);

    /// <summary>The formula.</summary>
    public Formula Formula { get; }

    /// <summary>What the user should know about how the file was understood.</summary>
    public IReadOnlyList<Problem> Warnings { get; }

    /// <summary>Whether its text keeps to the part of the format on which solvers agree.</summary>
    internal bool IsRegular { get; }

    /// <summary>
    /// Whether it is regular, uncompressed and not recoded, so that solvers can read the file itself.
    /// </summary>
    internal bool IsClean { get; }

    /// <summary>Reads a file, or standard input for <c>-</c>. Compression and encoding are told by content.</summary>
    /// <exception cref="InputException">It cannot be opened, is not a formula, or is too large.</exception>
    public static DimacsFile Read(string path, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        using Stream file = InputFile.OpenOrStandardInput(path);
        return ReadStream(file, InputFile.NameOf(path), cancellation);
    }

    /// <summary>Reads a stream to its end, and leaves it open. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="InputException">It is not a formula, or is too large.</exception>
    public static DimacsFile ReadStream(Stream stream, string name, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        using var text = PlainText.Open(stream, name, cancellation);
        return Read(text, name, cancellation);
    }

    internal static DimacsFile Read(PlainText text, string name, CancellationToken cancellation)
    {
        OtherProblems.Refuse(text, name);
        ForeignFormat.Refuse(text.Peek(ForeignFormat.BytesSniffed), name);
        var parser = new DimacsParser(name, text.KnownLength);
        Formula formula = parser.Parse(text, cancellation);
        return new DimacsFile(formula, parser.Warnings, parser.IsRegular, text is { Packer: null, IsRecoded: false });
    }
}
