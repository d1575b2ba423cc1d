using System.Diagnostics;
using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// One thread's copy of the formula with its assignment: the state on which the search and all techniques work.
/// Every clause over the input's variables follows from the input, which is why it may go to another thread.
/// </summary>
internal sealed unsafe partial class Solver : IDisposable
{
    private readonly bool* _eliminated;
    private readonly CancellationToken _stop;
    private readonly Buffer<int> _kept;
    private int _eliminatedCount;
    private int _nextSpare;

    public Solver(
        int inputVariables, int spareVariables, long expectedWords, ProofWriter? proof, CancellationToken stop)
    {
        int variables = inputVariables + spareVariables;
        Variables = variables;
        Proof = proof;
        Trail = new Trail(variables, Pool);
        Arena = new ClauseArena(expectedWords);
        Watches = new LiteralLists<Watch>(2 * variables);
        Reconstruction = new Reconstruction(Pool);
        Touched = Pool.Take<bool>(variables);
        _eliminated = Pool.Take<bool>(variables);
        _kept = new Buffer<int>(Pool);
        _stop = stop;
        InputVariables = _nextSpare = inputVariables;
        for (int spare = inputVariables; spare < variables; spare++)
        {
            MarkEliminated(spare);
        }
    }

    /// <summary>Memory that lasts as long as the solver.</summary>
    public Pool Pool { get; } = new();

    /// <summary>
    /// The number of variables: the input's, and then spare ones for bounded variable addition. A spare one counts as
    /// eliminated until it is added.
    /// </summary>
    public int Variables { get; }

    public int InputVariables { get; }

    public bool HasSpareVariable => _nextSpare < Variables;

    public Trail Trail { get; }

    public ClauseArena Arena { get; }

    public LiteralLists<Watch> Watches { get; }

    public Reconstruction Reconstruction { get; }

    public ProofWriter? Proof { get; }

    public CdclStatistics Statistics { get; } = new();

    /// <summary>By variable: whether it has lost an irredundant clause since elimination last tried it.</summary>
    public bool* Touched { get; }

    /// <summary>The work done, in units of about one memory access. It is a deterministic measure of time.</summary>
    public long Ticks { get; set; }

    /// <summary>The ticks spent outside the search: on loading, lucky phases and inprocessing.</summary>
    public long SideTicks { get; set; }

    public long SearchTicks => Ticks - SideTicks;

    /// <summary>Whether the empty clause has been derived.</summary>
    public bool IsRefuted { get; private set; }

    public bool IsFullyAssigned => Trail.Count + _eliminatedCount == Variables;

    /// <summary>Whether the formula is refuted or the run is cancelled. It blocks while the solver is paused.</summary>
    public bool IsOver
    {
        get
        {
            Checkpoint?.Invoke();
            return IsRefuted || _stop.IsCancellationRequested;
        }
    }

    /// <summary>Waits while the solver is paused.</summary>
    public Action? Checkpoint { get; set; }

    public bool IsEliminated(int variable) => _eliminated[variable];

    /// <summary>Whether the variable is still part of the formula, and unassigned.</summary>
    public bool IsOpen(int variable) => Trail.Values[Literal.Positive(variable)] == 0 && !_eliminated[variable];

    /// <summary>Takes a variable out of the search. The <see cref="Reconstruction"/> will give it its value.</summary>
    public void MarkEliminated(int variable)
    {
        Debug.Assert(IsOpen(variable));
        _eliminated[variable] = true;
        _eliminatedCount++;
    }

    public bool IsFromInput(int variable) => variable < InputVariables;

    public int AddVariable()
    {
        _eliminated[_nextSpare] = false;
        _eliminatedCount--;
        Statistics.Added++;
        return _nextSpare++;
    }

    /// <summary>
    /// Adds a derived clause of two or more literals to the proof and the arena, but does not watch it.
    /// </summary>
    public int Derive(ReadOnlySpan<int> literals, ClauseFlags flags, int lbd)
    {
        Proof?.Add(literals);
        return Arena.Add(literals, flags, lbd);
    }

    /// <summary>Adds a derived unit to the proof and assigns it, on level 0.</summary>
    public void DeriveUnit(int literal)
    {
        if (Trail.Values[literal] <= 0)
        {
            Proof?.Add([literal]);
            AssignUnit(literal);
        }
    }

    /// <summary>Assigns, on level 0, a unit that the proof already has.</summary>
    public void AssignUnit(int literal)
    {
        Debug.Assert(Trail.Level == 0);
        if (Trail.Values[literal] < 0)
        {
            Refute();
        }
        else if (Trail.Values[literal] == 0)
        {
            _provedUnits += _provedUnits == Trail.Count ? 1 : 0;
            Trail.Assign(literal, Clause.None);
        }
    }

    public void Refute()
    {
        Proof?.Conclude();
        IsRefuted = true;
    }

    /// <summary>The values of all variables, eliminated ones included, given values for the open ones.</summary>
    public bool[] Model(ReadOnlySpan<sbyte> openValues)
    {
        bool[] model = new bool[Variables];
        for (int variable = 0; variable < Variables; variable++)
        {
            model[variable] = (IsOpen(variable) ? openValues[variable] : Trail.Values[Literal.Positive(variable)]) > 0;
        }

        Reconstruction.Extend(model);
        return model;
    }

    public void Dispose()
    {
        Watches.Dispose();
        Arena.Dispose();
        Pool.Dispose();
    }
}
