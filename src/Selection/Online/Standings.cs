using Selector.Foundation;

namespace Selector.Selection.Online;

/// <summary>The key under which weights are learnt: a family of problems, a number of cores and a method.</summary>
/// <param name="Family">The user's name for instances that are alike.</param>
/// <param name="Cores">The cores that are shared.</param>
/// <param name="Method">The way of learning.</param>
internal sealed record Learner(string Family, int Cores, OnlineMethod Method);

/// <summary>What has been learnt about one solver.</summary>
public sealed class Standing
{
    internal Standing(string solver, double logWeight, long wins) =>
        (Solver, LogWeight, Wins) = (solver, logWeight, wins);

    /// <summary>Its name.</summary>
    public string Solver { get; }

    /// <summary>The natural logarithm of its weight. The weight itself could overflow.</summary>
    public double LogWeight { get; }

    /// <summary>How often it answered first.</summary>
    public long Wins { get; }
}

/// <summary>What one method has learnt so far, on one family of instances and one number of cores.</summary>
public sealed class Standings
{
    internal Standings(Learner learner, long solves, IReadOnlyList<Standing> solvers) =>
        (Learner, Solves, Solvers) = (learner, solves, solvers);

    /// <summary>The user's name for instances that are alike.</summary>
    public string Family => Learner.Family;

    /// <summary>The cores that are shared.</summary>
    public int Cores => Learner.Cores;

    /// <summary>The way of learning.</summary>
    public OnlineMethod Method => Learner.Method;

    /// <summary>The number of solves that it has seen, with a winner or without.</summary>
    public long Solves { get; }

    /// <summary>One standing a solver.</summary>
    public IReadOnlyList<Standing> Solvers { get; }

    internal Learner Learner { get; }

    /// <summary>π: the part of the cores that each of <see cref="Solvers"/> is due. The parts add up to 1.</summary>
    public IReadOnlyList<double> Probabilities() => Method.Probabilities(Weights());

    /// <summary>
    /// The standings of just these solvers. A newcomer gets the mean of their weights, and so a fair start.
    /// </summary>
    internal Standings Among(IReadOnlyList<string> solvers)
    {
        Dictionary<string, Standing> known = Solvers.IntersectBy(solvers, s => s.Solver).ToDictionary(s => s.Solver);
        double mean = known.Count == 0
            ? 0
            : LogWeights.Total([.. known.Values.Select(s => s.LogWeight)]) - Math.Log(known.Count);
        return new(Learner, Solves, [.. solvers.Select(name => known.GetValueOrDefault(name, new(name, mean, 0)))]);
    }

    /// <summary>The cores that each of <see cref="Solvers"/> gets for the next instance.</summary>
    /// <param name="demands">What each of them can use.</param>
    /// <param name="seed">
    /// With <see cref="Solves"/>, it decides who runs where the cores do not suffice for all.
    /// </param>
    /// <exception cref="InputException">Every solver needs more cores than there are.</exception>
    internal int[] Share(IReadOnlyList<CoreDemand> demands, int seed) => demands.Any(solver => solver.Threads <= Cores)
        ? CoreShares.Deal(Probabilities(), demands, Cores, new SplitMix(seed, stream: (int)Solves))
        : throw new InputException($"every solver needs more than {Words.Count(Cores, "core")}.", "Allow more cores.")
            .About("cores");

    /// <summary>The standings after one more solve.</summary>
    /// <param name="winner">The solver that answered first; null where none answered, which changes no weight.</param>
    internal Standings After(string? winner)
    {
        if (winner is null)
        {
            return new Standings(Learner, Solves + 1, Solvers);
        }

        int index = Solvers.Index().First(standing => standing.Item.Solver == winner).Index;
        double[] weights = Weights();
        Method.Reward(weights, index);
        return new Standings(
            Learner,
            Solves + 1,
            [.. Solvers.Select((s, i) => new Standing(s.Solver, weights[i], s.Wins + (i == index ? 1 : 0)))]);
    }

    private double[] Weights() => [.. Solvers.Select(standing => standing.LogWeight)];
}
