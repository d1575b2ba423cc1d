using Selector.Solving;

namespace Selector.Cli;

/// <summary>cvc5, on SMT-LIB.</summary>
internal sealed class Cvc5StandIn() : SmtStandIn("cvc5")
{
    // 128 + SIGABRT: cvc5 aborts at its time limit.
    private const int Aborted = 134;

    // The starts of options that only steer the search. Any other may change the question or the output.
    private static readonly string[] Tuning =
    [
        "seed", "sat-random-seed", "random-freq", "decision", "simplification", "bitblast", "bv-solver", "nl-",
        "bv-sat-solver", "enum-inst", "full-saturate-quant", "finite-model-find", "mbqi", "cegqi", "cbqi", "e-matching",
        "inst-", "multi-trigger", "relevant-triggers", "trigger-sel", "strings-exp", "arrays-exp", "fp-exp",
        "sets-ex",
    ];

    public override string Version => "This is cvc5 version 1.0.3 (Selector in its place)";

    public override bool AsksAboutItself(string[] arguments) =>
        arguments.Any(word => word is "--version" or "-V" or "--help" or "-h" or "--show-config" or "--copyright");

    public override void Take(SolverArguments arguments)
    {
        bool isIncremental = false;
        while (arguments.TryTake(out string word))
        {
            string flag = word.Split('=')[0];
            isIncremental |= flag is "--incremental" or "-i" or "--interactive";
            Dialogue = flag switch
            {
                "-" or not ['-', ..] => Reading(word, arguments),
                "--incremental" or "-i" or "--no-incremental" or "--interactive" or "--no-interactive" or "--quiet"
                    or "-q" or "--verbose" or "-v" or "--stats" or "--stats-internal" => Dialogue,
                "--lang" or "-L" or "--input-language" => arguments.Value().StartsWith("smt", StringComparison.Ordinal)
                    ? Dialogue
                    : throw arguments.Refusal("only SMT-LIB is read"),
                "--tlimit" => Dialogue with { TotalSeconds = arguments.Limit(arguments.Value()) / 1000 },
                "--tlimit-per" => Setting($":tlimit-per {(ulong)arguments.Number(arguments.Value())}"),
                "-m" => Setting(":produce-models true"),
                "--print-success" or "--produce-models" or "--produce-unsat-cores" or "--produce-unsat-assumptions"
                    or "--produce-assignments" or "--produce-assertions" or "--global-declarations" =>
                    Setting($":{flag[2..]} true"),
                "--parse-only" or "--preprocess-only" or "--out" or "--regular-output-channel" or "--in" =>
                    throw arguments.Refusal("a dialogue needs its replies"),
                _ when HasValueAfter(word, arguments.Coming) => ForHost(IsTuning(flag), $"{word}={arguments.Value()}"),
                _ => ForHost(IsTuning(flag), word),
            };
        }

        // For a file, --no-incremental lets cvc5 simplify more than it may in a dialogue. The flag goes first, so that
        // a client's -im or --incr overrides it.
        Dialogue = Dialogue.Solve.Path is "" or "-" ? Dialogue with { Solve = new SolveRequest("-") }
            : isIncremental ? Dialogue
            : Dialogue with { HostArguments = ["--no-incremental", .. Dialogue.HostArguments] };
    }

    protected override int TimeUp()
    {
        Terminal.Show("cvc5 interrupted by timeout.");
        return Aborted;
    }

    private static bool IsTuning(string flag) =>
        Tuning.Any(own => flag.StartsWith($"--{own}", StringComparison.Ordinal)
            || flag.StartsWith($"--no-{own}", StringComparison.Ordinal));

    // Which of its hundreds of options take a value is not known here, but a value is no flag and no script.
    private static bool HasValueAfter(string word, string? next) => !word.Contains('=') && next is [not '-', ..]
        && !File.Exists(next) && !next.EndsWith(".smt2", StringComparison.Ordinal);
}
