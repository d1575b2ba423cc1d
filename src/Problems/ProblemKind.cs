using System.Diagnostics.CodeAnalysis;
using System.Text;
using Selector.Foundation;
using Selector.Problems.MaxSat;
using Selector.Problems.Mip;
using Selector.Problems.Other;
using Selector.Problems.Sat;
using Selector.Problems.Smt;

namespace Selector.Problems;

/// <summary>A kind of problem: all that planning and running need to know of it.</summary>
[Experimental(Seam.Id)]
public abstract class ProblemKind
{
    /// <summary>Formulas in DIMACS. A satisfying assignment is checked.</summary>
    public static ProblemKind Sat { get; } = new SatProblem();

    /// <summary>Weighted partial MaxSAT in WCNF. An assignment and its cost are checked.</summary>
    public static ProblemKind MaxSat { get; } = new MaxSatProblem();

    /// <summary>Mixed integer programs in MPS or LP. A solution to a linear one is checked.</summary>
    public static ProblemKind Mip { get; } = new MipProblem();

    /// <summary>Scripts in SMT-LIB 2. An answer is held against the status that the script states.</summary>
    public static ProblemKind Smt { get; } = new SmtProblem();

    /// <summary>Files that Selector does not read. A solver that has finished is believed.</summary>
    public static ProblemKind Other { get; } = new OtherProblem();

    /// <summary>The kinds that Selector reads, and so can tell from a file.</summary>
    public static IReadOnlyList<ProblemKind> Readable { get; } = [Sat, MaxSat, Mip, Smt];

    /// <summary>Its name, in lower case.</summary>
    public abstract string Name { get; }

    /// <summary>The features that its instances have unless a portfolio brings others; null for none.</summary>
    public virtual IFeatureSource? Features => null;

    /// <summary>Its well-known solvers.</summary>
    public virtual IReadOnlyList<SolverProfile> Solvers => [];

    /// <summary>
    /// The seconds that a solver gets between being asked to stop and being killed, to print its best solution. At 0
    /// it is killed at once.
    /// </summary>
    public virtual double SecondsToStop => 0;

    /// <summary>Whether "infeasible" can come with a proof.</summary>
    public virtual bool HasProofs => false;

    /// <summary>Whether the scripts that read an answer pass over <c>c</c> lines before it.</summary>
    public virtual bool AllowsComments => true;

    /// <summary>The readable kind of this name, in any case.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static ProblemKind Named(string name) =>
        Readable.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"{Words.Quote(name)} is no kind of problem.",
            Spelling.Suggest(name, [.. Readable.Select(kind => kind.Name)]));

    /// <summary>The kind of some files, by the first of those that have the commonest extension.</summary>
    public static ProblemKind Of(IEnumerable<string> paths)
    {
        try
        {
            // What is read from a pipe is gone.
            string? path = paths.GroupBy(Compression.InnerExtension).MaxBy(same => same.Count())?.First();
            bool isFile = File.Exists(path)
                && (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is FileInfo
                { Exists: true, Length: > 0 };
            using InstanceSource? source = isFile ? InstanceSource.Open(path!) : null;
            return source?.Kind ?? Sat;
        }
        catch (InputException)
        {
            // Reading it will say why.
            return Sat;
        }
    }

    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    /// <exception cref="InputException">It cannot be read, or is not such an instance.</exception>
    public abstract Instance Open(string path, CancellationToken cancellation);

    /// <summary>What the <c>s</c> line says of a claim, or of none.</summary>
    public virtual string StatusOf(Claim? claim) => claim?.Kind switch
    {
        ClaimKind.Feasible => "SATISFIABLE",
        ClaimKind.Infeasible => "UNSATISFIABLE",
        ClaimKind.Finished => "SOLVED",
        ClaimKind.Optimal => "OPTIMUM FOUND",
        ClaimKind.Unbounded => "UNBOUNDED",
        _ => "UNKNOWN",
    };

    /// <summary>The exit code by which its solvers tell a claim.</summary>
    public virtual int ExitCodeOf(Claim? claim) => claim?.Kind switch
    {
        ClaimKind.Feasible => 10,
        ClaimKind.Infeasible or ClaimKind.Unbounded => 20,
        ClaimKind.Optimal => 30,
        _ => 0,
    };

    /// <summary>Writes an answer as its solvers print one: by default an <c>s</c> line and <c>v</c> lines.</summary>
    /// <param name="claim">The claim that stands; null if none does.</param>
    /// <param name="instance">The instance; null if the time ran out while it was read.</param>
    /// <param name="output">Is left open.</param>
    public virtual void WriteAnswer(Claim? claim, Instance? instance, Stream output)
    {
        ArgumentNullException.ThrowIfNull(output);
        output.Write(Encoding.UTF8.GetBytes("s " + StatusOf(claim) + "\n"));
        if (claim?.Solution is not null)
        {
            instance?.WriteSolution(claim, output);
        }
        else if (claim?.Output is { Length: > 0 } printed)
        {
            output.Write(Encoding.UTF8.GetBytes($"v {printed.TrimEnd().ReplaceLineEndings("\nv ")}\n"));
        }
    }
}

/// <summary>A kind whose files Selector reads as text.</summary>
internal abstract class ReadableKind : ProblemKind
{
    public sealed override Instance Open(string path, CancellationToken cancellation)
    {
        using var source = InstanceSource.Open(path, cancellation);
        return Read(source, cancellation);
    }

    /// <exception cref="InputException">It is not such an instance.</exception>
    public abstract Instance Read(InstanceSource source, CancellationToken cancellation);
}
