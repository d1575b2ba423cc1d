using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;

namespace Selector.Problems;

/// <summary>How a solver is asked to stop.</summary>
[Experimental(Seam.Id)]
public enum StopSignal
{
    /// <summary>By SIGTERM.</summary>
    Terminate,

    /// <summary>By SIGINT.</summary>
    Interrupt,

    /// <summary>It cannot be asked, but ends by itself at its <c>{timeout}</c>.</summary>
    None,
}

/// <summary>All that Selector knows of a well-known solver, for one kind of problem.</summary>
/// <param name="Name">Its name in a portfolio. Under one name, the command is the same for every kind.</param>
/// <param name="Command">With a portfolio's placeholders. That of a built-in engine begins with "engine".</param>
[Experimental(Seam.Id)]
public sealed record SolverProfile(string Name, params IReadOnlyList<string> Command)
{
    /// <summary>The arguments that one parameter becomes; null for <c>--{name}={value}</c>.</summary>
    public IReadOnlyList<string>? ParameterPattern { get; init; }

    /// <summary>The arguments that turn a switch on or off, where they do not follow that pattern.</summary>
    public Func<string, bool, string[]>? Switch { get; init; }

    /// <summary>Further arguments that depend on the run. They stand before the parameters.</summary>
    public Func<SolverCall, IEnumerable<string>>? Arguments { get; init; }

    /// <summary>The arguments after its command that make it write DRAT to <c>{proof}</c>; none if it cannot.</summary>
    public IReadOnlyList<string> ProofArguments { get; init; } = [];

    /// <summary>
    /// The solver's own default seed. It is swapped with Selector's default of 1, so that by default the solver
    /// searches just as it does alone.
    /// </summary>
    public int DefaultSeed { get; init; } = 1;

    /// <summary>Whether it only looks for solutions, and so loses nothing by writing no proof.</summary>
    public bool IsIncomplete { get; init; }

    /// <summary>Whether it reads packed files, through the programs that unpack them.</summary>
    public bool Unpacks { get; init; }

    /// <summary>What makes it stop and hand its best solution over.</summary>
    public StopSignal StopsOn { get; init; }

    /// <summary>
    /// Parameter settings, one for each further run, that make copies of this solver search differently.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string>> Variants { get; init; } = [];

    /// <summary>Why it cannot take an instance, as a clause, or else null.</summary>
    public Func<Instance, string?>? Refusal { get; init; }

    /// <summary>Why it may be wrong on an instance that it takes, or else null.</summary>
    public Func<Instance, Doubt?>? Doubt { get; init; }

    /// <summary>
    /// The name that its builds and settings share, and with which its program's name begins. Solvers of one code base
    /// have one vote.
    /// </summary>
    public string CodeBase { get; init; } = Command[0] == "engine" ? Command[1] : Command[0];

    /// <summary>The form in which it takes an instance, or null for the instance's own.</summary>
    public Func<Instance, InstanceCopy?>? Copy { get; init; }

    /// <summary>A reader for what it prints, or null for the instance's own.</summary>
    public Func<Instance, ClaimReader?>? Reader { get; init; }

    /// <summary>For a built-in engine, what can run in the caller's process where the tool is not installed.</summary>
    public Func<ISolver>? InProcess { get; init; }

    /// <summary>The name of a file in the run's folder to which it adds each better solution; null for none.</summary>
    public string? SolutionLog { get; init; }

    /// <summary>
    /// For an SMT solver, the arguments in place of the instance with which it answers commands as they come. They
    /// depend on whether there may be scopes and several checks. Null if it takes only whole scripts.
    /// </summary>
    internal Func<bool, string[]>? DialogueArguments { get; init; }

    /// <summary>How its error in a dialogue begins, if it prints that on standard error; else null.</summary>
    internal string? DialogueErrorPrefix { get; init; }

    /// <summary>The command of a preprocessor that runs first; null for none.</summary>
    public IReadOnlyList<string>? Before { get; init; }

