using System.CommandLine;
using Selector.Foundation;
using Selector.Problems;
using Selector.Solving;

namespace Selector.Cli;

/// <summary>CaDiCaL: <c>cadical [OPTION]... [INPUT [PROOF]]</c>.</summary>
internal sealed class CadicalStandIn : StandIn
{
    // The starts of options that only steer the search or the log. They are dropped, as the model chooses the search.
    private static readonly string[] Tuning =
    [
        "sat", "unsat", "plain", "default", "verbose", "report", "stat", "profile", "color", "realtime", "strict",
        "force", "arena", "backbone", "block", "bump", "check", "chrono", "compact", "condition", "congruence", "cover",
        "decompose", "deduplicate", "eagersubsume", "elim", "ema", "factor", "fastelim", "flush", "inprobe",
        "inprocessing", "instantiate", "lucky", "minimize", "otfs", "phase", "preprocess", "probe", "reduce",
        "reluctant", "rephase", "restart", "reverse", "score", "shrink", "shuffle", "stabilize", "subsume", "sweep",
        "target", "ternary", "transred", "vivify", "walk", "warmup",
    ];

    private static readonly string[] ProofForms = ["binary", "lrat", "frat", "idrup", "lidrup", "veripb"];

    private SolveRequest _request = new("-") { Kind = ProblemKind.Sat };
    private string? _solutionFile;
    private bool _isQuiet;
    private bool _hasWitness = true;

    public override string Version => "2.0.0";

    public override bool AsksAboutItself(string[] arguments) =>
        arguments.Any(word => word is "--version" or "-h" or "--help" or "--build" or "--copyright");

    public override void Take(SolverArguments arguments)
    {
        (int files, bool isForced) = (0, false);
        while (arguments.TryTake(out string word))
        {
            (string name, bool isOn) = SwitchIn(word);
            isForced |= word == "-f" || (name == "force" && isOn);
            switch (word)
            {
                case "-" or not ['-', ..]:
                    _request = files++ switch
                    {
                        0 => _request with { Path = word },
                        1 when word != "-" => _request with { ProofFile = word },
                        _ => throw arguments.Refusal("only an input and a file for its proof are taken"),
                    };
                    break;
                case "-t":
                    _request = _request with { Timeout = arguments.Limit(arguments.Value()) };
                    break;
                case "-w":
                    _solutionFile = arguments.Value();
                    break;
                case var _ when name == "seed":
                    _request = _request with { Seed = (int)arguments.Number(arguments.Value()) };
                    break;
                case var _ when word == "-q" || name == "quiet":
                    _isQuiet = isOn;
                    break;
                case var _ when word == "-n" || name == "witness":
                    _hasWitness = isOn && word != "-n";
                    break;
                case var _ when isOn && ProofForms.Contains(name):
                    throw arguments.Refusal("a proof is written in DRAT, as text");
                case "-v" or "-f" or ['-', 'O' or 'P' or 'L', ..]:
                case var _ when Tuning.Concat(ProofForms).Any(own => name.StartsWith(own, StringComparison.Ordinal)):
                    break;
                default:
                    throw arguments.Refusal();
            }
        }

        // CaDiCaL guards against "cadical *.cnf" too.
        if (!isForced && _request.ProofFile is { } proof && File.Exists(proof)
            && Compression.InnerExtension(proof) is ".cnf" or ".dimacs")
        {
            throw new InputException(
                proof, null, "the proof would replace this formula.", "Name another file, or give -f.");
        }
    }

    public override int Run(SolveFlags flags, ParseResult options)
    {
        ResultFile solution = ResultFile.Checked(_solutionFile ?? "-", _request.Path, _request.ProofFile)!;
        SolveResult solved = Solve(_request, flags, options, (result, warnings) =>
        {
            warnings.Where(_ => !_isQuiet).ToList().ForEach(warning => Console.WriteLine($"c {warning}"));
            Claim? claim = result.Finding?.Claim;
            solution.Write(claim is null
                ? stream => stream.Write("c UNKNOWN\n"u8)
                : stream => result.Kind.WriteAnswer(_hasWitness ? claim : new(claim.Kind), result.Instance, stream));
        });

        // CaDiCaL leaves a file whatever its answer is.
        if (_request.ProofFile is { } proof && solved.Finding?.Claim.Proof is null)
        {
            WholeFile.WriteText(proof, "");
        }

        return solved.Kind.ExitCodeOf(solved.Finding?.Claim);
    }

    /// <summary>The name in <c>--name</c>, <c>--no-name</c> or <c>--name=value</c>, and whether it is on.</summary>
    private static (string Name, bool IsOn) SwitchIn(string word) => word.Split('=') switch
    {
        [['-', '-', 'n', 'o', '-', .. var name]] => (name, false),
        [['-', '-', .. var name], var value] => (name, value is not ("0" or "false")),
        [['-', '-', .. var name]] => (name, true),
        _ => ("", true),
    };
}
