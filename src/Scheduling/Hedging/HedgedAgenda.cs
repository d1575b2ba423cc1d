namespace Selector.Scheduling.Hedging;

/// <summary>How far a plan guards against a sample that misleads.</summary>
/// <param name="Novelty">From 0 for an instance like the sample to 1 for one like nothing known.</param>
internal sealed record HedgeOptions(float Novelty)
{
    /// <summary>Whether harder copies of the sample count too.</summary>
    public bool HasCopies { get; init; } = true;

    /// <summary>Each solver's least share of a core, whatever the sample says; null for none.</summary>
    public IReadOnlyList<double>? Floors { get; init; }

    /// <summary>Whether time moves to further solvers, or each core keeps one.</summary>
    public bool MovesTime { get; init; } = true;
}

/// <summary>
/// Plans a window for the least chance of a timeout, and within that for an early answer. With weights wᵢ on the
/// <see cref="AugmentedSample"/>, and the chance pᵢₛ(t) of <see cref="UncertainRuns"/> that solver s finishes i in t
/// seconds, it seeks the times tₛ with the least
/// <code>
/// risk = Σᵢ wᵢ · Πₛ (1 − pᵢₛ(tₛ)).
/// </code>
/// Schedules that count the solved neighbours, as 3S's do, cut each slice just where a recorded run ended. This risk is
/// smooth in every time, so it also pays for a margin.
/// </summary>
internal static class HedgedAgenda
{
    public static Agenda Plan(UncertainRuns runs, WeightedSample sample, Window window, HedgeOptions hedging)
    {
        using var timeoutRisk =
            new TimeoutRisk(runs, AugmentedSample.Of(sample, runs, window.End, hedging), window.Spent());
        WeightedSample open = sample with { Weights = timeoutRisk.Open[..sample.Count].ToArray() };
        List<int> chosen = new ComplementarySet(open, window).Greedy();
        if (!hedging.MovesTime)
        {
            return Agenda.Ranked(chosen);
        }

        double[] shares = new TimeShares(timeoutRisk, window).Hedge(chosen, hedging);
        List<Turn> turns = window.Resumes
            ? QuickestFirst.Order(shares, timeoutRisk, window, runs.Cutoff)
            : QuickestFirst.OrderUnbroken(shares, timeoutRisk, window);
        return new Agenda(turns, chosen);
    }
}
