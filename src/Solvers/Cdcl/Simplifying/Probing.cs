using Selector.Cnf;
using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>
/// Failed literal probing: a literal that propagates to a conflict is false. Only the roots of the binary implication
/// graph are tried, since whatever fails makes a root fail too.
/// </summary>
internal sealed unsafe class Probing(Solver solver, ThreadSettings settings)
{
    private const long FirstTicks = 300_000;

    private readonly Trail _trail = solver.Trail;
    private Effort _effort = new(settings[CdclOptions.ProbeEffort], FirstTicks);

    // Each round goes on where the last one ran out of time.
    private int _next;

    public void Run()
    {
        long start = solver.Ticks;
        long limit = start + _effort.Available(solver);
        for (int tried = 0; tried < 2 * solver.Variables && solver.Ticks < limit && !solver.IsOver; tried++)
        {
            int literal = _next;
            _next = (_next + 1) % (2 * solver.Variables);
            if (solver.IsOpen(Literal.Variable(literal)) && IsInBinary(Literal.Not(literal)) && !IsInBinary(literal))
            {
                Probe(literal);
            }
        }

        _effort.Spend(solver.Ticks - start);
    }

    private bool IsInBinary(int literal)
    {
        foreach (Watch watch in solver.Watches[literal]->Span)
        {
            if (watch.IsBinary)
            {
                return true;
            }
        }

        return false;
    }

    private void Probe(int literal)
    {
        _trail.Decide(literal);
        bool failed = solver.Propagate() != Clause.None;
        _trail.Undo(0);
        if (failed)
        {
            solver.Statistics.FailedLiterals++;
            solver.DeriveUnit(Literal.Not(literal));
            solver.PropagateUnits();
        }
    }
}
