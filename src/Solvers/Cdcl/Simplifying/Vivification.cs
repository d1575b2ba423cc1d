using Selector.Solvers.Memory;
using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Chooses the clauses to vivify, and their order. Frequent literals are decided first and clauses that start alike
/// follow each other, so that they share decisions (Biere's scheme).
/// </summary>
internal sealed unsafe class Vivification(Solver solver, Exporter? exporter, ThreadSettings settings)
{
    private const double IrredundantShare = 0.2;

    private readonly long _tier2 = settings[CdclOptions.Tier2];
    private readonly Vivifier _vivifier = new(solver, exporter, settings[CdclOptions.Tier1]);
    private readonly int* _occurrences = solver.Pool.Take<int>(2L * solver.Variables);
    private readonly int* _ranks = solver.Pool.Take<int>(2L * solver.Variables);
    private readonly Buffer<int> _candidates = new(solver.Pool);
    private readonly RankedItems _schedule = new(solver.Pool);
    private readonly RankedItems _literals = new(solver.Pool);
    private Effort _learntEffort = new(settings[CdclOptions.VivifyEffort] * (1 - IrredundantShare));
    private Effort _irredundantEffort = new(settings[CdclOptions.VivifyEffort] * IrredundantShare);

    public void Run()
    {
        Run(ClauseFlags.Learnt, ref _learntEffort);
        Run(ClauseFlags.None, ref _irredundantEffort);
    }

    private void Run(ClauseFlags kind, ref Effort effort)
    {
        long start = solver.Ticks;
        long limit = start + effort.Available(solver);
        if (limit <= start || solver.IsOver)
        {
            return;
        }

        FindCandidates(kind);
        RankLiterals();
        ScheduleCandidates();
        for (int i = 0; i < _schedule.Count && solver.Ticks < limit && !solver.IsOver; i++)
        {
            Vivify(_schedule[i]);
        }

        solver.Trail.Undo(0);
        effort.Spend(solver.Ticks - start);
    }

    // Each clause is tried once.
    private void FindCandidates(ClauseFlags kind)
    {
        const ClauseFlags Decisive =
            ClauseFlags.Learnt | ClauseFlags.Garbage | ClauseFlags.Frozen | ClauseFlags.Vivified;
        _candidates.Clear();
        foreach (int reference in solver.Arena)
        {
            Clause* clause = solver.Arena[reference];
            if ((clause->Flags & Decisive) == kind && clause->Size > 2 && clause->Lbd <= _tier2)
            {
                _candidates.Add(reference);
            }
        }
    }

    private void RankLiterals()
    {
        _literals.Clear();
        foreach (int reference in _candidates.Span)
        {
            foreach (int literal in solver.Arena[reference]->Span)
            {
                _occurrences[literal]++;
            }
        }

        for (int literal = 0; literal < 2 * solver.Variables; literal++)
        {
            if (_occurrences[literal] > 0)
            {
                _literals.Add(~(uint)_occurrences[literal], literal);
                _occurrences[literal] = 0;
            }
        }

        _literals.Sort();
        for (int rank = 0; rank < _literals.Count; rank++)
        {
            _ranks[_literals[rank]] = rank;
        }
    }

    private void ScheduleCandidates()
    {
        _schedule.Clear();
        foreach (int reference in _candidates.Span)
        {
            int first = ushort.MaxValue;
            int second = ushort.MaxValue;
            foreach (int literal in solver.Arena[reference]->Span)
            {
                second = Math.Min(second, Math.Max(first, _ranks[literal]));
                first = Math.Min(first, _ranks[literal]);
            }

            _schedule.Add((uint)((first << 16) | second), reference);
        }

        _schedule.Sort();
    }

    private void Vivify(int reference)
    {
        Clause* clause = solver.Arena[reference];
        clause->Flags |= ClauseFlags.Vivified;
        _literals.Clear();
        foreach (int literal in clause->Span)
        {
            if (solver.Trail.FixedValue(literal) > 0)
            {
                return;
            }

            _literals.Add((uint)_ranks[literal], literal);
        }

        _literals.Sort();
        solver.Ticks += clause->Size;
        _vivifier.Vivify(reference, _literals);
    }
}
