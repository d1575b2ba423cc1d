using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Problems;

/// <summary>An open instance of some <see cref="ProblemKind"/>. Any number of runs may use it at once.</summary>
[Experimental(Seam.Id)]
public abstract class Instance : IDisposable
{
    /// <summary>A file that holds it and that any solver can be given; null where solvers need a copy.</summary>
    public abstract string? Path { get; }

    /// <summary>The name of that copy, whose extension a solver may go by.</summary>
    public virtual string CopyName => "instance";

    /// <summary>What the user should know about how it was understood.</summary>
    public virtual IReadOnlyList<Problem> Warnings => [];

    /// <summary>About how much memory it holds.</summary>
    public virtual long Bytes => 0;

    /// <summary>Writes the copy. It is called once at most, and only where there is no <see cref="Path"/>.</summary>
    public abstract void WriteCopy(Stream stream);

    /// <summary>A reader for what one solver prints.</summary>
    public abstract ClaimReader NewReader();

    /// <summary>Checks a claim as far as that is possible.</summary>
    public abstract Finding Verify(Claim claim);

    /// <summary>Checks the proof in a file that it has no solution.</summary>
    /// <exception cref="InputException">The file is no such proof, or this kind of problem has none.</exception>
    public virtual Finding VerifyProof(string path, CancellationToken cancellation) =>
        throw new InputException("only SAT solvers' proofs can be checked.", "Check a solution instead.");

    /// <summary>Checks the solution in a file, or on standard input for <c>-</c>, as a solver wrote it.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public Finding VerifySolution(string path, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(path);
        ClaimReader reader = NewReader();
        using (Stream file = InputFile.OpenOrStandardInput(path))
        using (var text = PlainText.Open(file, path, cancellation))
        {
            reader.ReadResult(ClaimReader.PiecesOf(text));
        }

        Claim claim = reader.ConcludeSolution() ?? new Claim(ClaimKind.Finished);
        return reader.Contradiction is { } contradiction ? Finding.Refuted(claim, contradiction)
            : claim.Solution is null ? Finding.Refuted(claim, "it holds no solution")
            : Verify(claim);
    }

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
}
