using Selector.Foundation;
using Selector.Solving;
using Selector.Solving.Collecting;
using Selector.Solving.Learning;

namespace Selector.Cli;

/// <summary>
/// The solves of one call: how each is made, and what is kept of it. Keeping comes after the answer, so a fault in it
/// is a warning, and leaves the exit code alone.
/// </summary>
/// <param name="Log">Where solves are recorded, if anywhere.</param>
/// <param name="Stop">Cancelled by a signal.</param>
internal sealed record SolveSeries(SolveLog? Log, CancellationToken Stop)
{
    /// <summary>Set where a model learns from the solves.</summary>
    public ModelLearner? Learner { get; init; }

    /// <summary>Set where an online method learns from the solves.</summary>
    public Func<SolveRequest, LearningRequest>? Online { get; init; }

    public SolveResult Solve(SolveRequest request, IProgress<SolveEvent> progress) =>
        Learner?.Solve(request, progress, Stop) ?? Online?.Invoke(request).Run(progress, Stop)
        ?? request.Run(progress, Stop);

    public void Keep(SolveRequest request, SolveResult result)
    {
        // A solve that is cut short would look like one that has failed.
        if (!Stop.IsCancellationRequested || result.Finding is { Claim.IsFinal: true })
        {
            Try("nothing is learnt from the solve", () => Learner?.Remember(request, result));
        }

        Try("the solve is not recorded", () => Log?.Add(request, result, Stop));
    }

    public void KeepQuery(SolveRequest request, SolveResult result) =>
        Try("the query is not recorded", () => Log?.AddQuery(request, result, Stop));

    /// <summary>To be called once all answers are out.</summary>
    public void Explore(int cores) => Try("exploring has failed", () => Learner?.Explore(cores, Stop));

    private static void Try(string loss, Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            Terminal.Warn(new Problem(null, null, $"{loss}: {failure.Message}"));
        }
    }
}
