namespace Selector.Problems.Smt;

/// <summary>The well-known SMT solvers, and those of their settings that win where the defaults lose.</summary>
internal static class SmtSolvers
{
    private static readonly SolverProfile Z3 =
        new("z3", "z3", "-smt2", "smt.random_seed={seed}", "sat.random_seed={seed}", "{parameters}", "{instance}")
        {
            ParameterPattern = ["{name}={value}"],
            Switch = SolverProfile.TrueOrFalse(""),
            DefaultSeed = 0,
            DialogueArguments = _ => ["-in"],
            StopsOn = StopSignal.Interrupt,
        };

    private static readonly SolverProfile Cvc5 = Cvc("cvc5");

    public static IReadOnlyList<SolverProfile> All { get; } = new List<SolverProfile>
    {
        Z3,
        Z3.With("z3-core", "tactic.default_tactic=smt"),
        Z3.With("z3-plain", "tactic.default_tactic=smt", "smt.auto_config=false", "smt.relevancy=0"),
        Z3.With("z3-simplex", "tactic.default_tactic=smt", "smt.arith.solver=2"),
        Z3 with { Name = "z3-other", IsSecondBuild = true },
        Cvc5,
        Cvc5.With("cvc5-eager", "--bitblast=eager") with { Refusal = UnlessPlainBitVectors, DialogueArguments = null },
        Cvc("cvc4"),
        new("yices", "yices-smt2", "{parameters}", "{instance}")
        {
            CodeBase = "yices",
            Switch = (option, on) => on ? [$"--{option}"] : [],
            Copy = instance => ((SmtInstance)instance).WithLogic(),
            Refusal = instance => RefusalOfYices(((SmtInstance)instance).Script),
            Arguments = call => ScriptOf(call) is { IsIncremental: true } ? ["--incremental"] : [],
            DialogueArguments = isIncremental => isIncremental ? ["--incremental"] : [],
        },
        new("bitwuzla", "bitwuzla", "--seed", "{seed}", "{parameters}", "{instance}")
        {
            Switch = SolverProfile.TrueOrFalse("--"),
            DefaultSeed = 27644437,
            Refusal = instance => ((SmtInstance)instance).Script.Has("int", "real", "string")
                ? "it has no integers, reals or strings"
                : null,
            Arguments = call => ScriptOf(call) is { AsksForModel: true } ? ["--produce-models"] : [],
            DialogueArguments = _ => ["--produce-models"],
            DialogueErrorPrefix = "[error] <stdin>",
        },
    };

    // z3 needs none of these flags, so scripts that were written for it lack those options. Without the last, CVC4
    // and cvc5 1.0 refuse standard functions such as str.indexof.
    private static SolverProfile Cvc(string name) =>
        new(name, name, "--lang=smt2", "--seed={seed}", "{parameters}", "{instance}")
        {
            CodeBase = "cvc",
            Switch = (option, on) => [on ? $"--{option}" : $"--no-{option}"],
            DefaultSeed = 0,
            Arguments = call =>
            [
                .. ScriptOf(call) is { IsIncremental: true } ? ["--incremental"] : (string[])[],
                .. ScriptOf(call) is { AsksForModel: true } ? ["--produce-models"] : (string[])[],
                .. ScriptOf(call) is { HasStrings: true } ? ["--strings-exp"] : (string[])[],

                // Old versions call it --sets-ext and new ones --sets-exp. Each takes the start of an option's name.
                .. ScriptOf(call) is { HasSets: true } ? ["--sets-ex"] : (string[])[],
            ],
            DialogueArguments = isIncremental =>
                [$"--{(isIncremental ? "" : "no-")}incremental", "--produce-models", "--strings-exp", "--sets-ex"],
        };

    private static Script? ScriptOf(SolverCall call) => (call.Instance as SmtInstance)?.Script;

    private static string? RefusalOfYices(Script script) =>
        script.Has("float", "string") ? "it has no floating-point numbers or strings"
        : script.Has("quantifier") && (script.Logic is ['A', ..] or ['U', 'F', _, ..])
            ? $"it takes no quantifiers in the logic {script.Logic}"
        : script is { PlaceForLogic: not null, PrintsUnasked: true } ? "it needs a set-logic, and would reply to that"
        : null;

    private static string? UnlessPlainBitVectors(Instance instance) =>
        ((SmtInstance)instance).Script is { Logic: "QF_BV", IsIncremental: false }
            ? null
            : "it takes only QF_BV with one check-sat and no push";
}
