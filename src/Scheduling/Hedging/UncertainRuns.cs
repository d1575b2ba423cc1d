using Selector.Scenarios;

namespace Selector.Scheduling.Hedging;

/// <summary>
/// The recorded times, taken as uncertain. On an instance like one that a solver solved in r seconds, it succeeds
/// within t seconds with the chance c · t^γ / (t^γ + r^γ): a logistic in log time. The powers of r are kept, so that a
/// chance costs one division.
/// </summary>
internal sealed class UncertainRuns
{
    /// <summary>
    /// The chance c: even with all the time in the world, a solver may fail where it succeeded on a neighbour.
    /// </summary>
    public const double Certainty = 0.95;

    /// <summary>The logistic's scale in log time, 1/γ.</summary>
    public const double Scale = 0.25;

    // A run that failed is taken to need this many times the cutoff, or the timeout if that is longer: waiting longer
    // is no reason to expect more of a solver that has never been seen to finish.
    private const double FailedRun = 30;

    // No run is taken to be shorter than this share of the cutoff.
    private const double ShortestRun = 1e-4;

    public UncertainRuns(Table<float> costs, double cutoff, double timeout)
    {
        (Cutoff, Horizon) = (cutoff, Math.Max(cutoff, timeout));
        Powers = new Table<float>(costs.Rows, costs.Columns, (instance, solver) =>
            Power(
                costs[instance, solver] <= (float)cutoff
                    ? costs[instance, solver] + (ShortestRun * cutoff)
                    : FailedRun * Horizon));
        LeastPowers =
        [
            .. Enumerable.Range(0, costs.Rows)
                .Select(instance => Enumerable.Range(0, costs.Columns).Min(solver => Powers[instance, solver])),
        ];
    }

    public double Cutoff { get; }

    /// <summary>The longer of the cutoff and the timeout.</summary>
    public double Horizon { get; }

    /// <summary>Training instances by solvers: <see cref="Power"/> of the recorded time.</summary>
    public Table<float> Powers { get; }

    /// <summary>For each training instance, the least of its <see cref="Powers"/>.</summary>
    public float[] LeastPowers { get; }

    /// <summary>t^γ, with t in cutoffs.</summary>
    public float Power(double seconds) => MathF.Min(1e30f, MathF.Pow((float)(seconds / Cutoff), (float)(1 / Scale)));
}
