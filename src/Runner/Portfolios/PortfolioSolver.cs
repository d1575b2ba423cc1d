using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>A member of a portfolio: a program, and how to call it.</summary>
/// <param name="Name">The name under which scenarios, models and schedules know it.</param>
/// <param name="Command">
/// The program and its arguments, with the placeholders <c>{instance}</c>, <c>{threads}</c>, <c>{seed}</c>,
/// <c>{timeout}</c>, <c>{result}</c>, <c>{parameters}</c>, <c>{proof}</c>, <c>{start}</c> and <c>{best}</c>. No shell
/// interprets them.
/// </param>
public sealed record PortfolioSolver(string Name, IReadOnlyList<string> Command)
{
    internal static IReadOnlyList<string> DefaultParameterPattern { get; } = ["--{name}={value}"];

    /// <summary>The well-known solver whose command this one has, if any. Files store only that name.</summary>
    public string? Base { get; init; }

    /// <summary>
    /// A preprocessor's command, which turns <c>{instance}</c> into <c>{output}</c> for the solver; null for none. It
    /// runs within the member's time and limits, and solutions are checked against the original instance.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Before { get; init; }

    /// <summary>The number of cores that it needs.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The most seconds of CPU time that a run of it may use; null for no limit.</summary>
    public int? CpuLimit { get; init; }

    /// <summary>The most megabytes that a run of it may print; null for no limit.</summary>
    public int? OutputLimit { get; init; }

    /// <summary>The absolute path of the folder in which it runs, and so where its relative paths start.</summary>
    public string? Folder { get; init; }

    /// <summary>The absolute path of its parameter space, for configuration.</summary>
    public string? ParameterFile { get; init; }

    /// <summary>The parameters' names and values, which take the place of <c>{parameters}</c> in this order.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Values { get; init; } = [];

    /// <summary>The arguments that one parameter becomes, with <c>{name}</c> and <c>{value}</c>.</summary>
    public IReadOnlyList<string> ParameterPattern { get; init; } = DefaultParameterPattern;

    /// <summary>How to read what it prints; null where its kind of problem knows that.</summary>
    public SolvedRule? SolvedRule { get; init; }

    /// <summary>The solver behind it where that is no program; see <see cref="Of"/>.</summary>
    [Experimental(Seam.Id)]
    public ISolver? InProcess { get; init; }

    /// <summary>Whether it can run: its programs can be found, or it needs none.</summary>
    public bool IsInstalled => (HasProgram && HasPreprocessor) || InThisProcess is not null;

    /// <summary>What runs in place of a program: a user's solver, or an engine where there is no tool.</summary>
    internal ISolver? InThisProcess =>
        InProcess ?? (!IsPreprocessed && EngineCall.Of(this)?.Solver is { } engine && !HasProgram ? engine : null);

    /// <summary>
    /// Whether its solver sees another instance than the user's. It then takes no solution to start from, and a proof
    /// of its own would prove nothing.
    /// </summary>
    internal bool IsPreprocessed => Before is not null;

    /// <summary>What a run of it starts, in this order.</summary>
    internal IReadOnlyList<IReadOnlyList<string>> Commands => Before is null ? [Command] : [Before, Command];

    /// <summary>A built-in engine's presets for its well-known name, followed by its own values.</summary>
    internal IReadOnlyList<KeyValuePair<string, string>> ValuesWithPresets =>
        EngineCall.Of(this) is { Presets.Count: > 0 } call ? [.. call.Presets, .. Values] : Values;

    /// <summary>Whether its command takes a seed, so that several runs of it can differ.</summary>
    internal bool TakesSeed => Placeholders.Occurs(Placeholders.Seed, Command);

    /// <summary>
    /// The name that its builds and settings share, mostly its program's. Solvers of one code base are not independent
    /// opinions.
    /// </summary>
    internal string CodeBase => InProcess?.GetType().FullName ?? WellKnownSolvers.CodeBaseOf(Base, Command);

    /// <summary>Why its program cannot be found, as a clause.</summary>
    internal string WhyNotInstalled =>
        MissingArchive is { } jar ? $"{jar} does not exist"
        : Programs.WhyNot(HasPreprocessor ? Command[0] : Before![0], Folder);

    private bool HasPreprocessor => Before is null || Programs.Find(Before[0], Folder) is not null;

    private bool HasProgram => MissingArchive is null && Programs.Find(Command[0], Folder) is not null;

    private string? MissingArchive =>
        Base is not null && Command is [_, "-jar", string jar, ..] && !File.Exists(jar) ? jar : null;

    /// <summary>
    /// A member that runs in the caller's process. Its command is never run: it stands for the solver in journals.
    /// </summary>
    [Experimental(Seam.Id)]
    public static PortfolioSolver Of(string name, ISolver solver)
    {
        ArgumentNullException.ThrowIfNull(solver);
        string[] command = [$"<{solver.GetType()} {name}>", "{threads}", "{seed}", "{parameters}"];
        return new PortfolioSolver(name, command) { InProcess = solver };
    }

    /// <summary>What is known of it as a solver of a kind; null unless it is a well-known one.</summary>
    internal SolverProfile? ProfileFor(ProblemKind kind) =>
        Base is null || SolvedRule is not null ? null : SolverProfile.Named(Base, kind);

    /// <summary>The name of its well-known solver or preprocessor if that does not support a kind; else null.</summary>
    internal string? MisfitFor(ProblemKind kind) =>
        Base is not null && ProfileFor(kind) is null ? Base
        : WellKnownSolvers.NameOfPreprocessor(Before) is { } name && SolverProfile.Named(name, kind) is null
            ? name
            : null;

    /// <summary>Whether the two would run alike, given the same seed.</summary>
    internal bool IsTwinOf(PortfolioSolver other) =>
        Base == other.Base && Threads == other.Threads && CpuLimit == other.CpuLimit && OutputLimit == other.OutputLimit
        && Command.SequenceEqual(other.Command) && (Before ?? []).SequenceEqual(other.Before ?? [])
        && Values.SequenceEqual(other.Values)
        && (Values.Count == 0 || ParameterPattern.SequenceEqual(other.ParameterPattern))
        && SolvedRule?.Pattern == other.SolvedRule?.Pattern
        && SolvedRule?.VerdictPattern == other.SolvedRule?.VerdictPattern
        && (SolvedRule is null || SolvedRule.ExitCodes.SequenceEqual(other.SolvedRule?.ExitCodes ?? []));
}
