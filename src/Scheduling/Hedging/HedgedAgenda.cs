namespace Selector.Scheduling.Hedging;

/// <summary>Plans a window for the least chance of a timeout, and within that for an early answer.</summary>
internal static class HedgedAgenda
{
    public static Agenda Plan(UncertainRuns runs, Evidence evidence, Window window)
    {
        using var outlook = new Outlook(runs, StandIns.WithHarderCopies(evidence, runs, window.End), window.Spent());
        Evidence open = evidence with { Weights = outlook.Open[..evidence.Count].ToArray() };
        List<int> chosen = new ComplementarySet(open, window).Greedy();
        double[] shares = TimeShares.Hedge(chosen, outlook, window);
        return new Agenda(QuickestFirst.Order(shares, outlook, window, runs.Cutoff), chosen);
    }
}
