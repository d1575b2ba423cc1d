namespace Selector.Scheduling.Hedging;

/// <summary>A training instance that a new one may be like.</summary>
/// <param name="Instance">Its row in the training set.</param>
/// <param name="Weight">How much it counts.</param>
/// <param name="Slowdown">
/// The factor, as a <see cref="UncertainRuns.Power"/>, by which all its times are longer.
/// </param>
internal readonly record struct StandIn(int Instance, float Weight, float Slowdown = 1);

/// <summary>Turns evidence into the instances against which a schedule is hedged.</summary>
internal static class StandIns
{
    // Each copy is this many times as hard as the one before.
    private const double Step = 4;

    // The copies stay below this factor, which grows with a timeout beyond the cutoff, up to a reach.
    private const double TooHard = 64;
    private const double LongestReach = 1e5;

    private const float FirstWeight = 0.3f;
    private const float LaterWeight = 0.15f;

    public static StandIn[] Of(Evidence evidence)
    {
        var standIns = new StandIn[evidence.Count];
        for (int i = 0; i < standIns.Length; i++)
        {
            standIns[i] = new StandIn(evidence.Instances[i], evidence.Weights[i]);
        }

        return standIns;
    }

    /// <summary>
    /// The evidence in its order, and then harder copies of it. The instances that risk a timeout are mostly larger
    /// members of some family, and its easy members, of which there are more, tell who wins those.
    /// </summary>
    public static ReadOnlySpan<StandIn> WithHarderCopies(Evidence evidence, UncertainRuns runs, double timeout)
    {
        double tooHard = TooHard * Math.Clamp(timeout / runs.Cutoff, 1, LongestReach);
        int copies = 0;
        while (Math.Pow(Step, copies + 1) < tooHard)
        {
            copies++;
        }

        var standIns = new StandIn[(1 + copies) * evidence.Count];
        (int count, float limit) = (0, runs.Power(timeout));
        for (int copy = 0; copy <= copies; copy++)
        {
            float weight = copy switch { 0 => 1, 1 => FirstWeight, _ => LaterWeight };
            float slowdown = runs.Power(Math.Pow(Step, copy) * runs.Cutoff);
            for (int i = 0; i < evidence.Count; i++)
            {
                // A copy that no solver finishes in time would add the same risk to every schedule.
                if (copy == 0 || runs.LeastPowerOf(evidence.Instances[i]) * slowdown < limit)
                {
                    standIns[count++] = new StandIn(evidence.Instances[i], weight * evidence.Weights[i], slowdown);
                }
            }
        }

        return standIns.AsSpan(0, count);
    }
}
