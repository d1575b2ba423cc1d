using Selector.Cnf;
using Selector.Solvers.Memory;
using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>PeneLoPe's export policies: gathers the learnt clauses that the other threads are to get.</summary>
internal sealed unsafe class Exporter(Solver solver, int receivers, ThreadSettings settings)
{
    private readonly ExportPolicy _policy = (ExportPolicy)settings[CdclOptions.Export];
    private readonly long _sizeLimit = settings[CdclOptions.ExportSize];
    private readonly long _lbdLimit = settings[CdclOptions.ExportLbd];
    private readonly Buffer<int> _outbox = new(solver.Pool);

    // Every thread finds the units of the input for itself.
    private int _exportedUnits = solver.Trail.Fixed;

    /// <summary>Call it for a clause that is new, or whose LBD has fallen.</summary>
    public void Offer(Clause* clause)
    {
        if (!clause->HasAny(ClauseFlags.Shared) && Admits(clause) && MeansTheSameToAll(clause->Span))
        {
            clause->Flags |= ClauseFlags.Shared;
            Export(clause->Span, clause->Lbd);
            solver.Statistics.Exported++;
        }
    }

    /// <summary>
    /// The clauses offered since the last call, and the new units. The span is valid until the next offer.
    /// </summary>
    public ReadOnlySpan<int> Take()
    {
        for (; _exportedUnits < solver.Trail.Fixed; _exportedUnits++)
        {
            ReadOnlySpan<int> unit = [solver.Trail.Literals[_exportedUnits]];
            if (MeansTheSameToAll(unit))
            {
                Export(unit, lbd: 1);
            }
        }

        solver.Proof?.Flush();
        ReadOnlySpan<int> clauses = _outbox.Span;
        _outbox.Clear();
        return clauses;
    }

    private bool Admits(Clause* clause) => _policy switch
    {
        ExportPolicy.Size => clause->Size <= _sizeLimit,
        ExportPolicy.Lbd => clause->Lbd <= _lbdLimit,
        _ => true,
    };

    private bool MeansTheSameToAll(ReadOnlySpan<int> clause)
    {
        foreach (int literal in clause)
        {
            if (!solver.IsFromInput(Literal.Variable(literal)))
            {
                return false;
            }
        }

        return true;
    }

    private void Export(ReadOnlySpan<int> clause, int lbd)
    {
        solver.Proof?.Copy(clause, receivers);
        _outbox.Add(clause.Length);
        _outbox.Add(lbd);
        _outbox.AddRange(clause);
    }
}
