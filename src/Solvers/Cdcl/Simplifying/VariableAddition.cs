using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Bounded variable addition (Manthey, Heule and Biere). A grid of m · n clauses (lᵢ ∨ Rⱼ), for literals lᵢ and rests
/// of clauses Rⱼ, becomes the m + n clauses (x ∨ lᵢ) and (¬x ∨ Rⱼ) with a new variable x. It turns pairwise at-most-one
/// constraints into compact ones, over which there are far shorter refutations.
/// </summary>
internal sealed unsafe class VariableAddition(Solver solver, Occurrences occurrences, Pool pool)
{
    private const long Budget = 10_000_000;
    private const int LongestClause = 8;

    private readonly VariableHeap _schedule = new(2 * solver.Variables, pool);
    private readonly bool* _inRest = pool.Take<bool>(2L * solver.Variables);
    private readonly int* _counts = pool.Take<int>(2L * solver.Variables);
    private readonly int* _lastRow = pool.Take<int>(2L * solver.Variables);
    private readonly Buffer<int> _clause = new(pool);

    // The grid has a column for each literal and a row for each rest. _cells holds it row by row, and each row starts
    // with its cell in the first column.
    private readonly Buffer<int> _columns = new(pool);
    private readonly Buffer<Cell> _cells = new(pool);
    private int _rows;

    /// <summary>
    /// The most variables that it adds to a formula: none where its budget would barely make a start.
    /// </summary>
    public static int SpareFor(int variables, int literals) => literals > Budget / 4 ? 0 : Math.Min(variables, 50_000);

    /// <summary>No clause may have an assigned literal.</summary>
    public static void Run(Solver solver)
    {
        using (var pool = new Pool())
        using (var occurrences = new Occurrences(solver, pool))
        {
            new VariableAddition(solver, occurrences, pool).AddAll(solver.Ticks + Budget);
        }

        solver.Rewatch();
    }

    private static int ClausesSaved(int rows, int columns) => (rows * columns) - rows - columns;

    private void AddAll(long limit)
    {
        for (int literal = 0; literal < 2 * solver.Variables; literal++)
        {
            Schedule(literal);
        }

        while (!_schedule.IsEmpty && solver.HasSpareVariable && solver.Ticks < limit && !solver.IsOver)
        {
            int first = _schedule.Pop();
            FindCells(first, limit);
            if (ChooseColumns(first) > 0)
            {
                Replace(Literal.Positive(solver.AddVariable()));
            }
        }
    }

    // Ties go to the lowest literal, so that constraints of the same shape are split alike.
    private void Schedule(int literal)
    {
        if (occurrences.CountOf(literal) > 1)
        {
            _schedule.SetScore(literal, occurrences.CountOf(literal) - (0.5 * literal / solver.Variables));
            _schedule.Include(literal);
        }
    }

    /// <summary>
    /// Makes a row of each clause with the literal, and of the clauses that differ from it in that alone.
    /// </summary>
    private void FindCells(int first, long limit)
    {
        _cells.Clear();
        foreach (Occurrence occurrence in occurrences.Flushed(first))
        {
            Span<int> clause = solver.Arena[occurrence.Reference]->Span;
            if (clause.Length <= LongestClause && solver.Ticks < limit)
            {
                _cells.Add(new Cell(first, occurrence.Reference));
                _lastRow[first] = _lastRow[Literal.Not(first)] = ++_rows;
                FindRestOfRow(clause, first);
            }
        }
    }

