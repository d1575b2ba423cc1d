using System.Runtime.CompilerServices;
using Selector.Cnf;
using Selector.Solvers.Memory;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Variable move-to-front, after Biere and Fröhlich: a queue with the variables of the latest conflict first.
/// </summary>
internal sealed unsafe class Vmtf
{
    private readonly Solver _solver;
    private readonly RankedItems _bumped;

    // A circular doubly linked list. Its sentinel, at index _ring, joins the front to the back.
    private readonly Link* _links;
    private readonly int _ring;
    private uint _stamp;

    // No variable nearer to the front than this one is open.
    private int _searched;

    /// <summary>Starts with the last variable of <paramref name="order"/> at the front.</summary>
    public Vmtf(Solver solver, ReadOnlySpan<int> order)
    {
        _solver = solver;
        _bumped = new RankedItems(solver.Pool);
        _ring = solver.Variables;
        _links = solver.Pool.Take<Link>(solver.Variables + 1);
        _links[_ring].Older = _links[_ring].Newer = _ring;
        foreach (int variable in order)
        {
            PutInFront(variable);
        }
    }

    public bool Prefers(int variable, int other) => _links[variable].Stamp > _links[other].Stamp;

    /// <summary>The best open variable. There must be one.</summary>
    public int Best()
    {
        int variable = _searched;
        while (!_solver.IsOpen(variable))
        {
            variable = _links[variable].Older;
        }

        return _searched = variable;
    }

    /// <summary>Moves assigned variables to the front, keeping their order among each other.</summary>
    public void Bump(ReadOnlySpan<int> variables)
    {
        if (uint.MaxValue - _stamp < variables.Length)
        {
            Restamp();
        }

        _bumped.Clear();
        foreach (int variable in variables)
        {
            _bumped.Add(_links[variable].Stamp, variable);
        }

        _bumped.Sort();
        for (int i = 0; i < _bumped.Count; i++)
        {
            Link link = _links[_bumped[i]];
            _links[link.Older].Newer = link.Newer;
            _links[link.Newer].Older = link.Older;
            PutInFront(_bumped[i]);
        }
    }

    public void Reopen(ReadOnlySpan<int> literals)
    {
        Link* links = _links;
        int searched = _searched;
        uint newest = links[searched].Stamp;
        foreach (int literal in literals)
        {
            int variable = Literal.Variable(literal);
            if (links[variable].Stamp > newest)
            {
                searched = variable;
                newest = links[variable].Stamp;
            }
        }

        _searched = searched;
    }

    public void ReopenAll() => _searched = _links[_ring].Older;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PutInFront(int variable)
    {
        int front = _links[_ring].Older;
        _links[variable] = new Link { Older = front, Newer = _ring, Stamp = ++_stamp };
        _links[front].Newer = variable;
        _links[_ring].Older = variable;
    }

    private void Restamp()
    {
        _stamp = 0;
        for (int variable = _links[_ring].Newer; variable != _ring; variable = _links[variable].Newer)
        {
            _links[variable].Stamp = ++_stamp;
        }
    }

    private struct Link
    {
        public int Older;
        public int Newer;
        public uint Stamp;
    }
}
