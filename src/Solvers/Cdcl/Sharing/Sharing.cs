using Selector.Solvers.Memory;
using Selector.Solvers.Options;

namespace Selector.Solvers.Cdcl;

/// <summary>One thread's side of the exchange. Clauses travel as their size, their LBD and their literals.</summary>
internal sealed class Sharing(
    Solver solver, Decisions decisions, Freezing freezing, Exchange exchange, ThreadSettings settings)
{
    // The ticks between trades: about a third of a millisecond, or ten times that where each trade is a barrier.
    private const long FreePeriod = 50_000;
    private const long DeterministicPeriod = 500_000;

    private readonly Importer _importer = new(solver, decisions, freezing, settings);
    private readonly Buffer<int> _received = new(solver.Pool);
    private long _next;

    public Exporter Exporter { get; } = new(solver, exchange.Threads - 1, settings);

    public bool IsDue => solver.SearchTicks >= _next;

    public void Share()
    {
        _received.Clear();
        exchange.Trade(settings.Thread, Exporter.Take(), _received);
        ReadOnlySpan<int> rest = _received.Span;
        while (rest is [int size, int lbd, .. var literals] && !solver.IsOver)
        {
            _importer.Import(literals[..size], lbd);
            rest = literals[size..];
        }

        _next = solver.SearchTicks + (exchange.IsDeterministic ? DeterministicPeriod : FreePeriod);
    }
}