    /// <summary>Commands of which the first that is installed stands in where its own is not.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Substitutes { get; init; } = [];

    /// <summary>Whether it is the second program on the PATH that has its command's name, and not the first.</summary>
    public bool IsSecondBuild { get; init; }

    /// <summary>The arguments that make its program print its version; null if none do.</summary>
    public IReadOnlyList<string>? VersionArguments { get; init; } = ["--version"];

    /// <summary>Whether its threads share learnt clauses, so that they do more than as many separate runs.</summary>
    public bool SharesClauses { get; init; }

    /// <summary>Whether it is an improvement heuristic, which searches near other solvers' incumbents.</summary>
    public bool Improves { get; init; }

    /// <summary>A file in the run's folder that it reads whenever a better solution is put there; or null.</summary>
    public string? IncumbentFile { get; init; }

    /// <summary>The well-known solver of this name, in any case; null if there is none.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="kind">The kind to look in; by default the first readable one that has such a solver.</param>
    public static SolverProfile? Named(string? name, ProblemKind? kind = null)
    {
        // Debian's package and its program differ in name, and people use both.
        string? usual = "cryptominisat5".Equals(name, StringComparison.OrdinalIgnoreCase) ? "cryptominisat" : name;
        return name is null ? null : (kind is null ? ProblemKind.Readable : [kind]).SelectMany(own => own.Solvers)
            .FirstOrDefault(profile => profile.Name.Equals(usual, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>A built-in engine with some flags.</summary>
    internal static SolverProfile Engine(string name, string engine, params string[] flags) =>
        new(name, ["engine", engine, .. flags, "--threads={threads}", "--seed={seed}", "{parameters}", "{instance}"]);

    /// <summary>A <see cref="Switch"/> that writes the prefix and <c>name=true</c> or <c>name=false</c>.</summary>
    internal static Func<string, bool, string[]> TrueOrFalse(string prefix) =>
        (name, on) => [$"{prefix}{name}={(on ? "true" : "false")}"];

    /// <summary>The same solver under another name, with further flags after its program.</summary>
    internal SolverProfile With(string name, params string[] flags) =>
        this with { Name = name, Command = [Command[0], .. flags, .. Command.Skip(1)] };
}

/// <summary>An instance in one form, for the solvers that take that.</summary>
/// <param name="Name">The file's name, whose extension a solver may go by. It tells the forms apart.</param>
/// <param name="Write">Writes it, once at most.</param>
[Experimental(Seam.Id)]
public sealed record InstanceCopy(string Name, Action<Stream> Write);

/// <summary>A run that is about to start.</summary>
/// <param name="Instance">Its instance.</param>
/// <param name="Folder">Its private folder.</param>
/// <param name="Values">The values that the portfolio gives the solver's parameters.</param>
/// <param name="Best">The best solution that any solver has found so far; null if there is none.</param>
[Experimental(Seam.Id)]
public sealed record SolverCall(
    Instance Instance, string Folder, IReadOnlyList<KeyValuePair<string, string>> Values, Claim? Best)
{
    /// <summary>Writes a file for the solver to read, and gives its path.</summary>
    public string Write(string name, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        string path = Path.Combine(Folder, name);
        using FileStream file = File.Create(path);
        write(file);
        return path;
    }

    /// <summary>Writes the best solution as the instance writes one; null if there is none.</summary>
    public string? WriteBest() =>
        Best is null ? null : Write("start.sol", stream => Instance.WriteSolution(Best, stream));

    /// <summary>Writes a file of <c>name = value</c> lines: some presets, and then the values.</summary>
    internal string WriteOptions(params string[] presets) => Write("options.set", stream =>
    {
        using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        foreach (string line in presets.Concat(Values.Select(value => $"{value.Key} = {value.Value}")))
        {
            text.WriteLine(line.ReplaceLineEndings(" "));
        }
    });
}
