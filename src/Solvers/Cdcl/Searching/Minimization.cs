using System.Runtime.CompilerServices;
using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Shortens a learnt clause. It drops the literals that follow from the others (Sörensson and Biere), and then shrinks
/// the literals of each level to their unique implication point where that brings in nothing new (Fleury and Biere).
/// </summary>
internal sealed unsafe class Minimization(Solver solver, ConflictMarks marks, bool shrinks)
{
    private const int DeepestRecursion = 200;

    private readonly Implication* _implications = solver.Trail.Implications;
    private readonly Mark* _marks = marks.Marks;
    private readonly Block* _blocks = marks.Blocks;

    /// <summary>The clause's first literal is the asserted one, and stays.</summary>
    public void Minimize(Buffer<int> clause)
    {
        int kept = 1;
        foreach (int literal in clause.Span[1..])
        {
            int variable = Literal.Variable(literal);
            if (!CouldBeImplied(variable) || !IsReasonImplied(variable, depth: 0))
            {
                clause[kept++] = literal;
            }
        }

        clause.Resize(kept);
        if (shrinks && kept > marks.Levels.Count + 1)
        {
            Shrink(clause);
        }
    }

    // An implied literal must come later on the trail than some literal of the clause on its own level.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CouldBeImplied(int variable)
    {
        Block* block = _blocks + _implications[variable].Level;
        return block->Literals > 0 && _implications[variable].Position > block->Earliest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsImplied(int variable, int depth)
    {
        Mark mark = _marks[variable];
        if ((mark & (Mark.Seen | Mark.Implied)) != 0 || _implications[variable].Level == 0)
        {
            return true;
        }

        if ((mark & Mark.Poisoned) != 0 || depth > DeepestRecursion || !CouldBeImplied(variable))
        {
            return false;
        }

        bool implied = IsReasonImplied(variable, depth);
        marks.Add(variable, implied ? Mark.Implied : Mark.Poisoned);
        return implied;
    }

    private bool IsReasonImplied(int variable, int depth)
    {
        foreach (int literal in solver.Arena[_implications[variable].Reason]->Span)
        {
            if (Literal.Variable(literal) != variable && !IsImplied(Literal.Variable(literal), depth + 1))
            {
                return false;
            }
        }

        return true;
    }

    private void Shrink(Buffer<int> clause)
    {
        // A level's earliest literal is never dropped, so each block is back above zero after this.
        foreach (int level in marks.Levels.Span)
        {
            _blocks[level].Literals = 0;
        }

        foreach (int literal in clause.Span[1..])
        {
            _marks[Literal.Variable(literal)] |= Mark.InBlock;
            _blocks[solver.Trail.LevelOf(literal)].Literals++;
        }

        foreach (int level in marks.Levels.Span)
        {
            _blocks[level].Replacement = _blocks[level].Literals > 1 ? FindImplicationPoint(level) : Literal.None;
        }

        ReplaceBlocks(clause);
    }

    private int FindImplicationPoint(int level)
    {
        int unresolved = _blocks[level].Literals;
        for (int* next = solver.Trail.Literals + _blocks[level].Latest; ; next--)
        {
            int variable = Literal.Variable(*next);
            if ((_marks[variable] & Mark.InBlock) == 0)
            {
                continue;
            }

            if (--unresolved == 0)
            {
                return Literal.Not(*next);
            }

            foreach (int literal in solver.Arena[_implications[variable].Reason]->Span)
            {
                int other = Literal.Variable(literal);
                if (_implications[other].Level != level)
                {
                    if (!IsImplied(other, depth: 1))
                    {
                        return Literal.None;
                    }
                }
                else if ((_marks[other] & Mark.InBlock) == 0)
                {
                    marks.Add(other, Mark.InBlock);
                    unresolved++;
                }
            }
        }
    }

    private void ReplaceBlocks(Buffer<int> clause)
    {
        int kept = 1;
        foreach (int literal in clause.Span[1..])
        {
            Block* block = _blocks + solver.Trail.LevelOf(literal);
            if (block->Replacement == Literal.None)
            {
                clause[kept++] = literal;
            }
            else if (--block->Literals == 0)
            {
                clause[kept++] = block->Replacement;
                if ((_marks[Literal.Variable(block->Replacement)] & Mark.Seen) == 0)
                {
                    marks.See(Literal.Variable(block->Replacement));
                }
            }
        }

        clause.Resize(kept);
    }
}
