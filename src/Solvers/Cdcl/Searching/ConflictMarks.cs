using System.Runtime.CompilerServices;
using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

[Flags]
internal enum Mark : byte
{
    None = 0,

    /// <summary>It was met on the way from the conflict to the first unique implication point.</summary>
    Seen = 1,

    /// <summary>Its value follows from the literals of the learnt clause.</summary>
    Implied = 2,

    /// <summary>Its value was found not to follow from them.</summary>
    Poisoned = 4,

    /// <summary>It lies between the clause's literals on a level and their unique implication point.</summary>
    InBlock = 8,
}

/// <summary>What the learnt clause has on one decision level.</summary>
internal struct Block
{
    public int Literals;

    /// <summary>The first and the last of their positions on the trail.</summary>
    public int Earliest;
    public int Latest;

    /// <summary>The one literal that is to stand for them all, or <see cref="Literal.None"/>.</summary>
    public int Replacement;
}

/// <summary>The notes on variables and levels that the analysis of one conflict keeps, and then wipes.</summary>
internal sealed unsafe class ConflictMarks(int variables, Pool pool)
{
    private readonly Buffer<int> _marked = new(pool);

    /// <summary>By variable.</summary>
    public Mark* Marks { get; } = pool.Take<Mark>(variables);

    /// <summary>By level.</summary>
    public Block* Blocks { get; } = pool.Take<Block>(variables + 1);

    /// <summary>The variables that are <see cref="Mark.Seen"/>.</summary>
    public Buffer<int> Seen { get; } = new(pool);

    /// <summary>The levels below the conflict's on which the clause has literals.</summary>
    public Buffer<int> Levels { get; } = new(pool);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void See(int variable)
    {
        Marks[variable] |= Mark.Seen;
        Seen.Add(variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int variable, Mark mark)
    {
        Marks[variable] |= mark;
        _marked.Add(variable);
    }

    /// <summary>Notes a literal of the clause in the block of its level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(Implication* implication)
    {
        Block* block = Blocks + implication->Level;
        if (block->Literals++ == 0)
        {
            Levels.Add(implication->Level);
            block->Earliest = block->Latest = implication->Position;
            block->Replacement = Literal.None;
        }

        block->Earliest = Math.Min(block->Earliest, implication->Position);
        block->Latest = Math.Max(block->Latest, implication->Position);
    }

    public void Wipe()
    {
        foreach (int variable in Seen.Span)
        {
            Marks[variable] = Mark.None;
        }

        foreach (int variable in _marked.Span)
        {
            Marks[variable] = Mark.None;
        }

        foreach (int level in Levels.Span)
        {
            Blocks[level].Literals = 0;
        }

        Seen.Clear();
        _marked.Clear();
        Levels.Clear();
    }
}
