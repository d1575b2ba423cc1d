using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Finds the strongly connected components of the binary implication graph, by Tarjan's algorithm without recursion.
/// The literals of a component are equivalent, and the smallest represents them.
/// </summary>
internal sealed unsafe class Equivalences
{
    private const int Finished = int.MaxValue;

    private readonly Solver _solver;
    private readonly Node* _nodes;
    private readonly Buffer<int> _path;
    private readonly Buffer<int> _unfinished;
    private int _visited;

    public Equivalences(Solver solver, Pool pool)
    {
        _solver = solver;
        _nodes = pool.Take<Node>(2L * solver.Variables);
        _path = new Buffer<int>(pool);
        _unfinished = new Buffer<int>(pool);
        for (int literal = 0; literal < 2 * solver.Variables; literal++)
        {
            if (_nodes[literal].Order == 0)
            {
                Explore(literal);
            }
        }
    }

    /// <summary>Whether some component has more than one literal.</summary>
    public bool Exist { get; private set; }

    public int RepresentativeOf(int literal) => _nodes[literal].Representative;

    private void Explore(int root)
    {
        Enter(root);
        while (_path.Count > 0)
        {
            int literal = _path[_path.Count - 1];
            int unvisited = NextUnvisitedSuccessor(literal);
            if (unvisited != Literal.None)
            {
                Enter(unvisited);
            }
            else if (_nodes[_path.Pop()].Lowest == _nodes[literal].Order)
            {
                CloseComponent(literal);
            }
        }
    }

    private void Enter(int literal)
    {
        _nodes[literal].Order = _nodes[literal].Lowest = ++_visited;
        _path.Add(literal);
        _unfinished.Add(literal);
    }

    // An edge is looked at again after its target has been explored, and the target's lowlink is then taken over.
    private int NextUnvisitedSuccessor(int literal)
    {
        Node* node = _nodes + literal;
        Span<Watch> watches = _solver.Watches[Literal.Not(literal)]->Span;
        for (; node->Edge < watches.Length; node->Edge++)
        {
            Watch watch = watches[node->Edge];
            if (!watch.IsBinary)
            {
                continue;
            }

            if (_nodes[watch.Blocker].Order == 0)
            {
                return watch.Blocker;
            }

            node->Lowest = Math.Min(node->Lowest, _nodes[watch.Blocker].Lowest);
        }

        return Literal.None;
    }

    private void CloseComponent(int first)
    {
        int start = _unfinished.Count;
        int smallest = first;
        do
        {
            smallest = Math.Min(smallest, _unfinished[--start]);
        }
        while (_unfinished[start] != first);

        foreach (int member in _unfinished.Span[start..])
        {
            _nodes[member].Representative = smallest;
            _nodes[member].Lowest = Finished;
            Exist |= member != smallest;
        }

        _unfinished.Resize(start);
    }

    private struct Node
    {
        public int Order;
        public int Lowest;
        public int Edge;
        public int Representative;
    }
}
