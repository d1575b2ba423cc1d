using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Alternates focused search, which suits unsatisfiable formulas, with stable search, which suits satisfiable ones
/// (Oh's observation). The first turn lasts 1000 conflicts. In the nth pair of turns the focused one gets n² times the
/// ticks of that turn, and the stable one share / (1 − share) times as many as the focused one.
/// </summary>
internal sealed class Modes
{
    private const int FirstTurnConflicts = 1000;

    private readonly Solver _solver;
    private readonly Decisions _decisions;
    private readonly Restarts _focusedRestarts;
    private readonly Restarts _stableRestarts;
    private readonly bool _alternates;
    private readonly double _stablePerFocused;
    private long _switches;
    private long _firstTurnTicks;
    private long _turnEnd;

    public Modes(Solver solver, Decisions decisions, ThreadSettings settings)
    {
        _solver = solver;
        _decisions = decisions;
        _focusedRestarts = Restarts.For(stable: false, settings);
        _stableRestarts = Restarts.For(stable: true, settings);
        _stablePerFocused = settings[CdclOptions.StableShare] / (1 - settings[CdclOptions.StableShare]);
        var policy = (ModePolicy)settings[CdclOptions.Mode];
        _alternates = policy == ModePolicy.Alternate;
        IsStable = policy == ModePolicy.Stable;
        decisions.EnterMode(IsStable);
    }

    public bool IsStable { get; private set; }

    public Restarts Restarts => IsStable ? _stableRestarts : _focusedRestarts;

    /// <summary>True in stable mode, and always if the modes do not alternate.</summary>
    public bool MayRephase => IsStable || !_alternates;

    public bool IsDue => _alternates
        && (_switches == 0 ? _solver.Statistics.Conflicts >= FirstTurnConflicts : _solver.SearchTicks >= _turnEnd);

    public void Switch()
    {
        if (_switches++ == 0)
        {
            _firstTurnTicks = _solver.SearchTicks;
        }

        IsStable = !IsStable;
        long pair = (_switches / 2) + 1;
        _turnEnd = _solver.SearchTicks + (long)(_firstTurnTicks * pair * pair * (IsStable ? _stablePerFocused : 1));
        _decisions.EnterMode(IsStable);
    }
}
