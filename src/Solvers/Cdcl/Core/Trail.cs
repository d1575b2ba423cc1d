using System.Diagnostics;
using System.Runtime.CompilerServices;
using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>How an assigned variable got its value.</summary>
internal struct Implication
{
    public int Level;

    /// <summary>The clause that forced it, or <see cref="Clause.None"/>. It means nothing on level 0.</summary>
    public int Reason;

    /// <summary>Its place on the trail.</summary>
    public int Position;
}

/// <summary>The partial assignment, as the true literals in the order in which they were assigned.</summary>
internal sealed unsafe class Trail(int variables, Pool pool)
{
    private readonly int* _levelEnds = pool.Take<int>(variables + 1);

    /// <summary>By literal: 1 if it is true, -1 if it is false, 0 if it is unassigned.</summary>
    public sbyte* Values { get; } = pool.Take<sbyte>(2L * variables);

    /// <summary>By variable.</summary>
    public Implication* Implications { get; } = pool.Take<Implication>(variables);

    public int* Literals { get; } = pool.Take<int>(variables);

    public int Count { get; private set; }

    /// <summary>The literals before this position have been propagated.</summary>
    public int Propagated { get; set; }

    public int Level { get; private set; }

    /// <summary>The number of literals on level 0, which hold for good.</summary>
    public int Fixed => Level == 0 ? Count : _levelEnds[0];

    public int LevelOf(int literal) => Implications[Literal.Variable(literal)].Level;

    public int ReasonOf(int literal) => Implications[Literal.Variable(literal)].Reason;

    /// <summary>The literal's value on level 0.</summary>
    public int FixedValue(int literal) => Values[literal] != 0 && LevelOf(literal) == 0 ? Values[literal] : 0;

    public int DecisionAt(int level) => Literals[_levelEnds[level - 1]];

    /// <summary>The literals on levels 0 to <paramref name="level"/>, which must be below the current one.</summary>
    public ReadOnlySpan<int> UpTo(int level) => new(Literals, _levelEnds[level]);

    /// <summary>The literals above <paramref name="level"/>, which must be below the current one.</summary>
    public ReadOnlySpan<int> Above(int level) => new(Literals + _levelEnds[level], Count - _levelEnds[level]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int literal, int reason)
    {
        Debug.Assert(Values[literal] == 0);
        sbyte* values = Values;
        values[literal] = 1;
        values[Literal.Not(literal)] = -1;
        Implication* implication = Implications + Literal.Variable(literal);
        int position = Count;
        implication->Level = Level;
        implication->Reason = reason;
        implication->Position = position;
        Literals[position] = literal;
        Count = position + 1;
    }

    public void Decide(int literal)
    {
        Debug.Assert(Propagated == Count);
        _levelEnds[Level++] = Count;
        Assign(literal, Clause.None);
    }

    /// <summary>
    /// Unassigns all above a level. The search goes through <see cref="Decisions.Backtrack"/> instead.
    /// </summary>
    public void Undo(int level)
    {
        if (level >= Level)
        {
            return;
        }

        short* bothValues = (short*)Values;
        foreach (int literal in Above(level))
        {
            bothValues[Literal.Variable(literal)] = 0;
        }

        Propagated = Count = _levelEnds[level];
        Level = level;
    }
}
