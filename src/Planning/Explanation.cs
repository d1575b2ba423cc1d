using Selector.Scheduling;
using Selector.Selection;

namespace Selector.Planning;

/// <summary>Why a schedule is as it is. docs/evaluation.md has the method.</summary>
/// <param name="model">The model that made it.</param>
/// <param name="schedule">The schedule.</param>
/// <param name="usual">The schedule for an instance without features.</param>
/// <param name="prepared">The instance's prepared features; null where it has none.</param>
/// <param name="resumes">Whether a paused solver goes on where it stopped.</param>
internal sealed class Explanation(Model model, Schedule schedule, Schedule usual, float[]? prepared, bool resumes)
{
    private const int NearestWeighed = 12;
    private const int MostFeatures = 5;
    private const double LeastWeight = 0.05;

    // This share of the cutoff is added before taking logs, so that very short times hardly differ.
    private const double ShortestShare = 0.01;

    private TrainingData Data => model.TrainingData;

    /// <summary>The training instances that the method plans for, or else the nearest.</summary>
    private WeightedSample Like => field ??= prepared is null ? Data.Everything
        : model.Strategy?.BeliefAbout(prepared) is { } belief ? Data.Everything with { Weights = belief.Weights }
        : Data.SampleOf(model.Strategy?.NeighboursOf(prepared)
            ?? Neighbourhood.Evenly(Data.Labelled.Nearest(prepared, NearestWeighed)));

    /// <summary>
    /// The one solver to run. A hedged plan may give its spare time to another, so there it is the one with the least
    /// mean log cost on the instances like this one. By the plain mean, the failures on a few far ones would decide.
    /// </summary>
    public string? ChoiceAmong(SolverShare[] shares)
    {
        double CostOf(int solver) => Like.Instances
            .Zip(Like.Weights, (row, weight) => (double)weight * Data.Performance.Target(row, solver, ShortestShare))
            .Sum();

        IEnumerable<string> names = shares.Select(share => share.Solver);
        return model.FittedMethod.IsForest ? names.MinBy(name => CostOf(model.PlaceOf(name))) : names.FirstOrDefault();
    }

    /// <summary>The solvers that get any time, the one with the most first.</summary>
    public SolverShare[] Shares()
    {
        (WeightedSample like, double[] seconds) = (Like, schedule.SecondsOf(model.Solvers, resumes));
        (double[] shares, double[] usualShares) = (SharesIn(schedule), SharesIn(usual));
        int[] running = [.. Enumerable.Range(0, seconds.Length).Where(solver => seconds[solver] > 0)];
        int[] rows = [.. Enumerable.Range(0, like.Count).Where(row => like.Weights[row] > 0)];
        int[] winners = Array.ConvertAll(like.Instances, Data.Performance.WinnerOn);
        double all = rows.Sum(row => (double)like.Weights[row]);
        double Part(Func<int, bool> holds) => rows.Where(holds).Sum(row => (double)like.Weights[row]) / all;
        bool Solves(int row, int solver) => like.Time(row, solver) <= seconds[solver];
        bool Helps(int row, int solver) => running.Any(other => other != solver && Solves(row, other));
        return
        [
            .. running.OrderByDescending(solver => shares[solver]).Select(solver =>
                new SolverShare(model.Solvers[solver].Name, seconds[solver], shares[solver], usualShares[solver])
                {
                    Wins = Part(row => winners[row] == solver),
                    Solves = Data.IsTimed ? Part(row => Solves(row, solver)) : null,
                    SolvesAlone = Data.IsTimed ? Part(row => Solves(row, solver) && !Helps(row, solver)) : null,
                }),
        ];
    }

    /// <summary>
    /// On training instance i the schedule beats the usual one by vᵢ = log usual costᵢ − log costᵢ. Each split on the
    /// instance's way down a tree credits its feature with the change in the mean of v (Saabas, 2014).
    /// </summary>
    public DecidingFeature[] DecidingFeatures(IReadOnlyList<double>? values)
    {
        if (prepared is null)
        {
            return [];
        }

        double[] advantages = [.. CostsOf(usual).Zip(CostsOf(schedule), (before, after) => before - after)];
        double[] credits = model.Forest.Credits(prepared, advantages);
        double all = credits.Where(credit => credit > 0).Sum();
        return
        [
            .. Data.FeatureScaling.Sources.Index()
                .Where(own => credits[own.Index] > LeastWeight * all)
                .OrderByDescending(own => credits[own.Index])
                .Take(MostFeatures)
                .Select(own => new DecidingFeature(
                    model.Features[own.Item], values![own.Item], QuantileOf(own.Index), credits[own.Index] / all)),
        ];
    }

    private double[] SharesIn(Schedule own)
    {
        double[] used = [.. own.SecondsOf(model.Solvers).Zip(model.Solvers, (time, solver) => time * solver.Threads)];
        double all = used.Sum();
        return Array.ConvertAll(used, time => time > 0 ? time / all : 0);
    }

    /// <summary>For each training instance with features, the log of a schedule's PAR10, or else its quality.</summary>
    private double[] CostsOf(Schedule own)
    {
        const double Penalty = 10;
        double cutoff = Data.Everything.Cutoff;
        double[] costs = [.. Enumerable.Repeat(Data.IsTimed ? Penalty * cutoff : float.MaxValue, Data.Labelled.Count)];
        var had = new double[model.Solvers.Count];
        foreach (Slice slice in own.Slices)
        {
            int solver = model.PlaceOf(slice.Solver);
            for (int row = 0; row < costs.Length; row++)
            {
                double needed = Data.Everything.Time(row, solver) - had[solver];
                costs[row] = !Data.IsTimed ? Math.Min(costs[row], Data.Costs[row, solver])
                    : needed <= slice.Seconds ? Math.Min(costs[row], slice.Start + Math.Max(0, needed))
                    : costs[row];
            }

            had[solver] += resumes ? slice.Seconds : 0;
        }

        return Data.IsTimed ? Array.ConvertAll(costs, time => Math.Log(time + (ShortestShare * cutoff))) : costs;
    }

    // The empirical quantile among the training values, with ties counted half (the mid-rank).
    private double QuantileOf(int column) => Enumerable.Range(0, Data.Labelled.Count)
        .Average(row => (1 + Math.Sign(prepared![column] - Data.Features[row, column])) / 2.0);
}
