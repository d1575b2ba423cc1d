namespace Selector.Cnf.Tests;

/// <summary>
/// SatELite's simplification, step by step as it is defined and with no regard for speed. It shares no code with the
/// product. Clauses are arrays of DIMACS literals, sorted by variable.
/// </summary>
internal sealed class PlainSatElite
{
    private readonly List<int[]?> _slots = [];
    private readonly Stack<int> _released = [];
    private readonly Dictionary<int, List<int>> _lists = [];
    private readonly HashSet<int> _true = [];
    private readonly Queue<int> _queue = [];
    private readonly List<int> _touched;
    private readonly Pool _new = new();
    private readonly Pool _shortened = new();
    private readonly Pool _r = new();
    private readonly Pool _s = new();

    private PlainSatElite(int[][] clauses) =>
        _touched = [.. clauses.SelectMany(clause => clause).Select(Math.Abs).Distinct().Order()];

    public int Rounds { get; private set; }

    public int FullReductions { get; private set; }

    /// <summary>The renumbered clauses; only the empty one after a contradiction.</summary>
    public int[][] Result { get; private set; } = [[]];

    public static PlainSatElite Simplify(int[][] clauses)
    {
        var plain = new PlainSatElite(clauses);
        try
        {
            plain.Run(clauses);
        }
        catch (ContradictionException)
        {
        }

        return plain;
    }

    private static HashSet<int> Signature(int[] clause) =>
        [.. clause.Select(literal => ((2 * (Math.Abs(literal) - 1)) + (literal < 0 ? 1 : 0)) % 64)];

    private void Run(int[][] clauses)
    {
        Array.ForEach(clauses, clause => Insert(clause, pool: null));
        Propagate();
        do
        {
            Rounds++;
            Action reduce = _new.Extent > _slots.Count(clause => clause is not null) / 2 ? ReduceAll : ReduceSome;
            reduce();
            Eliminate();
        }
        while (_new.Extent > 100);

        int[][] left = [.. _slots.OfType<int[]>()];
        List<int> variables = [.. left.SelectMany(clause => clause).Select(Math.Abs).Distinct().Order()];
        Result =
            [.. left.Select(c => Array.ConvertAll(c, l => Math.Sign(l) * (variables.BinarySearch(Math.Abs(l)) + 1)))];
    }

    private void ReduceAll()
    {
        FullReductions++;
        _new.Empty();
        _shortened.Empty();
        ForEach(Enumerable.Range(0, _slots.Count), Resolve);
        Propagate();
        while (_shortened.Extent > 0)
        {
            ForEach(_shortened.Members, _r.Add);
            ResolveWithR();
        }

        ForEach(Enumerable.Range(0, _slots.Count), Subsume);
    }

    private void ReduceSome()
    {
        HashSet<int> met = [];
        foreach (int slot in _new.Members)
        {
            int[] c = _slots[slot]!;
            _r.Add(slot);
            foreach (int literal in c.Where(met.Add))
            {
                ForEach(
                    List(-literal).Where(d => _slots[d]!.All(other => other == -literal || c.Contains(other))), _r.Add);
                ForEach(List(literal).Where(d => Signature(_slots[d]!).IsSubsetOf(Signature(c))), _s.Add);
            }
        }

        _new.Empty();
        while (_r.Extent > 0 || _shortened.Extent > 0)
        {
            ForEach(_shortened.Members, _r.Add);
            ForEach(_shortened.Members, _s.Add);
            ResolveWithR();
        }

        ForEach(_s.Members, Subsume);
        _s.Empty();
    }

    private void ResolveWithR()
    {
        _shortened.Empty();
        ForEach(_r.Members, Resolve);
        _r.Empty();
        Propagate();
    }

    private void Eliminate()
    {
        int[] candidates = [.. _touched.Where(x => Product(x) > 0).OrderBy(Product).ThenBy(x => x)];
        _touched.Clear();
        while (Array.FindAll(candidates, TryEliminate).Length > 0)
        {
            candidates = [.. _touched];
            _touched.Clear();
        }

        int Product(int x) => List(x).Count * List(-x).Count;
    }

