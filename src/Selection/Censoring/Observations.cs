using Selector.Scenarios;

namespace Selector.Selection.Censoring;

/// <summary>What is known of a run.</summary>
internal enum Fate : byte
{
    /// <summary>Right-censored: the run needs more than its seconds, which are 0 if it was never made.</summary>
    Censored,

    Solved,

    /// <summary>It crashed or reached the cutoff, so more time is of no use.</summary>
    Failed,
}

/// <summary>All that has been seen of a table of runs.</summary>
internal sealed class Observations(int instances, IReadOnlyList<Solver> solvers, double cutoff)
{
    private readonly (Fate Fate, double Seconds)[] _cells = new (Fate, double)[instances * solvers.Count];

    public int Instances => instances;

    public IReadOnlyList<Solver> Solvers => solvers;

    public double Cutoff => cutoff;

    public (Fate Fate, double Seconds) this[int instance, int solver] => _cells[(instance * solvers.Count) + solver];

    public static Observations Of(Scenario scenario)
    {
        var seen = new Observations(scenario.Instances.Count, scenario.Solvers, scenario.Cutoff);
        for (int cell = 0; cell < seen._cells.Length; cell++)
        {
            (int i, int s) = Math.DivRem(cell, scenario.Solvers.Count);
            seen._cells[cell] = scenario.IsSolved(i, s) ? (Fate.Solved, scenario.Runs[i, s].Value)
                : scenario.IsUnknown(i, s) ? (Fate.Censored, scenario.LowerBounds![i, s])
                : (Fate.Failed, scenario.Cutoff);
        }

        return seen;
    }

    /// <summary>Takes note of a run's end, unless more is known already.</summary>
    public void Add(int instance, int solver, Fate fate, double seconds)
    {
        ref (Fate Fate, double Seconds) cell = ref _cells[(instance * solvers.Count) + solver];
        if (cell.Fate == Fate.Censored)
        {
            cell = fate == Fate.Solved && seconds <= cutoff ? (fate, seconds)
                : fate == Fate.Failed || seconds >= cutoff ? (Fate.Failed, cutoff)
                : (fate, Math.Max(seconds, cell.Seconds));
        }
    }

    /// <summary>The least time in which a solver was seen to solve it; infinite if none was.</summary>
    public double BestTimeOn(int instance)
    {
        double best = double.PositiveInfinity;
        foreach ((Fate fate, double seconds) in _cells.AsSpan(instance * solvers.Count, solvers.Count))
        {
            best = fate == Fate.Solved ? Math.Min(best, seconds) : best;
        }

        return best;
    }

    public int SuccessesOn(int instance)
    {
        int successes = 0;
        foreach ((Fate fate, _) in _cells.AsSpan(instance * solvers.Count, solvers.Count))
        {
            successes += fate == Fate.Solved ? 1 : 0;
        }

        return successes;
    }

    /// <summary>The CPU seconds of all runs whose end is not known, if each reached the cutoff.</summary>
    public double MostCostOfRest() => cutoff
        * _cells.Select((cell, at) => cell.Fate == Fate.Censored ? solvers[at % solvers.Count].Threads : 0.0).Sum();

    /// <summary>A scenario with these runs in place of its own.</summary>
    public Scenario Into(Scenario scenario) => scenario with
    {
        Runs = new(instances, solvers.Count, (i, s) => this[i, s] switch
        {
            (Fate.Solved, double seconds) => new Run(seconds, RunStatus.Ok),
            (_, double seconds) => new Run(cutoff, seconds > 0 ? RunStatus.Timeout : RunStatus.Other),
        }),
        LowerBounds =
            new(instances, solvers.Count, (i, s) => this[i, s] is (Fate.Censored, var bound) ? bound : double.NaN),
        Details = null,
    };
}
