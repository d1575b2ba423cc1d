using Selector.Cnf;
using Selector.Solvers.Cdcl;
using Selector.Solvers.Options;

namespace Selector.Solvers;

/// <summary>
/// Conflict-driven clause learning on one thread, or on several that share clauses as in PeneLoPe (Audemard, Hoessen,
/// Jabbour, Lagniez and Piette).
/// </summary>
public sealed class CdclEngine
{
    private readonly Formula _formula;
    private readonly Numbering _numbering;
    private readonly EngineSettings _settings;
    private readonly ProofStream? _proof;

    private CdclEngine(Formula formula, EngineSettings settings, Stream? proof)
    {
        _formula = formula;
        _numbering = new Numbering(formula);
        _settings = settings;
        _proof = proof is null ? null : new ProofStream(proof);
    }

    /// <summary>Decides whether a formula is satisfiable.</summary>
    /// <param name="formula">The formula.</param>
    /// <param name="settings">Settings made from <see cref="CdclOptions.Table"/>; null for the defaults.</param>
    /// <param name="proof">Where to write a DRAT proof, which is complete if the formula is unsatisfiable.</param>
    /// <param name="cancellation">Ends the search early, with the status <see cref="EngineStatus.Unknown"/>.</param>
    public static CdclResult Solve(
        Formula formula,
        EngineSettings? settings = null,
        Stream? proof = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(formula);
        return new CdclEngine(formula, EngineSettings.For(CdclOptions.Table, settings), proof).Solve(cancellation);
    }

    private CdclResult Solve(CancellationToken cancellation)
    {
        ThreadSettings run = _settings.OfThread(0);
        int threads = (int)run[CdclOptions.Threads];
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using Exchange? exchange = threads > 1 ? new Exchange(threads, run[CdclOptions.Deterministic], stop) : null;
        var results = new CdclResult[threads];
        Workers.Run(threads, stop, thread =>
        {
            try
            {
                results[thread] = Search(_settings.OfThread(thread), exchange, stop.Token);
            }
            finally
            {
                exchange?.Leave(answered: results[thread] is { Status: not EngineStatus.Unknown });
            }
        });

        var total = new CdclStatistics();
        Array.ForEach(results, result => total.Add(result.Statistics));
        CdclResult first = Array.Find(results, result => result.Status != EngineStatus.Unknown) ?? results[0];
        return new CdclResult(first.Status, first.Assignment, total);
    }

    private CdclResult Search(ThreadSettings settings, Exchange? exchange, CancellationToken stop)
    {
        ProofWriter? proof = _proof is null ? null : new ProofWriter(_proof, _numbering, settings);
        int spare = settings[CdclOptions.AddVariables]
            ? VariableAddition.SpareFor(_numbering.Variables, _formula.LiteralCount)
            : 0;
        using var solver = new Solver(_numbering.Variables, spare, Loading.ExpectedWords(_formula), proof, stop);
        solver.Checkpoint = settings.Checkpoint;
        new Loading(solver, _numbering, copiesInProof: exchange is not null).Load(_formula);
        bool[]? model = new Search(solver, settings, exchange).Run();
        proof?.Flush();
        EngineStatus withoutModel = solver.IsRefuted ? EngineStatus.Unsatisfiable : EngineStatus.Unknown;
        return model is null
            ? new CdclResult(withoutModel, null, solver.Statistics)
            : new CdclResult(EngineStatus.Satisfiable, _numbering.ToCheckedAssignment(model), solver.Statistics);
    }
}
