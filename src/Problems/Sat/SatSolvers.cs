using Selector.Problems.OrTools;

namespace Selector.Problems.Sat;

/// <summary>The well-known SAT solvers.</summary>
internal static class SatSolvers
{
    public static SolverProfile Clasp { get; } =
        new("clasp", "clasp", "--seed={seed}", "--parallel-mode={threads}", "{parameters}", "{instance}")
        {
            Switch = (name, on) => [on ? $"--{name}" : $"--no-{name}"],
            Variants = [new("configuration", "crafty"), new("configuration", "jumpy")],
        };

    public static IReadOnlyList<SolverProfile> All { get; } =
    [
        Biere("cadical") with { Variants = [new("stabilizeonly", "true"), new("stabilize", "false")] },
        Biere("kissat") with { Variants = [new("target", "2"), new("stable", "0")] },
        new("gimsatul", "gimsatul", "-q", "--threads={threads}", "{parameters}", "{instance}")
        {
            Switch = SolverProfile.TrueOrFalse("--"),
            ProofArguments = ["-a", "{proof}"],
            SharesClauses = true,
        },

        // Without the last flag, a variable that it has fixed and removed might have no value.
        Preprocessed("satsuma", "lex", "{instance}", "--out-file", "{output}", "--silent", "--add-reduced-as-unit") with
        {
            VersionArguments = ["lex", "--version"],
        },
        Preprocessed("breakid", "--verb", "0", "{instance}", "{output}") with { Copy = WithoutEmptyClause },
        new("minisat", "minisat", "-verb=0", "{parameters}", "{instance}", "{result}")
        {
            ParameterPattern = ["-{name}={value}"],
            Switch = (name, on) => [on ? $"-{name}" : $"-no-{name}"],
            VersionArguments = null,
        },
        new("picosat", "picosat", "-s", "{seed}", "{parameters}", "{instance}")
        {
            ParameterPattern = ["-{name}", "{value}"],
            Switch = (name, on) => on ? [$"-{name}"] : [],
            DefaultSeed = 0,
        },

        // Its proofs are FRAT, which is another format.
        new(
            "cryptominisat",
            ["cryptominisat5", "--verb=0", "--random={seed}", "--threads={threads}", "{parameters}", "{instance}"])
        {
            Switch = (name, on) => [$"--{name}={(on ? 1 : 0)}"],
            DefaultSeed = 0,
        },
        Clasp,
        Cdcl("cdcl") with { SharesClauses = true },
        Cdcl("cdcl-stable", "--mode=stable", "--phase=false", "--add-variables=false", "--walk-effort=0.3"),
        SolverProfile.Engine("sparrow", "sparrow") with { InProcess = () => SatEngine.Sparrow, IsIncomplete = true },
        OrToolsProfiles.CpSat("cp-sat"),
    ];

    private static SolverProfile Biere(string name) =>
        new(name, name, "-q", "--seed={seed}", "{parameters}", "{instance}")
        {
            Switch = SolverProfile.TrueOrFalse("--"),
            DefaultSeed = 0,
            ProofArguments = ["--no-binary", "{proof}"],
            Unpacks = true,
        };

    /// <summary>
    /// A symmetry breaker before the best solver that is installed. The solver gets another seed than when it runs
    /// alone, so on a formula without symmetries it does not just repeat that search.
    /// </summary>
    private static SolverProfile Preprocessed(string program, params string[] arguments) => Biere("kissat") with
    {
        Name = program,
        Before = [program, .. arguments],
        Substitutes = [Biere("cadical").Command, Cdcl("cdcl").Command],
        ProofArguments = [],
        DefaultSeed = 1,
        Unpacks = false,
    };

    /// <summary>BreakID refuses an empty clause, so a contradiction of two units stands for such a formula.</summary>
    private static InstanceCopy? WithoutEmptyClause(Instance instance) =>
        ((SatInstance)instance).Formula is var formula
        && Enumerable.Range(0, formula.ClauseCount).Any(clause => formula[clause].IsEmpty)
            ? new("units.cnf", stream => stream.Write("p cnf 1 2\n1 0\n-1 0\n"u8))
            : null;

    private static SolverProfile Cdcl(string name, params string[] flags) =>
        SolverProfile.Engine(name, "cdcl", flags) with
        {
            InProcess = () => SatEngine.Cdcl,
            ProofArguments = ["--proof={proof}"],
            Unpacks = true,
        };
}
