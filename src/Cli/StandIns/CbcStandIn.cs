using System.CommandLine;
using Selector.Foundation;
using Selector.Problems;
using Selector.Problems.Mip;
using Selector.Runner;
using Selector.Solving;

namespace Selector.Cli;

/// <summary>
/// CBC, whose arguments are commands that it carries out in their order, with or without a dash. Each may be cut short
/// down to the <c>!</c> in its name below. One program is read and solved once.
/// </summary>
internal sealed class CbcStandIn : StandIn
{
    private static readonly string[] Commands =
    [
        "import", "max!imize", "min!imize", "direction", "sec!onds", "thread!s", "ratio!Gap", "allow!ableGap",
        "mips!tart", "randomC!bcSeed", "printi!ngOptions", "solv!e", "branch!AndCut", "initialS!olve", "dualS!implex",
        "primalS!implex", "barr!ier", "solu!tion", "stop", "quit", "end", "exit",
    ];

    // Each takes a value, and only steers the search or the log.
    private static readonly string[] Tuning =
    [
        "timeM!ode", "presolve", "preprocess", "strong!Branching", "cuts!OnOff", "gomory!Cuts", "knapsack!Cuts",
        "probing!Cuts", "clique!Cuts", "flow!CoverCuts", "mixed!IntegerRoundingCuts", "two!MirCuts", "zero!HalfCuts",
        "heur!isticsOnOff", "feas!ibilityPump", "Rins", "Rens", "proximity!Search", "passC!uts", "passF!easibilityPump",
        "node!Strategy", "strat!egy", "scal!ing", "perturb!ation", "randomS!eed", "log!Level", "slog!Level",
    ];

    private SolveRequest _request = new("") { Kind = ProblemKind.Mip };
    private (decimal Relative, decimal Absolute) _gap;
    private Sense _sense;
    private bool? _isRelaxed;
    private bool _listsAll;
    private string? _startFile;
    private string? _solutionFile;

    public override string Version =>
        "Welcome to the CBC MILP Solver\nVersion: 2.10.8\nBuild Date: Selector in its place";

    public override bool AsksAboutItself(string[] arguments) =>
        arguments is ["-stop" or "-quit" or "-exit" or "-help" or "--help" or "--version" or "-version" or "-?"];

    public override void Take(SolverArguments arguments)
    {
        while (arguments.TryTake(out string word))
        {
            string? command = Commands.Concat(Tuning).FirstOrDefault(name => Abbreviates(word, name));
            if (_isRelaxed is not null
                && command is not ("printi!ngOptions" or "solu!tion" or "stop" or "quit" or "end" or "exit"))
            {
                throw arguments.Refusal("only the solution is written after the solve");
            }

            Take(command ?? word, arguments);
        }

        if (_request.Path == "")
        {
            throw new InputException("no program is named.", "Name its file.");
        }
    }

    public override int Run(SolveFlags flags, ParseResult options)
    {
        ResultFile? solution = ResultFile.Checked(_solutionFile, _request.Path);
        var files = new CbcFiles(_request.Path, _sense, _isRelaxed == true);
        SolveRequest request = _request with
        {
            Instance = files.Instance,
            Start = _startFile is null ? null : files.ReadStart(_startFile),
            IsGoodEnough = _gap == default ? null : IsWithinGap,
        };
        double timeout = Math.Min(request.Timeout, options.GetValue(flags.Timeout) ?? request.Timeout);
        Solve(request, flags, options, (result, warnings) =>
        {
            Claim? claim = result.Finding?.Claim;
            (string status, string summary) = StatusOf(result, timeout);
            warnings.ForEach(Console.WriteLine);
            Console.WriteLine($"Result - {summary}\n");
            Console.WriteLine(claim?.Objective is { } value
                ? FormattableString.Invariant($"Objective value:                {value:0.00000000}")
                : "No feasible solution found");
            solution?.Write(stream => files.WriteSolution(status, claim, DualsOf(files, result), _listsAll, stream));
        });
        return ExitCode.Done;
    }

    private static bool Abbreviates(string word, string name) =>
        word.TrimStart('-').Split('=')[0] is var given
        && given.Length >= (name.Contains('!') ? name.IndexOf('!') : name.Length)
        && name.Replace("!", "").StartsWith(given, StringComparison.OrdinalIgnoreCase);

