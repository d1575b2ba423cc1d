using Selector.Problems.OrTools;

namespace Selector.Problems.Mip;

/// <summary>The well-known MIP solvers, and what each takes and can be trusted with.</summary>
internal static class MipSolvers
{
    // mip_feasibility_tolerance, small_matrix_value and large_matrix_value. It cuts a semi-continuous range at 10⁵.
    public static readonly NumericLimits OfHighs = new(1e-6, 1e-9, Largest: 1e15, Extensions.None);

    // numerics/feastol, numerics/epsilon and numerics/infinity.
    public static readonly NumericLimits OfScip = new(
        1e-6,
        1e-9,
        1e20,
        Extensions.Sos | Extensions.Indicators | Extensions.Quadratic | Extensions.WideSemiContinuous);

    // mip_wanted_precision and mip_max_valid_magnitude. It drops what is small beside the rest of its row.
    public static readonly NumericLimits OfCpSat = new(1e-6, 1e-9, 1e20, Extensions.None);

    // integerTolerance and primalTolerance are 10⁻⁷, but its preprocessing and its cuts work with 10⁻⁶.
    private static readonly NumericLimits OfCbc = new(1e-6, 1e-9, 1e20, Extensions.WideSemiContinuous);

    // tol_int and tol_piv.
    private static readonly NumericLimits OfGlpk = new(1e-5, 1e-9, 1e20, Extensions.None);

    public static IReadOnlyList<SolverProfile> All { get; } = new List<SolverProfile>
    {
        OnCopy(Highs.Profile, OfHighs),
        OnCopy(Scip.Profile, OfScip),
        OnCopy(Scip.Heuristic, OfScip),
        OnCopy(Cbc.Profile, OfCbc),
        OnCopy(Glpk.Profile, OfGlpk),
        Within(OrToolsProfiles.Highs, OfHighs) with
        {
            Doubt = instance => OfHighs.DoubtOf(instance) ?? OrToolsProfiles.KnownFaultsOfHighs,
        },
        Within(OrToolsProfiles.Scip, OfScip),
        Within(OrToolsProfiles.CpSat("cp-sat"), OfCpSat),
        OrToolsProfiles.Lns with { Refusal = OfHighs.RefusalOf },
    };

    /// <summary>
    /// The relative gap at which a solver may call its solution optimal. HiGHS's default is 10⁻⁴. A badly scaled
    /// program gets 0, since its solutions may differ only by a tiny share of the objective.
    /// </summary>
    public static string GapOf(Instance instance) => instance.Doubt is null ? "1e-6" : "0";

    public static string InWords(Extensions extensions) => string.Join(
        " and ",
        Enum.GetValues<Extensions>().Where(one => (one & extensions) != 0).Select(one => one switch
        {
            Extensions.Sos => "special ordered sets",
            Extensions.Indicators => "indicator constraints",
            Extensions.Quadratic => "quadratic terms",
            Extensions.WideSemiContinuous => "semi-continuous variables with a wide range",
            _ => "constraints that are not linear or quadratic, such as cones",
        }));

    /// <summary>
    /// Whether there is an incumbent for a warm start. A program with extensions gets none, since SCIP adds columns for
    /// them.
    /// </summary>
    public static bool CanStart(SolverCall call) =>
        call is { Best: not null, Instance: MipInstance { Model.Extensions: Extensions.None } };

    private static SolverProfile Within(SolverProfile profile, NumericLimits range) =>
        profile with { Refusal = range.RefusalOf, Doubt = range.DoubtOf };

    // A lasting doubt is grave: these programs run without Refinement, so two may miss the same optimum.
    private static SolverProfile OnCopy(SolverProfile profile, NumericLimits range) => Within(profile, range) with
    {
        Doubt = instance => range.DoubtOf(instance) is { } doubt ? doubt with { IsGrave = !doubt.Lapses } : null,
        Copy = instance => new(MpsCopy.Name, stream => MpsCopy.Write(((MipInstance)instance).Copy.Model, stream)),
        Reader = profile.Reader ?? (instance => new MipReader((MipInstance)instance, isCopy: true)),
    };
}
