using Selector.Cnf;
using Selector.Solvers.Cdcl;
using Selector.Solvers.Options;

namespace Selector.Solvers;

/// <summary>How a run of <see cref="CdclEngine"/> ended.</summary>
/// <param name="Answer">What it found out.</param>
/// <param name="Assignment">A checked assignment if the formula is satisfiable; else null.</param>
/// <param name="Statistics">What it did.</param>
public sealed record CdclResult(Answer Answer, Assignment? Assignment, CdclStatistics Statistics);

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
    /// <param name="cancel">Ends the search early, with the answer <see cref="Answer.Unknown"/>.</param>
    public static CdclResult Solve(
        Formula formula, EngineSettings? settings = null, Stream? proof = null, CancellationToken cancel = default)
    {
        ArgumentNullException.ThrowIfNull(formula);
        return new CdclEngine(formula, EngineSettings.For(CdclOptions.Table, settings), proof).Solve(cancel);
    }

    private CdclResult Solve(CancellationToken cancel)
    {
        ThreadSettings run = _settings.OfThread(0);
        int threads = (int)run[CdclOptions.Threads];
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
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
                exchange?.Leave(answered: results[thread] is { Answer: not Answer.Unknown });
            }
        });

        var total = new CdclStatistics();
        Array.ForEach(results, result => total.Add(result.Statistics));
        CdclResult first = Array.Find(results, result => result.Answer != Answer.Unknown) ?? results[0];
        return first with { Statistics = total };
    }

    private CdclResult Search(ThreadSettings settings, Exchange? exchange, CancellationToken stop)
    {
        ProofWriter? proof = _proof is null ? null : new ProofWriter(_proof, _numbering, settings);
        int spare = settings[CdclOptions.AddVariables]
            ? VariableAddition.SpareFor(_numbering.Variables, _formula.Literals.Length)
            : 0;
        using var solver = new Solver(_numbering.Variables, spare, Loading.ExpectedWords(_formula), proof, stop);
        new Loading(solver, _numbering, copiesInProof: exchange is not null).Load(_formula);
        bool[]? model = new Search(solver, settings, exchange).Run();
        proof?.Flush();
        return model is null
            ? new CdclResult(solver.IsRefuted ? Answer.Unsatisfiable : Answer.Unknown, null, solver.Statistics)
            : new CdclResult(Answer.Satisfiable, _numbering.ToCheckedAssignment(model), solver.Statistics);
    }
}
