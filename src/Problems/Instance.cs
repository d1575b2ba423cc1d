using System.Diagnostics.CodeAnalysis;
using System.Text;
using Selector.Foundation;

namespace Selector.Problems;

/// <summary>An open instance of some <see cref="ProblemKind"/>. Any number of runs may use it at once.</summary>
[Experimental(Seam.Id)]
public abstract class Instance : IDisposable
{
    /// <summary>A file that holds it and that any solver can be given; null where solvers need a copy.</summary>
    public abstract string? Path { get; }

    /// <summary>
    /// Whether a solver that reads the user's own file, packed or not, gets the same instance as Selector.
    /// </summary>
    public virtual bool IsReadAlike => Path is not null;

    /// <summary>
    /// The file name for <see cref="WriteCopy"/>'s copy. A solver may tell the format by its extension.
    /// </summary>
    public virtual string CopyName => "instance";

    /// <summary>What the user should know about how it was understood.</summary>
    public virtual IReadOnlyList<Problem> Warnings => [];

    /// <summary>About how much memory it holds.</summary>
    public virtual long Bytes => 0;

    /// <summary>The literals or coefficients that a solver has to read and hold; 0 where that is not known.</summary>
    public virtual long Size => 0;

    /// <summary>Why a solver that is not well known may be wrong on it; null if nothing suggests that.</summary>
    public virtual Doubt? Doubt => null;

    /// <summary>Writes the copy. It is called once at most, and only where there is no <see cref="Path"/>.</summary>
    public abstract void WriteCopy(Stream stream);

    /// <summary>A reader for what one solver prints.</summary>
    public abstract ClaimReader NewReader();

    /// <summary>Checks a claim as far as that is possible.</summary>
    public abstract Finding Verify(Claim claim);

    /// <summary>Writes a claim's solution as <c>VerifySolution</c> reads one. The stream is left open.</summary>
    public virtual void WriteSolution(Claim claim, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(claim);
        ArgumentNullException.ThrowIfNull(stream);
        stream.Write(Encoding.UTF8.GetBytes(claim.Output ?? ""));
    }

    /// <summary>Checks the proof in a file that it has no solution.</summary>
    /// <exception cref="InputException">The file is no such proof, or this kind of problem has none.</exception>
    public virtual Finding VerifyProof(string path, CancellationToken cancellation) =>
        throw new InputException("only SAT solvers' proofs can be checked.", "Check a solution instead.");

    /// <summary>Checks the solution in a file, or on standard input for <c>-</c>, as a solver wrote it.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public Finding VerifySolution(string path, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(path);
        using Stream file = InputFile.OpenOrStandardInput(path);
        using var text = PlainText.Open(file, InputFile.NameOf(path), cancellation);
        return VerifySolution(text, InputFile.NameOf(path));
    }

    /// <summary>Checks the solution in a stream of plain text, which is left open.</summary>
    /// <exception cref="InputException">It is in a form that is not read.</exception>
    public Finding VerifySolution(Stream text) => VerifySolution(text, name: null);

    /// <summary>Closes what it has kept open.</summary>
    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc cref="Dispose"/>
    protected virtual void Close()
    {
    }

    private Finding VerifySolution(Stream text, string? name)
    {
        ClaimReader reader = NewReader();
        reader.ReadResult(ClaimReader.PiecesOf(text));
        Claim claim = reader.ConcludeSolution() ?? new Claim(ClaimKind.Finished);
        return reader.Unread is { } problem ? throw new InputException(problem with { File = name })
            : reader.Contradiction is { } contradiction ? Finding.Refuted(claim, contradiction)
            : claim.Solution is null ? Finding.Refuted(claim, "it holds no solution")
            : Verify(claim) is var finding && finding.Flaw is { } flaw ? Finding.Refuted(claim, flaw)
            : finding;
    }
}
