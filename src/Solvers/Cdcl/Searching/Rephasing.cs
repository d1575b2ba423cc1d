using Selector.Foundation;
using Selector.Solvers.LocalSearch;
using Selector.Solvers.Memory;
using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Resets the saved phases at growing intervals, after Biere and Fleury: to the best trail, to what local search makes
/// of them, and now and then to the initial value or its opposite.
/// </summary>
internal sealed class Rephasing(Solver solver, Decisions decisions, ThreadSettings settings)
{
    /// <summary>
    /// Setting up a walk reads the whole arena, so a walk needs a budget above this many ticks a word.
    /// </summary>
    private const int LeastTicksPerWord = 2;

    private const double LastingWeights = 0.1;

    private readonly long _interval = settings[CdclOptions.RephaseInterval];
    private long _next = settings[CdclOptions.Rephase] ? settings[CdclOptions.RephaseInterval] : long.MaxValue;
    private Effort _walkEffort = new(settings[CdclOptions.WalkEffort]);
    private SplitMix _seeds = new((int)settings[CdclOptions.Seed], settings.Thread);
    private long _count;
    private long _walks;

    public bool IsDue => solver.Statistics.Conflicts >= _next;

    public void Rephase()
    {
        decisions.Backtrack(0);
        Phases phases = decisions.Phases;
        switch (_count++ % 6)
        {
            case 0 or 3:
                phases.AdoptBest();
                break;
            case 1 or 4:
                Walk(phases.Saved);
                break;
            case 2:
                phases.Saved.Fill((sbyte)-phases.Initial);
                break;
            default:
                phases.Saved.Fill(phases.Initial);
                break;
        }

        phases.Retarget();
        _next = solver.Statistics.Conflicts + (_interval * (_count + 1));
    }

    private void Walk(Span<sbyte> phases)
    {
        long budget = _walkEffort.Available(solver);
        if (budget <= (long)LeastTicksPerWord * solver.Arena.End)
        {
            return;
        }

        using var pool = new Pool();
        WalkFormula formula = Residue.Of(solver, pool);
        var random = new SplitMix(_seeds.Below(int.MaxValue), settings.Thread);
        var walk = new Sparrow(formula, NextConstants(formula), random, pool);
        walk.StartFrom(phases);
        while (walk.Unsatisfied > 0 && walk.Ticks < budget && !solver.IsOver)
        {
            walk.Run(flips: 100);
        }

        walk.Best.Values.CopyTo(phases);
        solver.Statistics.Flips += walk.Flips;
        _walkEffort.Spend(walk.Ticks);
    }

    // The published constants suit random formulas. For structured ones, every other walk smooths its clause weights
    // less often.
    private SparrowConstants NextConstants(WalkFormula formula)
    {
        SparrowConstants published = SparrowConstants.ForLength(formula.MeanLength);
        return _walks++ % 2 == 0 ? published : published with { Ps = LastingWeights };
    }
}
