namespace Selector.Cnf.Simplifying;

/// <summary>
/// A formula while it is being simplified, with SatELite's elementary operations. Between any two of them, the stored
/// clauses and the units not yet propagated are together equisatisfiable with the input.
/// </summary>
internal sealed class WorkingFormula
{
    private const int NoSlot = -1;
    private const int Unchanged = -1;

    private readonly bool _removesSubsumed;
    private readonly Deadline _deadline;

    // By literal: 1 is true, -1 is false and 0 is unassigned.
    private readonly sbyte[] _values;
    private readonly bool[] _isTouched;
    private readonly IntList _touched;
    private readonly IntList _draft = new();
    private readonly IntList _supersets = new();
    private readonly IntList _affected = new();
    private int _propagated;

    public WorkingFormula(Reconstruction reconstruction, bool removesSubsumed, Deadline deadline)
    {
        Formula input = reconstruction.Input;
        (Reconstruction, _removesSubsumed, _deadline) = (reconstruction, removesSubsumed, deadline);
        Clauses = new ClauseStore(input);
        (New, Shortened) = (new ClausePool(input.ClauseCount), new ClausePool(input.ClauseCount));
        ToSubsume = new ClausePool(input.ClauseCount);
        _values = new sbyte[2 * input.VariableCount];
        _isTouched = new bool[input.VariableCount];
        _touched = new IntList(input.VariableCount);
        for (int variable = 0; variable < input.VariableCount; variable++)
        {
            Touch(variable);
        }

        Load(input);
    }

    /// <summary>
    /// Called with each resolvent and each shortened clause, except the empty one. It is set after the input is loaded,
    /// so it misses what the input's own units shorten there. A proof checker finds that by unit propagation.
    /// </summary>
    public Action<IntList>? Derived { get; init; }

    public ClauseStore Clauses { get; }

    public Reconstruction Reconstruction { get; }

    /// <summary>The resolvents since the last reduction.</summary>
    public ClausePool New { get; }

    /// <summary>The clauses that have lost a literal and have not been resolved with since.</summary>
    public ClausePool Shortened { get; }

    /// <summary>
    /// The clauses that may shorten others. Only a reduction has any, and it starts by emptying <see cref="New"/>, so
    /// one pool serves as both and saves 4 bytes a clause.
    /// </summary>
    public ClausePool ToResolve => New;

    /// <summary>The clauses that may subsume others.</summary>
    public ClausePool ToSubsume { get; }

    public int VariableCount => _isTouched.Length;

    public bool IsRefuted { get; private set; }

    /// <summary>Whether the formula is refuted, or the time is up.</summary>
    public bool IsOver => IsRefuted || _deadline.HasPassed;

    public void Spend(int work) => _deadline.HasPassedAfter(work + 1L);

    /// <summary>
    /// Moves into a list the variables whose clauses have changed, in the order of their first change.
    /// </summary>
    public void TakeTouched(IntList variables)
    {
        variables.Clear();
        variables.Add(_touched.Items);
        _touched.Clear();
        foreach (int variable in variables.Items)
        {
            _isTouched[variable] = false;
        }
    }

    /// <summary>
    /// Adds a resolvent: sorted, and with no variable twice. Its variables must already be touched, as withdrawing its
    /// parents does.
    /// </summary>
    public void Insert(ReadOnlySpan<int> literals) => Insert(literals, Unchanged, NoSlot);

    public void Shorten(int slot, int literal)
    {
        // A withdrawn clause can be read until the next one is stored.
        ReadOnlySpan<int> literals = Clauses.LiteralsOf(slot);
        Withdraw(slot);
        if (!Insert(literals, literal, slot))
        {
            Clauses.Release(slot);
        }
    }

    public void Withdraw(int slot)
    {
        foreach (int literal in Clauses.LiteralsOf(slot))
        {
            Touch(Literal.Variable(literal));
        }

        Clauses.Withdraw(slot);
        New.Remove(slot);
        Shortened.Remove(slot);
        ToSubsume.Remove(slot);
    }

    /// <summary>
    /// Deletes the clauses that contain all these literals, but for the one in slot <paramref name="own"/>.
    /// </summary>
    public void DeleteSupersets(ReadOnlySpan<int> literals, int own)
    {
        Spend(literals.Length + Clauses.FindSupersets(literals, _supersets));
        foreach (int slot in _supersets.Items)
        {
            if (slot != own)
            {
                Delete(slot);
            }
        }
    }

    public void Propagate()
    {
        IntList units = Reconstruction.Units;
        while (_propagated < units.Count && !IsOver)
        {
            int unit = units[_propagated];
            foreach (int slot in SlotsHolding(unit))
            {
                Delete(slot);
            }

            foreach (int slot in SlotsHolding(Literal.Not(unit)))
            {
                if (Clauses.Exists(slot) && !IsOver)
                {
                    Shorten(slot, Literal.Not(unit));
                }
            }

            _propagated += IsOver ? 0 : 1;
        }
    }

