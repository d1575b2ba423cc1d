using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Says when elimination runs, for how long, and how many clauses it may add for a variable. That bound doubles
/// whenever nothing more can be eliminated within it (Nabeshima, Iwanuma and Inoue).
/// </summary>
internal sealed unsafe class EliminationSchedule(Solver solver, ThreadSettings settings)
{
    private const double Share = 0.1;
    private const long FirstTicks = 25_000_000;

    /// <summary>Setting up a round and watching the clauses again costs about this much a word.</summary>
    private const int OverheadPerWord = 6;

    private Effort _effort = new(Share, Math.Max(FirstTicks, 2L * OverheadPerWord * solver.Arena.End));
    private int _bound;
    private long _calls;
    private long _nextCall = 1;
    private long _rounds;
    private bool _triesAll = true;

    public void Run()
    {
        long start = solver.Ticks;
        long budget = _effort.Available(solver);
        long overhead = (long)OverheadPerWord * solver.Arena.End;
        if (++_calls < _nextCall || budget < overhead)
        {
            return;
        }

        _nextCall = _calls + ++_rounds;
        if (_triesAll)
        {
            new Span<bool>(solver.Touched, solver.Variables).Fill(true);
        }

        bool complete = Elimination.Run(solver, _bound, settings[CdclOptions.Gates], start + budget);
        int nextBound = (int)Math.Min(Math.Max(2, 2 * _bound), settings[CdclOptions.EliminateBound]);
        _triesAll = complete && nextBound > _bound;
        _bound = complete ? nextBound : _bound;
        _effort.Spend(solver.Ticks - start + overhead);
    }
}
