using Selector.Cnf;
using Selector.Foundation;
using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Makes and takes back the decisions of the search, by the variable order and the phases of its mode.
/// </summary>
internal sealed class Decisions
{
    /// <summary>The first four threads differ by their default settings. Later ones shuffle the variables.</summary>
    private const int DistinctThreads = 4;

    /// <summary>
    /// Up to this size, focused mode by default uses VSIDS too: each conflict bumps much of a small formula, so VMTF's
    /// order by recency says little.
    /// </summary>
    private const int MostVariablesForVsids = 500;

    private readonly Solver _solver;
    private readonly Trail _trail;
    private readonly Vsids _vsids;
    private readonly Vmtf _vmtf;
    private readonly bool _focusesByVsids;
    private readonly TargetPolicy _targetPolicy;
    private bool _usesVsids;
    private bool _followsTarget;

    public Decisions(Solver solver, ThreadSettings settings)
    {
        _solver = solver;
        _trail = solver.Trail;
        var focusedOrder = (VariableOrder)settings[CdclOptions.FocusedOrder];
        _focusesByVsids = focusedOrder == VariableOrder.Vsids
            || (focusedOrder == VariableOrder.BySize && solver.InputVariables <= MostVariablesForVsids);
        _targetPolicy = (TargetPolicy)settings[CdclOptions.Target];
        int[] order = InitialOrder(solver.Variables, settings);
        _vsids = new Vsids(solver, order, settings[CdclOptions.Decay]);
        _vmtf = new Vmtf(solver, order);
        Phases = new Phases(solver, (sbyte)((InitialPhase)settings[CdclOptions.Phase] == InitialPhase.True ? 1 : -1));
    }

    public Phases Phases { get; }

    /// <summary>Goes to level 0 and takes up the heuristics of a mode.</summary>
    public void EnterMode(bool stable)
    {
        Backtrack(0);
        _usesVsids = stable || _focusesByVsids;
        _followsTarget = _targetPolicy == TargetPolicy.Always || (stable && _targetPolicy == TargetPolicy.Stable);
        ReopenAll();
    }

    /// <summary>Makes the variable order consider every open variable, new ones included.</summary>
    public void ReopenAll()
    {
        if (_usesVsids)
        {
            _vsids.ReopenAll();
        }
        else
        {
            _vmtf.ReopenAll();
        }
    }

    public void Decide()
    {
        _solver.Statistics.Decisions++;
        _trail.Decide(Phases.Pick(BestVariable(), _followsTarget));
    }

    /// <summary>Learns from a conflict on the current level, in which these variables took part.</summary>
    public void NoteConflict(ReadOnlySpan<int> variables)
    {
        if (_followsTarget)
        {
            Phases.NoteConsistent(_trail.UpTo(_trail.Level - 1));
        }

        if (_usesVsids)
        {
            _vsids.Bump(variables);
        }
        else
        {
            _vmtf.Bump(variables);
        }
    }

    public void Backtrack(int level)
    {
        if (level >= _trail.Level)
        {
            return;
        }

        ReadOnlySpan<int> undone = _trail.Above(level);
        Phases.Save(undone);
        if (_usesVsids)
        {
            _vsids.Reopen(undone);
        }
        else
        {
            _vmtf.Reopen(undone);
        }

        _trail.Undo(level);
    }

    /// <summary>
    /// Restarts with trail reuse: keeps the decisions that would be made again at once (van der Tak, Ramos and Heule).
    /// </summary>
    public void Restart()
    {
        int next = BestVariable();
        int level = 0;
        while (level < _trail.Level && Prefers(Literal.Variable(_trail.DecisionAt(level + 1)), next))
        {
            level++;
        }

        Backtrack(level);
    }

    private static int[] InitialOrder(int variables, ThreadSettings settings)
    {
        bool shuffle = settings[CdclOptions.Shuffle] || settings.Thread >= DistinctThreads;
        var random = new SplitMix((int)settings[CdclOptions.Seed], settings.Thread);
        int[] order = new int[variables];
        for (int variable = 0; variable < variables; variable++)
        {
            int place = shuffle ? random.Below(variable + 1) : variable;
            order[variable] = order[place];
            order[place] = variable;
        }

        return order;
    }

    private int BestVariable() => _usesVsids ? _vsids.Best() : _vmtf.Best();

    private bool Prefers(int variable, int other) =>
        _usesVsids ? _vsids.Prefers(variable, other) : _vmtf.Prefers(variable, other);
}
