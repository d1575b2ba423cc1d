using Selector.Scenarios;

namespace Selector.Scheduling.Hedging;

/// <summary>
/// The recorded times, taken as uncertain. On an instance like one that a solver solved in r seconds, it succeeds
/// within t seconds with the chance c · t⁴ / (t⁴ + r⁴): a log-logistic distribution with median r. The powers of r are
/// kept, so that a chance costs one division.
/// </summary>
internal sealed class UncertainRuns
{
    /// <summary>The chance c: even with unlimited time, a solver may fail where it succeeded on a neighbour.</summary>
    public const float Certainty = 0.99f;

    // A run that failed is taken to need this many times the cutoff, or the timeout if that is longer: waiting longer
    // is no reason to expect more of a solver that has never been seen to finish.
    private const double FailedRun = 30;

    // No run is taken to be shorter than this share of the cutoff.
    private const double ShortestRun = 1e-4;

    private readonly int _solvers;
    private readonly float[] _powers;
    private readonly float[] _leastPowers;

    public UncertainRuns(Table<float> costs, double cutoff, double timeout)
    {
        (Cutoff, TimeLimit, _solvers) = (cutoff, Math.Max(cutoff, timeout), costs.Columns);
        _powers = new float[costs.Rows * _solvers];
        _leastPowers = new float[costs.Rows];
        for (int instance = 0; instance < costs.Rows; instance++)
        {
            _leastPowers[instance] = float.MaxValue;
            for (int solver = 0; solver < _solvers; solver++)
            {
                float cost = costs[instance, solver];
                float power =
                    FourthPower(cost <= (float)cutoff ? cost + (ShortestRun * cutoff) : FailedRun * TimeLimit);
                _powers[(instance * _solvers) + solver] = power;
                _leastPowers[instance] = Math.Min(_leastPowers[instance], power);
            }
        }
    }

    public double Cutoff { get; }

    /// <summary>The longer of the cutoff and the timeout.</summary>
    public double TimeLimit { get; }

    /// <summary>For each solver, the <see cref="FourthPower"/> of its recorded time on a training instance.</summary>
    public ReadOnlySpan<float> PowersOf(int instance) => _powers.AsSpan(instance * _solvers, _solvers);

    /// <summary>The least of an instance's <see cref="PowersOf"/>.</summary>
    public float LeastPowerOf(int instance) => _leastPowers[instance];

    /// <summary>t⁴, with t in cutoffs. It is capped, so that sums of powers stay finite.</summary>
    public float FourthPower(double seconds)
    {
        double share = seconds / Cutoff;
        return share < 1e7 ? (float)(share * share * share * share) : 1e28f;
    }

    /// <summary>
    /// The chance that solvers with these times solve an instance like a training one: 1 − Πₛ (1 − c · t⁶ / (t⁶ + r⁶)).
    /// Plans use the flatter curve with t⁴, so that they leave a margin.
    /// </summary>
    public double ChanceOn(int instance, ReadOnlySpan<double> seconds)
    {
        double failure = 1;
        for (int solver = 0; solver < _solvers; solver++)
        {
            double odds = FourthPower(seconds[solver]) / (double)PowersOf(instance)[solver];
            failure *= 1 - (Certainty * (1 - (1 / (1 + (odds * Math.Sqrt(odds))))));
        }

        return 1 - failure;
    }
}
