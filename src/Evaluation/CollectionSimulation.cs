using Selector.Foundation;
using Selector.Scenarios;
using Selector.Selection.Censoring;

namespace Selector.Evaluation;

/// <summary>Plays a collection on a budget against recorded runs, one run at a time.</summary>
internal sealed class CollectionSimulation
{
    private readonly Scenario _recorded;
    private readonly Observations _seen;
    private readonly List<ReplayedRun> _runs = [];
    private readonly double _wholeSeconds;
    private double _spent;

    public CollectionSimulation(Scenario recorded, CollectBudget budget, int seed, CancellationToken cancellation)
    {
        (_recorded, _seen) = (recorded, new Observations(recorded.Instances.Count, recorded.Solvers, recorded.Cutoff));
        _wholeSeconds = Everything(recorded.Cutoff).Sum(CostOf);
        double seconds = budget.IsShare ? budget.Amount * _wholeSeconds : budget.Amount;
        switch (budget.Rule)
        {
            case CollectRule.Adaptive:
                Adapt(seconds, seed, cancellation);
                break;
            case CollectRule.RandomInstances:
                TakeRandomInstances(seconds, seed);
                break;
            default:
                LowerTheCutoff(seconds);
                break;
        }

        // The two simple rules stand for what is done without Selector, so nothing is imputed after them.
        Scenario observed = _seen.Into(recorded);
        Observed = budget.Rule == CollectRule.Adaptive ? observed : observed with { LowerBounds = null };
    }

    /// <summary>The scenario with only what the collection saw.</summary>
    public Scenario Observed { get; }

    public CollectedFold AccountOf(int fold) => new(fold, _runs, _spent, _wholeSeconds);

    private IEnumerable<Probe> Everything(double cap) =>
        from instance in Enumerable.Range(0, _seen.Instances)
        from solver in Enumerable.Range(0, _seen.Solvers.Count)
        select new Probe(instance, solver, cap);

    private void Adapt(double seconds, int seed, CancellationToken cancellation)
    {
        var chooser = new RunChooser(_seen, _recorded.FeatureValues, seed);
        while (chooser.Ask(seconds - _spent) is Probe probe)
        {
            cancellation.ThrowIfCancellationRequested();
            (Fate fate, double taken) = Make(probe);
            chooser.Tell(probe, fate, taken);
        }
    }

    private void TakeRandomInstances(double seconds, int seed)
    {
        int[] order = [.. Enumerable.Range(0, _seen.Instances)];
        new SplitMix(seed, stream: -5).Draw(order, order.Length);
        ILookup<int, Probe> rows = Everything(_recorded.Cutoff).ToLookup(probe => probe.Instance);
        MakeAll(order.TakeWhile(instance => _spent + rows[instance].Sum(CostOf) <= seconds).SelectMany(i => rows[i]));
    }

    private void LowerTheCutoff(double seconds)
    {
        (double low, double high) = (0, 2 * _recorded.Cutoff);
        for (int step = 0; step < 30; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = Everything(middle).Sum(CostOf) <= seconds ? (middle, high) : (low, middle);
        }

        MakeAll(Everything(Math.Min(low, _recorded.Cutoff)));
    }

    private void MakeAll(IEnumerable<Probe> probes)
    {
        foreach (Probe probe in probes)
        {
            (Fate fate, double taken) = Make(probe);
            _seen.Add(probe.Instance, probe.Solver, fate, taken);
        }
    }

    private (Fate Fate, double Seconds) Make(Probe probe)
    {
        _runs.Add(new(_recorded.Instances[probe.Instance], _recorded.Solvers[probe.Solver].Name, probe.Cap));
        _spent += CostOf(probe);
        return EndOf(probe);
    }

    private double CostOf(Probe probe) => EndOf(probe).Seconds * _recorded.Solvers[probe.Solver].Threads;

    // As by the published rules, a run that fails takes all the time that it gets.
    private (Fate Fate, double Seconds) EndOf(Probe probe) =>
        _recorded.IsSolved(probe.Instance, probe.Solver)
        && _recorded.Runs[probe.Instance, probe.Solver].Value is var seconds && seconds <= probe.Cap
            ? (Fate.Solved, seconds)
            : (Fate.Censored, Math.Min(probe.Cap, _recorded.Cutoff));
}
