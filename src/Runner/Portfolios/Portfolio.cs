using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>The solvers that there are to choose from, as a portfolio file lists them.</summary>
/// <param name="Solvers">The solvers, each under a name of its own.</param>
public sealed record Portfolio(IReadOnlyList<PortfolioSolver> Solvers)
{
    // The grace period for printing a best solution, where only objective_pattern shows that a solver optimises.
    private const double SecondsToStopByPattern = 0.2;

    internal static readonly string DefaultName = ProblemKind.Default.Name.ToUpperInvariant();

    /// <summary>The solvers, each under a name of its own.</summary>
    /// <exception cref="ArgumentException">
    /// Two have the same name, one has no command, or only some of the programs have a <see cref="SolvedRule"/>.
    /// </exception>
    public IReadOnlyList<PortfolioSolver> Solvers { get; init => field = Checked(value); } = Checked(Solvers);

    /// <summary>The kind of problem that the solvers solve, for people to read.</summary>
    public string ProblemName { get; init; } = DefaultName;

    /// <summary>The program that computes features; null for the kind's built-in features, or none.</summary>
    public FeatureCommand? FeatureCommand { get; init; }

    /// <summary>Whether instances are DIMACS formulas, and satisfying assignments are checked.</summary>
    public bool IsSat => Kind == ProblemKind.Default;

    /// <summary>
    /// The kind of problem. Unless it is set, it is the first kind that all the solvers support, and an instance of
    /// another kind that they all support is solved as that kind.
    /// </summary>
    [Experimental(Seam.Id)]
    public ProblemKind Kind { get => StatedKind ?? Kinds[0]; init => StatedKind = value; }

    /// <summary>What computes features: by default the <see cref="FeatureCommand"/>, or else the kind's.</summary>
    [Experimental(Seam.Id)]
    public IFeatureSource? FeatureSource
    {
        get => field ?? (FeatureCommand is { } command ? new CommandFeatures(command) : Kind.Features);
        init;
    }

    internal ProblemKind? StatedKind { get; init; }

    /// <summary>The kinds that its instances may be of, of which there is at least one.</summary>
    internal IReadOnlyList<ProblemKind> Kinds =>
        StatedKind is not null ? [StatedKind]
        : Solvers.Any(solver => solver.SolvedRule is not null) ? [ProblemKind.Other]
        : FeatureCommand is not null || Solvers.Any(solver => solver.InProcess is not null) ? [ProblemKind.Default]
        : ProblemKind.Readable.Where(kind => Misfit(kind) is null).DefaultIfEmpty(ProblemKind.Default).ToList();

    /// <summary>
    /// The grace period in which a stopped solver may print its best solution; 0 if solutions have no objective.
    /// </summary>
    internal double SecondsToStop => Solvers.Any(solver => solver.SolvedRule?.ObjectivePattern is not null)
        ? Math.Max(Kind.SecondsToStop, SecondsToStopByPattern)
        : Kind.SecondsToStop;

    /// <summary>Whether solutions have a value, by which a solve compares them.</summary>
    internal bool Optimises => SecondsToStop > 0;

    /// <summary>Reads a portfolio file.</summary>
    /// <exception cref="InputException">It cannot be used. The exception names the first of its problems.</exception>
    public static Portfolio Read(string path) => Inspect(path).PortfolioOrThrow();

    /// <summary>Reads what <see cref="ToText()"/> wrote. Relative paths start at the current folder.</summary>
    /// <param name="text">The contents of a portfolio file.</param>
    /// <param name="source">The file that messages name.</param>
    /// <exception cref="InputException">It cannot be used.</exception>
    public static Portfolio Parse(string text, string source)
    {
        ArgumentNullException.ThrowIfNull(text);
        return PortfolioReader.Read(text, source, folder: null).PortfolioOrThrow();
    }

    /// <summary>Reads a portfolio file as far as possible, and finds all that is wrong with it.</summary>
    /// <exception cref="InputException">The file cannot be opened.</exception>
    public static PortfolioInspection Inspect(string path) =>
        PortfolioReader.Read(TextFile.Read(path), path, Path.GetDirectoryName(Path.GetFullPath(path)));