    private bool TryEliminate(int x)
    {
        (int[] plus, int[] minus) = ([.. List(x)], [.. List(-x)]);
        int[] both = [.. plus, .. minus];
        int shorter = Math.Min(plus.Length, minus.Length);
        if (_true.Contains(x) || _true.Contains(-x) || both.Length == 0 || shorter >= 8
            || (shorter >= 3 && both.Sum(slot => _slots[slot]!.Length) > 300))
        {
            return false;
        }

        int[][] resolvents =
        [
            .. from p in plus
               from n in minus
               let resolvent = _slots[p]!.Concat(_slots[n]!).Where(literal => Math.Abs(literal) != x).ToArray()
               where !resolvent.Any(literal => resolvent.Contains(-literal))
               select resolvent,
        ];
        if (resolvents.Length > both.Length)
        {
            return false;
        }

        Array.ForEach(both, Withdraw);
        foreach (int[] resolvent in resolvents)
        {
            Insert(resolvent, _new);
            Propagate();
        }

        Array.ForEach(both, _released.Push);
        return true;
    }

    private void Resolve(int slot)
    {
        int[] c = _slots[slot]!;
        foreach (int literal in c)
        {
            ForEach(Supersets(Array.ConvertAll(c, l => l == literal ? -l : l)), d => Shorten(d, -literal));
        }
    }

    private void Subsume(int slot) => ForEach(Supersets(_slots[slot]!).Where(d => d != slot), Delete);

    private void Propagate()
    {
        while (_queue.TryDequeue(out int literal))
        {
            ForEach([.. List(literal)], Delete);
            ForEach([.. List(-literal)], d => Shorten(d, -literal));
        }
    }

    private void Shorten(int slot, int literal)
    {
        int[] rest = Array.FindAll(_slots[slot]!, other => other != literal);
        Withdraw(slot);
        Insert(rest, _shortened, slot);
        if (_slots[slot] is null)
        {
            _released.Push(slot);
        }
    }

    private void Insert(int[] literals, Pool? pool, int? oldSlot = null)
    {
        int[] clause = [.. literals.Where(literal => !_true.Contains(-literal)).Distinct().OrderBy(Math.Abs)];
        if (clause.Any(literal => _true.Contains(literal) || clause.Contains(-literal)))
        {
            return;
        }

        if (clause.Length < 2)
        {
            _true.Add(clause.Length == 1 ? clause[0] : throw new ContradictionException());
            _queue.Enqueue(clause[0]);
            return;
        }

        int slot = oldSlot ?? (_released.TryPop(out int free) ? free : _slots.Count);
        _slots.AddRange(slot == _slots.Count ? [null] : []);
        ForEach(pool is null ? [] : Supersets(clause), Delete);
        _slots[slot] = clause;
        Array.ForEach(clause, literal => List(literal).Add(slot));
        Touch(clause);
        pool?.Add(slot);
    }

    private void Withdraw(int slot)
    {
        Array.ForEach(_slots[slot]!, literal => List(literal).Remove(slot));
        Array.ForEach([_new, _shortened, _r, _s], pool => pool.Remove(slot));
        Touch(_slots[slot]!);
        _slots[slot] = null;
    }

    private void Delete(int slot)
    {
        Withdraw(slot);
        _released.Push(slot);
    }

    private void Touch(int[] clause) =>
        _touched.AddRange([.. clause.Select(Math.Abs).Where(x => !_touched.Contains(x))]);

    private List<int> Supersets(int[] literals) =>
        List(literals.MinBy(literal => List(literal).Count)).FindAll(d => literals.All(_slots[d]!.Contains));

    private List<int> List(int literal) =>
        _lists.TryGetValue(literal, out List<int>? list) ? list : _lists[literal] = [];

    // Each slot in turn, where its clause still exists.
    private void ForEach(IEnumerable<int> slots, Action<int> action)
    {
        foreach (int slot in slots.Where(slot => _slots[slot] is not null))
        {
            action(slot);
        }
    }

    private sealed class Pool
    {
        private readonly List<int?> _positions = [];
        private readonly Stack<int> _holes = [];

        public int Extent => _positions.Count;

        // Lazy, so that a clause that leaves during a traversal is not met.
        public IEnumerable<int> Members => Enumerable.Range(0, Extent).Select(i => _positions[i]).OfType<int>();

        public void Add(int slot)
        {
            if (_positions.Contains(slot))
            {
                return;
            }

            if (_holes.TryPop(out int hole))
            {
                _positions[hole] = slot;
            }
            else
            {
                _positions.Add(slot);
            }
        }

        public void Remove(int slot)
        {
            if (_positions.IndexOf(slot) is >= 0 and int position)
            {
                _positions[position] = null;
                _holes.Push(position);
            }
        }

        public void Empty()
        {
            _positions.Clear();
            _holes.Clear();
        }
    }

    private sealed class ContradictionException : Exception;
}
