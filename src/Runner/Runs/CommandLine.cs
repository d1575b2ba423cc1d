using System.Globalization;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>A run's commands with their placeholders filled. Its files go beside its result file.</summary>
internal sealed class CommandLine(RunRequest request, string resultFile)
{
    private const double SecondsInAYear = 365 * 24 * 3600;

    /// <summary>Whether the solver gets its input through a pipe that stays open.</summary>
    public bool HasInputPipe { get; init; }

    private PortfolioSolver Solver => request.Solver;

    private string Folder => Path.GetDirectoryName(resultFile)!;

    private SolverCall Call => new(request.Instance.Instance, Folder, Solver.Values, request.Best);

    /// <summary>The solver's file. A preprocessor's output keeps the extension, which a solver may go by.</summary>
    private string SolverInput => Solver.IsPreprocessed
        ? Path.Combine(Folder, "preprocessed" + Path.GetExtension(request.InstancePath))
        : request.InstancePath;

    /// <summary>The solver's command.</summary>
    public List<string> Arguments()
    {
        List<string> arguments = [];
        IReadOnlyList<string> proving = request.ProofFile is null ? [] : request.Profile?.ProofArguments ?? [];
        foreach (string argument in Solver.Command.Concat(proving))
        {
            if (argument == $"{{{Placeholders.Parameters}}}")
            {
                arguments.AddRange(request.Profile?.Arguments?.Invoke(Call) ?? []);
                arguments.AddRange(ParameterArguments());
            }
            else if (argument.Any(char.IsWhiteSpace))
            {
                // An argument with blanks may be a script. It is never dropped, and {start} and {best} in it stay as
                // they are.
                arguments.Add(Placeholders.Fill(argument, word => IsAboutBest(word) ? null : ValueOf(word)));
            }
            else if (request.Best is not null || !Placeholders.WordsIn(argument).Exists(IsAboutBest))
            {
                arguments.Add(Placeholders.Fill(argument, ValueOf));
            }
        }

        return arguments;

        static bool IsAboutBest(string word) => word is Placeholders.Start or Placeholders.Best;
    }

    /// <summary>Starts the solver, or first its preprocessor.</summary>
    /// <exception cref="IOException">The system has no process or descriptor to spare.</exception>
    public ISolverProcess Start()
    {
        if (Solver.Before is not { } before)
        {
            return StartSolver(request.Processors);
        }

        string? FileFor(string word) =>
            word == Placeholders.Instance ? request.InstancePath : word == Placeholders.Output ? SolverInput : null;
        ISolverProcess preprocessor =
            Start([.. before.Select(argument => Placeholders.Fill(argument, FileFor))], null, request.Processors);
        return new PreprocessedProcess(preprocessor, SolverInput, StartSolver, request.Processors);
    }

    private ISolverProcess StartSolver(IReadOnlyList<int> processors)
    {
        bool readsFile = !HasInputPipe && !Placeholders.Occurs(Placeholders.Instance, Solver.Command);
        return Start(Arguments(), readsFile ? SolverInput : null, processors);
    }

    private ISolverProcess Start(List<string> command, string? input, IReadOnlyList<int> processors)
    {
        var launch = new Launch(
            [Programs.Find(command[0], Solver.Folder) ?? command[0], .. command[1..]],
            Directory.Exists(Solver.Folder) ? Solver.Folder : null,
            Folder,
            input,
            request.Limits.MemoryBytes);
        return Affinity.On(processors, () => (launch with { HasInputPipe = HasInputPipe }).Start(request.Enforcement));
    }

    private string? ValueOf(string word) => word switch
    {
        Placeholders.Instance => SolverInput,
        Placeholders.Result => resultFile,
        Placeholders.Threads => Solver.Threads.ToString(CultureInfo.InvariantCulture),
        Placeholders.Seed => request.SolverSeed.ToString(CultureInfo.InvariantCulture),
        Placeholders.Timeout =>
            ((int)Math.Clamp(WholeSeconds(), 1, SecondsInAYear)).ToString(CultureInfo.InvariantCulture),
        Placeholders.Parameters => string.Join(' ', ParameterArguments()),
        Placeholders.Proof => request.ProofFile ?? (OperatingSystem.IsWindows() ? "NUL" : "/dev/null"),
        Placeholders.Start => Call.WriteBest(),
        Placeholders.Best => Words.Exact(request.Best!.Objective!.Value),
        Placeholders.Solution => request.SolutionFile,
        _ => null,
    };

    // Most solvers take whole seconds only. The limit is rounded up, so that the runner's own fires first. For an
    // optimising solver it is rounded down, so that it stops by itself and prints its solution.
    private double WholeSeconds() => request.SecondsToStop == 0
        ? Math.Ceiling(request.Limits.WallSeconds)
        : Math.Floor(request.Limits.WallSeconds - (request.IsRecorded ? 0 : request.SecondsToStop));

    private IEnumerable<string> ParameterArguments() => Solver.Values.SelectMany(pair =>
        WellKnownSolvers.SwitchFor(Solver, pair.Key, pair.Value) ?? Solver.ParameterPattern.Select(
            part => Placeholders.Fill(part, word => word switch
            {
                Placeholders.Name => pair.Key,
                Placeholders.Value => pair.Value,
                _ => null,
            })));
}
