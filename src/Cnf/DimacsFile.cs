using Selector.Cnf.Dimacs;
using Selector.Foundation;

namespace Selector.Cnf;

/// <summary>A DIMACS file that has been read: its formula, and what was irregular about it.</summary>
public sealed class DimacsFile
{
    private DimacsFile(Formula formula, IReadOnlyList<Problem> warnings, bool isClean)
    {
        Formula = formula;
        Warnings = warnings;
        IsClean = isClean;
    }

    /// <summary>The formula.</summary>
    public Formula Formula { get; }

    /// <summary>What the user should know about how the file was understood.</summary>
    public IReadOnlyList<Problem> Warnings { get; }

    /// <summary>
    /// Whether an external solver can be given the same path. If not, some solver would refuse or misread the file, or
    /// it cannot be read twice: give it a copy.
    /// </summary>
    internal bool IsClean { get; }

    /// <summary>Reads a file, or standard input for <c>-</c>. Compression and encoding are told by content.</summary>
    /// <exception cref="InputException">It cannot be opened, is not a formula, or is too large.</exception>
    public static DimacsFile Read(string path, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (path == "-")
        {
            using Stream input = Console.OpenStandardInput();
            return ReadStream(input, "standard input", cancellation);
        }

        using FileStream file = InputFile.Open(path);

        // Some solvers unpack by the name.
        bool canBePassedOn = InputFile.CanBePassedOn(path, file) && !Compression.IsSuggestedBy(path);
        return Read(file, path, canBePassedOn, cancellation);
    }

    /// <summary>Reads a stream to its end, and leaves it open. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="InputException">It is not a formula, or is too large.</exception>
    public static DimacsFile ReadStream(Stream stream, string name, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return Read(stream, name, canBePassedOn: false, cancellation);
    }

    private static DimacsFile Read(Stream stream, string name, bool canBePassedOn, CancellationToken cancellation)
    {
        using var text = PlainText.Open(stream, name, cancellation);
        ForeignFormat.Refuse(text.Peek(ForeignFormat.TellingBytes), name);
        var parser = new DimacsParser(name, text.KnownLength);
        Formula formula = parser.Parse(text, cancellation);
        return new DimacsFile(formula, parser.Warnings, canBePassedOn && text.IsAsStored && parser.IsRegular);
    }
}
