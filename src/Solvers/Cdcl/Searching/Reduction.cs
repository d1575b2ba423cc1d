using Selector.Solvers.Memory;
using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Reduces the database of learnt clauses. Tier 1 is always kept. The rest is either frozen by psm, or thinned by Oh's
/// tiers: tier 2 stays while it is used, and of the others the worst are deleted, by uses, LBD and size.
/// </summary>
internal sealed unsafe class Reduction
{
    private const int Tier2Grace = 2;
    private const int LongestRanked = ushort.MaxValue;

    private readonly Solver _solver;
    private readonly Decisions _decisions;
    private readonly Freezing _freezing;
    private readonly ThreadSettings _settings;
    private readonly RankedItems _candidates;
    private readonly bool _byPsm;
    private readonly bool _byUse;
    private readonly long _tier1;
    private readonly long _tier2;
    private long _next;

    public Reduction(Solver solver, Decisions decisions, Freezing freezing, ThreadSettings settings)
    {
        _solver = solver;
        _decisions = decisions;
        _freezing = freezing;
        _settings = settings;
        _candidates = new RankedItems(solver.Pool);
        _byPsm = (DatabasePolicy)settings[CdclOptions.Database] == DatabasePolicy.Psm;
        _byUse = (ReduceOrder)settings[CdclOptions.ReduceBy] == ReduceOrder.Use;
        _tier1 = settings[CdclOptions.Tier1];
        _tier2 = settings[CdclOptions.Tier2];
        _next = Interval();
    }

    public bool IsDue => _solver.Statistics.Conflicts >= _next;

    public void Update()
    {
        _decisions.Backtrack(0);
        _solver.SweepFixed();
        _freezing.MeasureDeviation();
        _candidates.Clear();
        foreach (int reference in _solver.Arena)
        {
            if (_solver.Arena[reference]->IsLearnt && !_solver.Arena[reference]->IsGarbage)
            {
                Judge(reference);
            }
        }

        RemoveWorstCandidates();
        _solver.Collect();
        _solver.Statistics.Updates++;
        _next = _solver.Statistics.Conflicts + Interval();
    }

    private long Interval() => _byPsm
        ? _settings[CdclOptions.PsmInterval] + (_settings[CdclOptions.PsmIncrement] * _solver.Statistics.Updates)
        : (long)(_settings[CdclOptions.ReduceInterval] * Math.Sqrt(_solver.Statistics.Updates + 1));

    private void Judge(int reference)
    {
        Clause* clause = _solver.Arena[reference];
        bool isTier1 = clause->Lbd <= _tier1 || clause->Size == 2;
        if (clause->IsFrozen || (_byPsm && !isTier1))
        {
            _freezing.Judge(reference);
        }
        else if (!isTier1)
        {
            if (clause->Lbd > _tier2 || clause->Age >= Tier2Grace)
            {
                _candidates.Add(Worth(clause), reference);
            }

            clause->Age += (byte)(clause->Age < byte.MaxValue ? 1 : 0);
            clause->Uses /= 2;
        }
    }

    private uint Worth(Clause* clause)
    {
        int uses = _byUse ? clause->Uses : 0;
        return (uint)((uses << 24) | ((byte.MaxValue - clause->Lbd) << 16) | Math.Max(0, LongestRanked - clause->Size));
    }

    private void RemoveWorstCandidates()
    {
        _candidates.Sort();
        int removed = (int)(_candidates.Count * _settings[CdclOptions.ReduceShare]);
        for (int i = 0; i < removed; i++)
        {
            _solver.Remove(_candidates[i]);
        }
    }
}
