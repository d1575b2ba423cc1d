using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Problems;

/// <summary>Finds the claim in what one solver prints and writes, as it comes, in bounded memory.</summary>
[Experimental(Seam.Id)]
public abstract class ClaimReader
{
    /// <summary>Whether a final claim is there, so that the solver's exit need not be awaited.</summary>
    public abstract bool IsComplete { get; }

    /// <summary>Whether what a solver prints after a complete claim is still part of it.</summary>
    public virtual bool KeepsOutput => false;

    /// <summary>The size beyond which a result file cannot be an honest answer.</summary>
    public virtual long MostResultBytes => 1L << 30;

    /// <summary>How the output contradicts itself, as a clause; null if it does not.</summary>
    public virtual string? Contradiction => null;

    /// <summary>What else the user should know of the claim, or of why there is none, as a clause.</summary>
    public virtual string? Remark => null;

    /// <summary>Whether the solver has found fault with the instance, so that no claim will come.</summary>
    public virtual bool BlamesInstance => false;

    /// <summary>Why the result file cannot be understood, without its name; null if it can.</summary>
    internal virtual Problem? Unread => null;

    /// <summary>Reads the next piece of standard output, which may end anywhere.</summary>
    public abstract void Read(ReadOnlySpan<byte> bytes);

    /// <summary>
    /// Called when the output pauses: parses the unfinished last line so far. More of that line may still come.
    /// </summary>
    public virtual void Rest()
    {
    }

    /// <summary>Reads the file behind <c>{result}</c> from its start, in place of any earlier reading.</summary>
    /// <param name="pieces">Its bytes so far. A piece is overwritten by the next.</param>
    public virtual void ReadResult(IEnumerable<ReadOnlyMemory<byte>> pieces)
    {
    }

    /// <summary>Reads the next piece of the <see cref="SolverProfile.SolutionLog"/>, which may end anywhere.</summary>
    public virtual void ReadLog(ReadOnlySpan<byte> bytes)
    {
    }

    /// <summary>A better solution or bound than at the last call, while the solver searches on; else null.</summary>
    public virtual Claim? TakeNews() => null;

    /// <summary>Whether this exit code, without a claim, means that the solver gave up and did not crash.</summary>
    public virtual bool IsOrderly(int exitCode) => exitCode == 0;

    /// <summary>The claim so far; null if there is none.</summary>
    /// <param name="exitCode">The solver's exit code, or a signal, negated; null if it has not exited.</param>
    public abstract Claim? Conclude(int? exitCode);

    /// <summary>The claim of a file that is said to hold a solution, whether or not it says so itself.</summary>
    public virtual Claim? ConcludeSolution() => Conclude(exitCode: null);

    /// <summary>A stream, up to so many bytes, as <see cref="ReadResult"/> takes it.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> PiecesOf(Stream stream, long mostBytes = long.MaxValue)
    {
        byte[] buffer = new byte[1 << 16];
        for (long read = 0; read < mostBytes && stream.Read(buffer) is > 0 and int count; read += count)
        {
            yield return buffer.AsMemory(0, count);
        }
    }
}
