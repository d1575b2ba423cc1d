using Selector.Foundation;

namespace Selector.Selection.Online;

/// <summary>
/// What is learnt apart from everything else: one method, on one family of problems, on so many cores.
/// </summary>
/// <param name="Family">The user's name for instances that are alike.</param>
/// <param name="Cores">The cores that are shared.</param>
/// <param name="Method">The way of learning.</param>
public sealed record Learner(string Family, int Cores, OnlineMethod Method);

/// <summary>What has been learnt about one solver.</summary>
/// <param name="Solver">Its name.</param>
/// <param name="LogWeight">The natural logarithm of its weight.</param>
/// <param name="Wins">How often it answered first.</param>
public sealed record Standing(string Solver, double LogWeight, long Wins);

/// <summary>What one learner has learnt so far.</summary>
/// <param name="Learner">Whose they are.</param>
/// <param name="Solves">The solves that it has seen, with a winner or without.</param>
/// <param name="Solvers">One standing a solver.</param>
public sealed record Standings(Learner Learner, long Solves, IReadOnlyList<Standing> Solvers)
{
    /// <summary>π: the part of the cores that each of <see cref="Solvers"/> is due.</summary>
    public IReadOnlyList<double> Probabilities() => Learner.Method.Probabilities(Weights());

    /// <summary>
    /// The standings of just these solvers. A newcomer gets the mean of their weights, and so a fair start.
    /// </summary>
    public Standings Among(IReadOnlyList<string> solvers)
    {
        Dictionary<string, Standing> known = Solvers.IntersectBy(solvers, s => s.Solver).ToDictionary(s => s.Solver);
        double mean = known.Count == 0
            ? 0
            : LogWeights.Total([.. known.Values.Select(s => s.LogWeight)]) - Math.Log(known.Count);
        return this with { Solvers = [.. solvers.Select(name => known.GetValueOrDefault(name, new(name, mean, 0)))] };
    }

    /// <summary>The cores that each of <see cref="Solvers"/> gets for the next instance.</summary>
    /// <param name="appetites">What each of them can use.</param>
    /// <param name="seed">
    /// With <see cref="Solves"/>, it decides who runs where the cores do not suffice for all.
    /// </param>
    /// <exception cref="InputException">Every solver needs more cores than there are.</exception>
    public int[] Share(IReadOnlyList<Appetite> appetites, int seed)
    {
        int cores = Learner.Cores;
        return appetites.Any(solver => solver.Threads <= cores)
            ? CoreShares.Deal(Probabilities(), appetites, cores, new SplitMix(seed, stream: (int)Solves))
            : throw new InputException($"every solver needs more than {cores} cores.", "Raise --cores.");
    }

    /// <summary>The standings after one more solve.</summary>
    /// <param name="winner">The solver that answered first; null where none answered, which changes no weight.</param>
    public Standings After(string? winner)
    {
        if (winner is null)
        {
            return this with { Solves = Solves + 1 };
        }

        int index = Solvers.Select(standing => standing.Solver).ToList().IndexOf(winner);
        ArgumentOutOfRangeException.ThrowIfNegative(index, nameof(winner));
        double[] weights = Weights();
        Learner.Method.Reward(weights, index);
        return this with
        {
            Solves = Solves + 1,
            Solvers = [.. Solvers.Select((s, i) => new Standing(s.Solver, weights[i], s.Wins + (i == index ? 1 : 0)))],
        };
    }

    private double[] Weights() => [.. Solvers.Select(standing => standing.LogWeight)];
}