    /// <summary>The portfolio of those well-known SAT solvers that are installed.</summary>
    public static Portfolio OfInstalledSolvers() => new([.. WellKnownSolvers.All.Where(solver => solver.IsInstalled)]);

    /// <summary>The portfolio of those well-known solvers of a kind that are installed.</summary>
    [Experimental(Seam.Id)]
    public static Portfolio OfInstalledSolvers(ProblemKind kind) =>
        new([.. WellKnownSolvers.For(kind).Where(solver => solver.IsInstalled)]) { Kind = kind };

    /// <summary>The same solvers, for instances of one kind.</summary>
    /// <exception cref="InputException">It states another kind, or a solver is not for this one.</exception>
    [Experimental(Seam.Id)]
    public Portfolio For(ProblemKind kind)
    {
        ArgumentNullException.ThrowIfNull(kind);
        string? fault = Kinds is [var only] && (StatedKind is not null || only == ProblemKind.Other)
            ? only == kind ? null : $"the solvers are for {only.Name} problems, and not for {kind.Name}."
            : Misfit(kind) is { } misfit ? $"{misfit} is no solver for {kind.Name} problems." : null;
        return fault is null
            ? this with { Kind = kind }
            : throw new InputException(fault, "Give other solvers, or another kind.").About("kind");
    }

    /// <summary>The solver of this name, or null.</summary>
    public PortfolioSolver? Find(string name) => Solvers.FirstOrDefault(solver => solver.Name == name);

    /// <summary>The text of a portfolio file with absolute paths, which means the same wherever it is kept.</summary>
    public string ToText() => PortfolioWriter.Write(this, folder: null);

    /// <summary>Writes a portfolio file, with paths that are relative to it.</summary>
    /// <param name="path">The file to write.</param>
    /// <param name="comment">Lines to put above the solvers, as a comment.</param>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public void Write(string path, string? comment = null)
    {
        WholeFile.Check(path);
        WholeFile.WriteText(path, PortfolioWriter.Write(this, Path.GetDirectoryName(Path.GetFullPath(path)), comment));
    }

    /// <summary>Reduces a seed to below CaDiCaL's maximum, which is the lowest among the well-known solvers.</summary>
    internal static int InSeedRange(int seed) => (int)((uint)seed % 2_000_000_000);

    /// <summary>
    /// A solver's seed, in solving and in collecting alike: the given seed plus the number of earlier solvers that
    /// differ from it in name alone.
    /// </summary>
    internal int SeedOf(PortfolioSolver solver, int seed) =>
        unchecked(seed + Solvers.TakeWhile(other => other.Name != solver.Name).Count(solver.IsTwinOf));

    /// <summary>The same solvers for the kind of some files, where that is one of its <see cref="Kinds"/>.</summary>
    internal Portfolio ForFiles(IEnumerable<string> paths) =>
        Kinds is [_, _, ..] kinds && ProblemKind.Of(paths) is var kind && kinds.Contains(kind) ? For(kind) : this;

    private string? Misfit(ProblemKind kind) =>
        Solvers.Select(solver => solver.MisfitFor(kind)).FirstOrDefault(name => name is not null);

    private static IReadOnlyList<PortfolioSolver> Checked(IReadOnlyList<PortfolioSolver> solvers)
    {
        ArgumentNullException.ThrowIfNull(solvers);
        HashSet<string> names = [];
        if (solvers.FirstOrDefault(own => !names.Add(own.Name) || own.Commands.Any(words => words.Count == 0))
            is { } unfit)
        {
            throw new ArgumentException($"\"{unfit.Name}\" is there twice, or has no command.", nameof(solvers));
        }

        return solvers.FirstOrDefault(solver => solver.SolvedRule is not null) is { } other
            && solvers.FirstOrDefault(solver => solver is { SolvedRule: null, InProcess: null }) is { } plain
            ? throw new ArgumentException(
                $"\"{other.Name}\" has a SolvedRule, but \"{plain.Name}\" has none.", nameof(solvers))
            : solvers;
    }
}
