namespace Selector.Scenarios;

/// <summary>
/// Measures a collected scenario of running time by the quality at the cutoff. A run's gap is
/// |value − best| / max(|value|, |best|), at most 1, with the best value that any solver found on its instance, and 1
/// without a solution (Berthold, 2013). So large weights count no more than small ones.
/// </summary>
public static class PrimalGap
{
    /// <summary>The name of that measure.</summary>
    public const string Measure = "gap";

    /// <summary>The gap, and a small cost for the time to a proof, which tells equal solutions apart.</summary>
    public const string MeasureWithTime = "gap+time";

    /// <summary>
    /// The time to a verdict, or where no solver has one, to nearly the best value. It is a running time, so a model of
    /// it can share a core among solvers.
    /// </summary>
    public const string TimeToBest = "time-to-best";

    // In gap+time, a run without a verdict costs this much more, and one with a verdict UnprovedGap · t / (2 · cutoff).
    private const double UnprovedGap = 0.1;

    // The time at which a solution was found is not recorded. In time-to-best it is estimated from the gap: linearly
    // from ShareForBest · cutoff at gap 0 to the whole cutoff at WidestNearGap.
    private const double ShareForBest = 0.25;
    private const double WidestNearGap = 0.05;

    internal static bool IsNamed(string? measure) =>
        measure?.ToLowerInvariant() is Measure or MeasureWithTime or TimeToBest;

    /// <summary>The scenario in one of the three measures; null if no run has recorded a value.</summary>
    /// <exception cref="ArgumentException">The measure is none of the three.</exception>
    public static Scenario? Of(Scenario scenario, string measure = Measure)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(measure);
        if (!IsNamed(measure))
        {
            throw new ArgumentException($"Give {Measure}, {MeasureWithTime} or {TimeToBest}.", nameof(measure));
        }

        if (scenario.Details is not { } details || !details.Cells.ToArray().Any(run => run.Cost is not null))
        {
            return null;
        }

        double?[] best =
            [.. Enumerable.Range(0, details.Rows).Select(row => details.Row(row).ToArray().Min(run => run.Cost))];
        measure = measure.ToLowerInvariant();
        return scenario with
        {
            Objective = measure == TimeToBest ? Objective.RunningTime : Objective.MinimiseQuality,
            Measure = measure,
            LowerBounds = null,
            Runs = new(details.Rows, details.Columns, measure == TimeToBest ? RunToBest : RunByGap),
        };

        Run RunToBest(int instance, int solver) =>
            !scenario.IsSolvable(instance) && GapOf(instance, solver) is < WidestNearGap and var gap
                ? new Run(scenario.Cutoff * double.Lerp(ShareForBest, 1, gap / WidestNearGap), RunStatus.Ok)
                : scenario.Runs[instance, solver];

        Run RunByGap(int instance, int solver) =>
            new(GapOf(instance, solver) + TimeOf(instance, solver), StatusOf(instance, solver));

        RunStatus StatusOf(int instance, int solver) =>
            details[instance, solver].Cost is not null || scenario.IsSolved(instance, solver)
                ? RunStatus.Ok
                : RunStatus.Timeout;

        // A verdict without an objective value, such as infeasible or unbounded, has gap 0.
        double GapOf(int instance, int solver) => (details[instance, solver].Cost, best[instance]) switch
        {
            (double own, double least) when own != least =>
                Math.Min(1, (own - least) / Math.Max(Math.Abs(own), Math.Abs(least))),
            (null, _) when !scenario.IsSolved(instance, solver) => 1,
            _ => 0,
        };

        double TimeOf(int instance, int solver) => measure != MeasureWithTime ? 0
            : scenario.IsSolved(instance, solver)
                ? UnprovedGap * scenario.Runs[instance, solver].Value / (2 * scenario.Cutoff)
                : UnprovedGap;
    }
}