    /// <summary>The result, in slot order and renumbered. Nothing else may be called afterwards.</summary>
    public Formula Finish()
    {
        if (IsRefuted)
        {
            return Formula.Of([[]]);
        }

        int[] numbers = NumberSurvivors();
        IntList literals = Clauses.SurrenderLists();
        ReadOnlySpan<int> pending = Reconstruction.Units.Items[_propagated..];
        IntList starts = New.Surrender(Clauses.Count + pending.Length + 1);
        starts.Add(0);
        for (int slot = 0; slot < Clauses.SlotCount; slot++)
        {
            if (Clauses.Exists(slot))
            {
                Emit(Clauses.LiteralsOf(slot));
            }
        }

        foreach (int unit in pending)
        {
            if (numbers[Literal.Variable(unit)] > 0)
            {
                Emit([unit]);
            }
        }

        return new Formula(literals.AsMemory(), starts.AsMemory(), Reconstruction.Survivors.Count);

        void Emit(ReadOnlySpan<int> clause)
        {
            Span<int> emitted = literals.Extend(clause.Length);
            for (int i = 0; i < clause.Length; i++)
            {
                emitted[i] = Literal.WithSignOf(clause[i], numbers[Literal.Variable(clause[i])]);
            }

            starts.Add(literals.Count);
        }
    }

    private int[] NumberSurvivors()
    {
        int[] numbers = new int[VariableCount];
        for (int variable = 0; variable < VariableCount; variable++)
        {
            int literal = Literal.Positive(variable);
            if (Clauses.Occurrences(literal) + Clauses.Occurrences(Literal.Not(literal)) > 0)
            {
                Reconstruction.Survivors.Add(variable);
                numbers[variable] = Reconstruction.Survivors.Count;
            }
        }

        return numbers;
    }

    // Input clauses are not checked for subsumption and join no pool. A unit among them does simplify later ones.
    private void Load(Formula input)
    {
        var sorted = new IntList();
        ReadOnlySpan<int> literals = input.Literals;
        ReadOnlySpan<int> starts = input.Starts;
        for (int clause = 0; clause < input.ClauseCount && !IsRefuted; clause++)
        {
            Spend(starts[clause + 1] - starts[clause]);
            if (SortedClause.TryFrom(literals[starts[clause]..starts[clause + 1]], sorted)
                && Draft(sorted.Items, Unchanged))
            {
                Clauses.StoreUnlisted(Clauses.TakeSlot(), _draft.Items);
            }
        }

        Clauses.BuildLists();
    }

    // SatELite also touches the variables of a clause that it stores. Here they have always just been touched.
    private bool Insert(ReadOnlySpan<int> literals, int without, int oldSlot)
    {
        Spend(literals.Length);
        if (!Draft(literals, without))
        {
            return false;
        }

        int slot = oldSlot == NoSlot ? Clauses.TakeSlot() : oldSlot;
        if (_removesSubsumed)
        {
            DeleteSupersets(_draft.Items, slot);
        }

        Clauses.Store(slot, _draft.Items);
        (oldSlot == NoSlot ? New : Shortened).Add(slot);
        return true;
    }

    // Copies the unassigned literals to _draft, and returns whether they are to be stored. A satisfied clause is
    // dropped, a unit is assigned, and the empty clause refutes the formula.
    private bool Draft(ReadOnlySpan<int> literals, int without)
    {
        _draft.Clear();
        foreach (int literal in literals)
        {
            int value = literal == without ? -1 : _values[literal];
            if (value > 0)
            {
                return false;
            }

            if (value == 0)
            {
                _draft.Add(literal);
            }
        }

        if (_draft.Count > 0)
        {
            Derived?.Invoke(_draft);
        }

        if (_draft.Count == 1)
        {
            (_values[_draft[0]], _values[Literal.Not(_draft[0])]) = (1, -1);
            Reconstruction.Units.Add(_draft[0]);
        }

        IsRefuted |= _draft.Count == 0;
        return _draft.Count > 1;
    }

    private void Delete(int slot)
    {
        Withdraw(slot);
        Clauses.Release(slot);
    }

    private Span<int> SlotsHolding(int literal)
    {
        _affected.Clear();
        foreach (int place in Clauses.Holding(literal))
        {
            _affected.Add(Clauses.SlotAt(place));
        }

        Spend(_affected.Count);
        return _affected.Items;
    }

    private void Touch(int variable)
    {
        if (!_isTouched[variable])
        {
            _isTouched[variable] = true;
            _touched.Add(variable);
        }
    }
}
