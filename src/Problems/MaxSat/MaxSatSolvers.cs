using Selector.Foundation;
using Selector.Problems.OrTools;
using Selector.Problems.Sat;

namespace Selector.Problems.MaxSat;

/// <summary>The well-known MaxSAT solvers. Each that is a program gets a tidy copy in the form that it reads.</summary>
internal static class MaxSatSolvers
{
    // Beyond this, printing each better assignment would slow clasp down. It prints the last when it is stopped.
    private const int MostVariablesPrinted = 5000;

    // toulbar2 reads its costs through doubles, and has room for cost functions of MAX_ARITY variables.
    private const decimal MostForToulbar2 = 1L << 53;
    private const int LongestForToulbar2 = 1000;

    // Costs are signed numbers of 64 bits, to which a solver adds further weights.
    private const decimal MostIn64Bits = 1L << 61;

    // A MIP solver's integrality tolerance is 10⁻⁶, and it ignores a relative difference in cost of 10⁻⁹.
    private const decimal MostExactForMip = 1e6m;
    private const decimal MostForMip = 1e9m;

    private static readonly SolverProfile Clasp = SatSolvers.Clasp with
    {
        Copy = WithHeader,
        Reader = OfRelaxation,
        Arguments = call => call.Instance is MaxSatInstance { Variables: <= MostVariablesPrinted }
            ? ["--quiet=0", .. Bounded(call, "--opt-mode=opt,", slack: 0)]
            : Bounded(call, "--opt-mode=opt,", slack: 0),
        Refusal = instance => Array.Exists(((MaxSatInstance)instance).Weights, weight => weight > int.MaxValue)
            ? "it takes only weights of 31 bits"
            : null,
    };

    public static IReadOnlyList<SolverProfile> All { get; } = new List<SolverProfile>
    {
        // It takes a file that it cannot parse for unsatisfiable, and misreads a header without a top weight.
        new("evalmaxsat", "EvalMaxSAT_bin", "{parameters}", "{instance}")
        {
            CodeBase = "EvalMaxSAT",
            Substitutes = [["EvalMaxSAT", "{parameters}", "{instance}"]],
            VersionArguments = null,
            Switch = (name, on) => on ? [$"--{name}"] : [],
            Copy = WithoutHeader,
            Refusal = WeightsUpTo(MostIn64Bits),
        },
        new("uwrmaxsat", "uwrmaxsat", "-m", "-bm", "-v0", "{parameters}", "{instance}")
        {
            VersionArguments = ["-h"],
            ParameterPattern = ["-{name}={value}"],
            Switch = (name, on) => on ? [$"-{name}"] : [],
            Copy = WithoutHeader,
            Refusal = WeightsUpTo(MostIn64Bits),
        },
        Clasp,
        Clasp.With("clasp-core", "--opt-strategy=usc,oll,disjoint,stratify"),
        new("toulbar2", "toulbar2", "{instance}", "-s", "-seed={seed}", "{parameters}")
        {
            ParameterPattern = ["-{name}={value}"],
            Switch = (name, on) => [on ? $"-{name}" : $"-{name}:"],
            Copy = WithHeader,
            Arguments = call => Bounded(call, "-ub=", slack: 1),
            Refusal = instance => WeightsUpTo(MostForToulbar2)(instance)
                ?? (((MaxSatInstance)instance).LongestClause > LongestForToulbar2
                    ? $"it takes no clause of more than {LongestForToulbar2} literals"
                    : null),
        },
        new("sat4j", "java", "-jar", "/usr/share/java/org.ow2.sat4j.maxsat.jar", "{parameters}", "{instance}")
        {
            CodeBase = "sat4j",
            VersionArguments = null,
            ParameterPattern = ["-{name}", "{value}"],
            Copy = WithHeader,
            Reader = OfRelaxation,
        },
        OrToolsProfiles.CpSat("cp-sat"),
        OrToolsProfiles.CpSat("cp-sat-core", "optimize_with_core=true", "linearization_level=0"),
        OrToolsProfiles.CpSatWalk,
        OrToolsProfiles.Highs with
        {
            Refusal = WeightsUpTo(MostForMip),
            Doubt = instance => OfMipSolver(instance) ?? OrToolsProfiles.KnownFaultsOfHighs,
        },
        OrToolsProfiles.Scip with { Refusal = WeightsUpTo(MostForMip), Doubt = OfMipSolver },
        OrToolsProfiles.Lns with { Refusal = WeightsUpTo(MostForMip) },
    };

    private static Doubt? OfMipSolver(Instance instance) =>
        ((MaxSatInstance)instance).Weights.DefaultIfEmpty().Max() is var heaviest && heaviest >= MostExactForMip
            ? new Doubt($"it has a weight of {Words.Exact(heaviest)}")
            : null;

    private static InstanceCopy WithHeader(Instance instance) =>
        new("header.wcnf", stream => WcnfWriter.Write((MaxSatInstance)instance, hasHeader: true, stream));

    private static InstanceCopy WithoutHeader(Instance instance) =>
        new("plain.wcnf", stream => WcnfWriter.Write((MaxSatInstance)instance, hasHeader: false, stream));

    private static MaxSatReader OfRelaxation(Instance instance) =>
        new((MaxSatInstance)instance) { MayOverstate = true };

    // The upper bound includes the incumbent's cost, so that the solver can prove it optimal and never says
    // unsatisfiable. The slack is 1 for a solver whose bound is strict.
    private static string[] Bounded(SolverCall call, string flag, int slack) =>
        call.Best?.Objective is { } cost ? [flag + Words.Exact(cost + slack)] : [];

    private static Func<Instance, string?> WeightsUpTo(decimal most) => instance =>
        ((MaxSatInstance)instance).TotalWeight > most ? $"the weights add up to more than {Words.Exact(most)}" : null;
}