    private void FindRestOfRow(Span<int> clause, int first)
    {
        int rarest = clause[0] == first ? clause[1] : clause[0];
        uint signature = 0;
        foreach (int literal in clause)
        {
            if (literal != first)
            {
                _inRest[literal] = true;
                signature |= Occurrences.SignatureOf([literal]);
                rarest = occurrences.CountOf(literal) < occurrences.CountOf(rarest) ? literal : rarest;
            }
        }

        solver.Ticks += 4 + (2L * occurrences.CountOf(rarest));
        foreach ((int reference, uint itsSignature) in occurrences.Flushed(rarest))
        {
            int column =
                (signature & ~itsSignature) == 0 ? OnlyLiteralBeyondRest(reference, clause.Length) : Literal.None;
            if (column != Literal.None && _lastRow[column] != _rows)
            {
                _lastRow[column] = _rows;
                _cells.Add(new Cell(column, reference));
            }
        }

        foreach (int literal in clause)
        {
            _inRest[literal] = false;
        }
    }

    private int OnlyLiteralBeyondRest(int reference, int size)
    {
        Clause* clause = solver.Arena[reference];
        int beyond = Literal.None;
        int inRest = 0;
        for (int i = 0; clause->Size == size && i < size; i++)
        {
            inRest += _inRest[clause->Literals[i]] ? 1 : 0;
            beyond = _inRest[clause->Literals[i]] ? beyond : clause->Literals[i];
        }

        return inRest == size - 1 ? beyond : Literal.None;
    }

    /// <summary>
    /// Greedily adds the fullest column and drops the rows that lack it, while that saves more clauses. Returns the
    /// number of clauses saved, or -1.
    /// </summary>
    private int ChooseColumns(int first)
    {
        _columns.Clear();
        _columns.Add(first);
        int saved = -1;
        while (FullestColumn() is (int column, > 1 and int rows) && ClausesSaved(rows, _columns.Count + 1) > saved)
        {
            _columns.Add(column);
            KeepRowsWith(column);
            saved = ClausesSaved(rows, _columns.Count);
        }

        return saved;
    }

    private (int Column, int Rows) FullestColumn()
    {
        solver.Ticks += _cells.Count;
        foreach (Cell cell in _cells.Span)
        {
            _counts[cell.Column]++;
        }

        foreach (int chosen in _columns.Span)
        {
            _counts[chosen] = 0;
        }

        int fullest = Literal.None;
        int most = 0;
        foreach ((int column, _) in _cells.Span)
        {
            if (_counts[column] > most || (_counts[column] == most && column < fullest))
            {
                fullest = column;
                most = _counts[column];
            }

            _counts[column] = 0;
        }

        return (fullest, most);
    }

    private void KeepRowsWith(int column)
    {
        int kept = 0;
        int endOfFullRows = 0;
        bool hasColumn = false;
        foreach (Cell cell in _cells.Span)
        {
            if (cell.Column == _columns[0])
            {
                kept = endOfFullRows;
                hasColumn = false;
            }

            _cells[kept++] = cell;
            hasColumn |= cell.Column == column;
            endOfFullRows = hasColumn ? kept : endOfFullRows;
        }

        _cells.Resize(endOfFullRows);
    }

    // The new variable comes first in each clause, as a proof checker takes that literal for the pivot.
    private void Replace(int added)
    {
        foreach (int column in _columns.Span)
        {
            occurrences.Derive([added, column]);
        }

        foreach ((int column, int reference) in _cells.Span)
        {
            if (column == _columns[0])
            {
                DeriveRest(Literal.Not(added), reference);
            }

            // A formula that repeats a clause has a cell in two rows.
            if (_columns.Span.Contains(column) && !solver.Arena[reference]->IsGarbage)
            {
                occurrences.Remove(reference);
            }
        }

        foreach (int column in _columns.Span)
        {
            Schedule(column);
        }

        Schedule(added);
        Schedule(Literal.Not(added));
    }

    private void DeriveRest(int added, int reference)
    {
        _clause.Clear();
        _clause.Add(added);
        foreach (int literal in solver.Arena[reference]->Span)
        {
            if (literal != _columns[0])
            {
                _clause.Add(literal);
            }
        }

        occurrences.Derive(_clause.Span);
    }

    private readonly record struct Cell(int Column, int Reference);
}
