using System.Diagnostics;
using Selector.Problems.Mip;

namespace Selector.Problems.OrTools;

/// <summary>A MIP solver's run on a program, which may stand for an instance of another kind.</summary>
/// <param name="Model">The program.</param>
/// <param name="Context">The run.</param>
/// <param name="Gap">The relative gap at which a solution is optimal.</param>
/// <param name="Hear">Is told of each claim about the program.</param>
internal sealed record ProgramRun(LinearModel Model, SolverContext Context, string Gap, Action<Claim> Hear)
{
    private static readonly TimeSpan TimeBetweenBounds = TimeSpan.FromMilliseconds(50);

    private long _boundedAt;
    private decimal? _bound;
    private Claim? _taken;

    /// <summary>Gives a solution of the instance as the program's values; null if the solver is to get none.</summary>
    public Func<Claim, double[]?>? ValuesOf { get; init; }

    /// <summary>A solution to start from in place of the run's best.</summary>
    public double[]? Start { get; init; }

    /// <summary>Whether rows are to hold to nine digits.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether HiGHS has presolved again during its search.</summary>
    public bool HasRestarted { get; set; }

    /// <summary>
    /// Whether the solver only decides between "infeasible" and "unbounded", and so has no objective.
    /// </summary>
    public bool IsFeasibilityTest { get; set; }

    /// <summary>The other solvers' best solution, unless it has been taken before.</summary>
    public double[]? TakeIncumbent() =>
        ValuesOf is null || IsFeasibilityTest || Context.Best is not { } best || ReferenceEquals(best, _taken)
            ? null
            : ValuesOf(_taken = best);

    public void Report(ClaimKind kind, double[]? values = null, double objective = double.NaN)
    {
        if (!IsFeasibilityTest)
        {
            kind = kind == ClaimKind.Optimal && WidensGap(Context, Gap) ? ClaimKind.Feasible : kind;
            Hear(new(kind) { Solution = values, Objective = LinearModel.ToDecimal(objective) });
        }
        else if (kind is ClaimKind.Optimal or ClaimKind.Infeasible)
        {
            Hear(new Claim(kind == ClaimKind.Optimal ? ClaimKind.Unbounded : kind));
        }
    }

    /// <summary>A solver has a bound at every node, so only some are passed on.</summary>
    public void ReportBound(double value, bool isLast = false)
    {
        if (!IsFeasibilityTest && Math.Abs(value) < LinearModel.Infinity && (decimal)value is var bound
            && bound != _bound && (isLast || Stopwatch.GetElapsedTime(_boundedAt) > TimeBetweenBounds))
        {
            (_bound, _boundedAt) = (bound, Stopwatch.GetTimestamp());
            Hear(new Claim(ClaimKind.Partial) { Bound = bound });
        }
    }

    /// <summary>Whether a run's parameters let its solver call optimal what is further from its bound.</summary>
    public static bool WidensGap(SolverContext context, string gap)
    {
        static double? Number(string text) => MipNumber.In(System.Text.Encoding.UTF8.GetBytes(text));

        return context.Values.Any(parameter =>
            parameter.Key is "limits/gap" or "limits/absgap" or "mip_rel_gap" or "mip_abs_gap" or "relative_gap_limit"
                or "absolute_gap_limit"
            && Number(parameter.Value) > Number(gap));
    }
}
