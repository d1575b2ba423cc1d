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
    private static readonly Lock Registering = new();

    /// <summary>Formulas in DIMACS. A satisfying assignment is checked.</summary>
    public static ProblemKind Sat { get; } = new SatProblem();

    /// <summary>Weighted partial MaxSAT in WCNF. An assignment and its cost are checked.</summary>
    public static ProblemKind MaxSat { get; } = new MaxSatProblem();

    /// <summary>
    /// Mixed integer programs in MPS or LP. A solution is checked, unless the program has constraints that Selector
    /// does not model, such as cones.
    /// </summary>
    public static ProblemKind Mip { get; } = new MipProblem();

    /// <summary>Scripts in SMT-LIB 2. An answer is held against the status that the script states.</summary>
    public static ProblemKind Smt { get; } = new SmtProblem();

    /// <summary>Files that Selector does not read. A solver that has finished is believed.</summary>
    public static ProblemKind Other { get; } = new OtherProblem();

    /// <summary>
    /// The kinds that Selector can tell from a file: the built-in ones, and those that are registered.
    /// </summary>
    public static IReadOnlyList<ProblemKind> Readable { get; private set; } = [Sat, MaxSat, Mip, Smt];

    /// <summary>The kind of an instance or a portfolio that does not tell its own.</summary>
    public static ProblemKind Default => Sat;

    /// <summary>Its name, in lower case.</summary>
    public abstract string Name { get; }

    /// <summary>Whether it comes with Selector, so that the command-line tool knows it.</summary>
    public bool IsBuiltIn => this is ReadableKind or OtherProblem;

    /// <summary>Whether its instances hold nothing but memory, so that they need not be closed.</summary>
    internal bool HoldsOnlyMemory => this is ReadableKind;

    /// <summary>The features that its instances have unless a portfolio brings others; null for none.</summary>
    public virtual IFeatureSource? Features => null;

    /// <summary>
    /// <see cref="Features"/>, and any other sources that a model of this kind may have been trained on.
    /// </summary>
    public virtual IReadOnlyList<IFeatureSource> FeatureSources => Features is { } usual ? [usual] : [];

    /// <summary>The extensions of its files, in lower case and with the dot.</summary>
    public virtual IReadOnlyList<string> FileExtensions => [];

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

    /// <summary>
    /// Adds a kind of your own to the <see cref="Readable"/> ones, for the whole process. Its files are then
    /// recognised, and a portfolio file may name it and its solvers. A worker that registers it too can run it on
    /// Slurm.
    /// </summary>
    /// <exception cref="ArgumentException">Another kind has its name.</exception>
    public static void Register(ProblemKind kind)
    {
        ArgumentNullException.ThrowIfNull(kind);
        lock (Registering)
        {
            Readable = Readable.Append(Other).FirstOrDefault(known => known.Name == kind.Name) is not { } namesake
                ? [.. Readable, kind]
                : namesake == kind ? Readable
                : throw new ArgumentException($"There is a kind {kind.Name} already.", nameof(kind));
        }
    }

    /// <summary>The readable kind of this name, in any case.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static ProblemKind Named(string name) =>
        Readable.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"{Words.Quote(name)} is no kind of problem.",
            Spelling.Suggest(name, [.. Readable.Select(kind => kind.Name)]));

    /// <summary>The kind of some files, told from the first file with the commonest extension.</summary>
    public static ProblemKind Of(IEnumerable<string> paths)
    {
        try
        {
            // Only a regular file is opened, since peeking at a pipe would consume its bytes.
            string? path = paths.GroupBy(Compression.InnerExtension).MaxBy(same => same.Count())?.First();
            bool isFile = File.Exists(path)
                && (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is FileInfo
                { Exists: true, Length: > 0 };
            using InstanceSource? source = isFile ? InstanceSource.Open(path!) : null;
            return source?.Kind ?? Default;
        }
        catch (InputException)
        {
            // The error is reported later, when the file is read.
            return Default;
        }
    }

    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    /// <exception cref="InputException">It cannot be read, or is not such an instance.</exception>
    public abstract Instance Open(string path, CancellationToken cancellation);

    /// <summary>
    /// Whether a file is of this kind, whatever its name. Where two kinds say so, the later one has it.
    /// </summary>
    /// <param name="start">Its first 16 KB, unpacked.</param>
    public virtual bool Recognises(ReadOnlySpan<byte> start) => false;

    /// <summary>Reads a source that has been opened to tell its kind. By default it opens the file anew.</summary>
    /// <exception cref="InputException">It is not such an instance.</exception>
    public virtual Instance Read(InstanceSource source, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(source);
        return source is { Path: { } path, Packer: null } ? Open(path, cancellation) : throw new InputException(
            source.Name, null, $"instances of {Name} are read only from plain files.", "Save it as one.");
    }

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

    public abstract override Instance Read(InstanceSource source, CancellationToken cancellation);
}