    private static double[]? DualsOf(CbcFiles files, SolveResult result)
    {
        const double LeastSeconds = 10;
        if (result.Finding?.Claim is not { Solution: not null } claim)
        {
            return null;
        }

        double[]? duals = files.DualsOf(claim, LeastSeconds + (3 * result.Seconds));
        Terminal.Warn(duals is null ? [new Problem(null, null, "the dual values are not known, and are 0.")] : []);
        return duals;
    }

    private void Take(string command, SolverArguments arguments)
    {
        switch (command)
        {
            case "max!imize" or "min!imize" or "direction":
                string sense = command == "direction" ? arguments.Value() : command;
                _sense = Abbreviates(sense.Replace("!", ""), "max!imize") ? Sense.Maximise
                    : Abbreviates(sense.Replace("!", ""), "min!imize") ? Sense.Minimise
                    : throw arguments.Refusal("only min and max are taken");
                break;
            case "sec!onds":
                _request = _request with { Timeout = arguments.Limit(arguments.Value()) };
                break;
            case "thread!s":
                // CBC's hundreds say how its threads work together.
                int threads = (int)(arguments.Number(arguments.Value()) % 100);
                _request = _request with { Cores = Math.Clamp(threads, 1, Machine.Cores) };
                break;
            case "randomC!bcSeed":
                _request = _request with { Seed = (int)arguments.Number(arguments.Value()) };
                break;
            case "ratio!Gap":
                _gap.Relative = (decimal)Math.Min(arguments.Number(arguments.Value()), 1);
                break;
            case "allow!ableGap":
                _gap.Absolute = (decimal)Math.Min(arguments.Number(arguments.Value()), 1e20);
                break;
            case "mips!tart":
                _startFile = arguments.Value();
                break;
            case "printi!ngOptions":
                string listed = arguments.Value();
                _listsAll = listed is "all" or "rows"
                    || (listed == "normal" ? false : throw arguments.Refusal("only normal, rows and all are written"));
                break;
            case "solv!e" or "branch!AndCut" or "initialS!olve" or "dualS!implex" or "primalS!implex" or "barr!ier":
                _isRelaxed = command is not ("solv!e" or "branch!AndCut");
                break;
            case "solu!tion":
                string path = _isRelaxed is null ? throw arguments.Refusal("nothing is solved yet") : arguments.Value();
                _solutionFile = path is "stdout" or "$" ? "-" : path;
                break;
            case "import":
            case [not '-', ..] when _request.Path == "" && !Commands.Concat(Tuning).Contains(command):
                _request = _request.Path == ""
                    ? _request with { Path = command == "import" ? arguments.Value() : command }
                    : throw arguments.Refusal("it is a second program");
                break;
            case "stop" or "quit" or "end" or "exit" or "-stat=1":
                break;
            default:
                _ = Tuning.Contains(command) ? arguments.Value() : throw arguments.Refusal();
                break;
        }
    }

    private bool IsWithinGap(Answer answer) => answer is { Objective: { } value, Bound: { } bound }
        && Math.Abs(value - bound)
            <= Math.Max(_gap.Absolute, _gap.Relative * Math.Max(Math.Abs(value), Math.Abs(bound)));

    /// <summary>The start of the solution's file, and the summary in the log.</summary>
    private (string Status, string Summary) StatusOf(SolveResult result, double timeout)
    {
        // A solve ends a little before its limit, so that solvers can hand their solutions over.
        (string stopped, string summary) = result.Seconds >= timeout / 2
            ? ("Stopped on time", "Stopped on time limit")
            : ("Stopped on difficulties", "Stopped due to numerical difficulties");
        return result.Finding?.Claim.Kind switch
        {
            ClaimKind.Optimal => ("Optimal", "Optimal solution found"),
            ClaimKind.Infeasible => ("Infeasible", "Problem proven infeasible"),
            ClaimKind.Unbounded => ("Unbounded", "Linear relaxation unbounded"),
            ClaimKind.Feasible when IsWithinGap(result.Answer) =>
                ("Optimal (within gap tolerance)", "Optimal solution found (within gap tolerance)"),
            ClaimKind.Feasible => (stopped, summary),
            _ => ($"{stopped} (no integer solution - continuous used)", summary),
        };
    }
}
