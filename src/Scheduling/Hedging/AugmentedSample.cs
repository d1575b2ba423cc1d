namespace Selector.Scheduling.Hedging;

/// <summary>A training instance that a new one may be like.</summary>
/// <param name="Instance">Its row in the <see cref="UncertainRuns"/>.</param>
/// <param name="Weight">How much it counts.</param>
/// <param name="Slowdown">
/// The factor, as a <see cref="UncertainRuns.FourthPower"/>, by which all its times are longer.
/// </param>
internal readonly record struct SampleCase(int Instance, float Weight, float Slowdown = 1);

/// <summary>Turns a sample into the instances against which a schedule is hedged.</summary>
internal static class AugmentedSample
{
    // Each copy is this many times as hard as the one before.
    private const double Step = 4;

    // A copy's slowdown stays below TooHard · clamp(timeout / cutoff, 1, LongestReach).
    private const double TooHard = 64;
    private const double LongestReach = 1e5;

    private const float FirstWeight = 0.8f;
    private const float LaterWeight = 0.35f;

    // Who wins a run of milliseconds says little of who wins one of hours. So in the copies that only a timeout beyond
    // the cutoff adds, an instance counts in proportion to its best time, and fully from this share of the cutoff on.
    private const float LongRun = 0.1f;

    /// <summary>
    /// The sample in its order, and then harder copies of it. Instances that risk a timeout are mostly large members of
    /// some family, and the family's many easy members predict who wins on them.
    /// </summary>
    public static ReadOnlySpan<SampleCase> Of(
        WeightedSample sample, UncertainRuns runs, double timeout, HedgeOptions hedging)
    {
        double tooHard = TooHard * Math.Clamp(timeout / runs.Cutoff, 1, LongestReach);
        int copies = 0;
        while (hedging.HasCopies && Math.Pow(Step, copies + 1) < tooHard)
        {
            copies++;
        }

        var cases = new SampleCase[(1 + copies) * sample.Count];
        (int count, float limit) = (0, runs.FourthPower(timeout));
        for (int copy = 0; copy <= copies; copy++)
        {
            float weight = copy switch { 0 => 1, 1 => FirstWeight, _ => LaterWeight };
            float slowdown = runs.FourthPower(Math.Pow(Step, copy) * runs.Cutoff);
            for (int i = 0; i < sample.Count; i++)
            {
                // A copy that no solver finishes in time would add the same risk to every schedule.
                if (copy == 0 || runs.LeastPowerOf(sample.Instances[i]) * slowdown < limit)
                {
                    float length = Math.Pow(Step, copy) < TooHard
                        ? 1
                        : Math.Min(1, MathF.Sqrt(MathF.Sqrt(runs.LeastPowerOf(sample.Instances[i]))) / LongRun);
                    cases[count++] = new(sample.Instances[i], length * weight * sample.Weights[i], slowdown);
                }
            }
        }

        return cases.AsSpan(0, count);
    }
}
