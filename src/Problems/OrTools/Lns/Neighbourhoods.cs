using Selector.Foundation;
using Selector.Problems.Mip;

namespace Selector.Problems.OrTools;

/// <summary>Ways to choose the integers that may change. Each frees about the given share of them.</summary>
internal sealed class Neighbourhoods(LinearModel model, int seed)
{
    private readonly SparseMatrix _rows = model.ByRows();
    private readonly int[] _integers =
        [.. Enumerable.Range(0, model.Columns.Count).Where(column => model.Columns[column].IsInteger)];

    private SplitMix _random = new(seed, stream: 0);

    /// <summary>A random subset, as in Rothberg's mutation (2007).</summary>
    public IEnumerable<int> AtRandom(double share) => Shuffled(_integers).Take(Part(share, _integers.Length));

    /// <summary>Those that follow each other, since a model's order often is one of time or place.</summary>
    public IEnumerable<int> Consecutive(double share)
    {
        int first = _random.Below(_integers.Length);
        return _integers[first..].Concat(_integers[..first]).Take(Part(share, _integers.Length));
    }

    /// <summary>Those that are linked by rows.</summary>
    public IEnumerable<int> Linked(double share) => AlongRows().Take(Part(share, _integers.Length));

    /// <summary>
    /// All integers that are 0, and a linked share of the others. In an assignment, that undoes some choices and keeps
    /// the rest.
    /// </summary>
    public IEnumerable<int> Unassigned(double share, double[] solution)
    {
        int[] zeros = Array.FindAll(_integers, column => solution[column] == 0);
        return zeros.Concat(
            AlongRows().Where(column => solution[column] != 0).Take(Part(share, _integers.Length - zeros.Length)));
    }

    /// <summary>First those on which the relaxation differs, as in RINS (Danna, Rothberg and Le Pape, 2005).</summary>
    public IEnumerable<int> Disputed(double share, double[] solution, double[] relaxed)
    {
        const double TieBreak = 1e-4;
        return _integers
            .OrderByDescending(column =>
                (Math.Min(1, Math.Abs(solution[column] - relaxed[column])) + TieBreak) * _random.Fraction())
            .Take(Part(share, _integers.Length));
    }

    private static int Part(double share, int count) => (int)Math.Ceiling(share * count);

    private int[] Shuffled(ReadOnlySpan<int> items)
    {
        int[] order = items.ToArray();
        _random.Draw(order, order.Length);
        return order;
    }

    /// <summary>All integers, row by row, in a walk that spreads from a random one and prefers short rows.</summary>
    private IEnumerable<int> AlongRows()
    {
        (bool[] isReached, bool[] isSeen) = (new bool[model.Rows.Count], new bool[model.Columns.Count]);
        (List<int> reached, var starts) = (new List<int>(), new Queue<int>(Shuffled(_integers)));
        while (reached.Count > 0 || starts.Count > 0)
        {
            int[] columns = reached.Count > 0 ? Shuffled(_rows.IndicesOf(TakeShortRow(reached))) : [starts.Dequeue()];
            foreach (int column in columns.Where(column => !isSeen[column]))
            {
                isSeen[column] = true;
                foreach (int row in model.Matrix.IndicesOf(column))
                {
                    reached.AddRange(isReached[row] ? [] : [row]);
                    isReached[row] = true;
                }

                if (model.Columns[column].IsInteger)
                {
                    yield return column;
                }
            }
        }
    }

    /// <summary>Removes and returns the shorter of two random rows (a binary tournament).</summary>
    private int TakeShortRow(List<int> rows)
    {
        (int one, int other) = (_random.Below(rows.Count), _random.Below(rows.Count));
        int place = _rows.IndicesOf(rows[other]).Length < _rows.IndicesOf(rows[one]).Length ? other : one;
        (int row, rows[place]) = (rows[place], rows[^1]);
        rows.RemoveAt(rows.Count - 1);
        return row;
    }
}
