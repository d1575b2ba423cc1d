using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Scheduling.Hedging;
using Selector.Selection.Censoring;

namespace Selector.Planning.Learning;

/// <summary>
/// The earlier solves that bear on an instance, and the training instances that it may be like, as one weighted sample
/// to plan for. A solve shows one time and some lower bounds, so a <see cref="HazardModel"/> fills in the rest: its
/// rates come mostly from the training runs, and its affinities from the solves.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="features">The instance's prepared features, if they are known.</param>
/// <param name="solves">The solves with their weights, the heaviest first.</param>
/// <param name="share">The solves' share of the total weight. The training instances get the rest.</param>
internal sealed class Evidence(
    Model model, float[]? features, List<(PastSolve Solve, double Weight)> solves, double share)
{
    private const int Rounds = 3;

    // Each solve is imputed twice, at a quantile below the median and at one above. All its unknown runs get the same
    // quantile, since solvers fail together: with independent draws, nearly every instance would seem to have some
    // quick solver.
    private const int Draws = 2;
    private const double InverseGoldenRatio = 0.618034;

    // trouble = Σ weight · min(1, best time / (Slow · cutoff)) over the solves. The usual floors are scaled by (1 −
    // share)^(2 · min(1, trouble / MostTrouble)).
    private const double Slow = 0.3;
    private const double MostTrouble = 2;

    // A solver that is the quickest on OftenFastest of the solves' weight gets a floor of twice its longest winning
    // time, but at most share · LongestTry of the window.
    private const double OftenFastest = 0.2;
    private const double LongestTry = 0.1;

    private WeightedSample? _sample;

    /// <summary>Whether the solves weigh more than the training.</summary>
    public bool Prevails => share >= 0.5;

    public IEnumerable<PastSolve> Solves => solves.Select(own => own.Solve);

    /// <summary>The solvers that are often the quickest, the one that is most often first.</summary>
    public IEnumerable<int> Winners => solves.Where(own => own.Solve.Fastest.Solver >= 0)
        .GroupBy(own => own.Solve.Fastest.Solver, (solver, wins) => (solver, Weight: wins.Sum(win => win.Weight)))
        .Where(own => own.Weight >= OftenFastest * Total).OrderByDescending(own => own.Weight)
        .Select(own => own.solver);

    /// <summary>The runs of the <see cref="Solves"/> in their order, and then those of training instances.</summary>
    public Observations Seen => field ??= Observed();

    public HazardModel Hazard => field ??= Fitted();

    private Belief Belief => field ??= model.BeliefAbout(features);

    private WeightedSample Training =>
        field ??= (model.TrainingData.Everything with { Weights = Belief.Weights }).Condensed(Belief.MostWeighed);

    private double Total => solves.Sum(own => own.Weight);

    public Agenda Plan(Window window, UsualShares usual)
    {
        WeightedSample sample = _sample ??= Completed();
        if (!model.TrainingData.IsTimed)
        {
            return Agenda.Ranked(new ComplementarySet(sample, window).Greedy());
        }

        // The floors shrink only as solves get slow or fail: while they are quick, a lucky win is no reason to hedge
        // less.
        double trouble = solves.Sum(own => own.Weight * Math.Min(1, own.Solve.Fastest.Seconds / Seen.Cutoff / Slow));
        double[] floors = usual.Times(Belief.Floor * Math.Pow(1 - share, 2 * Math.Min(1, trouble / MostTrouble)));
        foreach (int winner in Winners)
        {
            double longest = Solves.Max(own => own.Fastest.Solver == winner ? own.Fastest.Seconds : 0);
            floors[winner] = Math.Max(floors[winner], Math.Min(share * LongestTry, 2 * longest / window.Seconds));
        }

        // Where solves fail, little is lost by a long run of the least tried solver, whatever the hazard model expects.
        double failed = solves.Sum(own => own.Solve.Fastest.Solver < 0 ? own.Weight : 0) / Total;
        int untried = (window.Fitting.Count > 0 ? window.Fitting : window.Candidates).MinBy(WholeTriesOf);
        floors[untried] = Math.Max(floors[untried], share * failed * failed);

        var runs = new UncertainRuns(sample.Costs, sample.Cutoff, window.End);
        return HedgedAgenda.Plan(runs, sample, window, Belief.Hedging with { Floors = floors });
    }

    // How often a solver was tried, where a censored run counts as its share of the cutoff. The sum is rounded, so that
    // after short slices alone the order of the candidates decides.
    private double WholeTriesOf(int solver) => Math.Round(solves.Sum(own =>
        own.Weight * (own.Solve.Runs[solver] is (Fate.Censored, var seconds) ? seconds / Seen.Cutoff : 1)));

    private Observations Observed()
    {
        // A solve may have gone on past the training's cutoff.
        double cutoff = Solves.SelectMany(solve => solve.Runs).Where(run => run.Fate == Fate.Solved)
            .Select(run => run.Seconds).Append(model.LearningCutoff).Max();
        var seen = new Observations(solves.Count + Training.Count, model.Solvers, cutoff);
        for (int row = 0; row < seen.Instances; row++)
        {
            for (int solver = 0; solver < model.Solvers.Count; solver++)
            {
                (Fate fate, double seconds) = row < solves.Count
                    ? solves[row].Solve.Runs[solver]
                    : (Fate.Solved, TrainingTime(row - solves.Count, solver, cutoff));
                seen.Add(row, solver, fate, seconds);
            }
        }

        return seen;
    }

    // Runs of solution quality have no time. The best is taken to need a tenth of the cutoff, and the worst to fail.
    private double TrainingTime(int row, int solver, double cutoff)
    {
        if (model.TrainingData.IsTimed)
        {
            return Training.Time(row, solver);
        }

        float[] costs = Training.Costs.Row(Training.Instances[row]).ToArray();
        float range = costs.Max() - costs.Min();
        return cutoff * (0.1 + (range > 0 ? (costs[solver] - costs.Min()) / range : 0));
    }

    private HazardModel Fitted()
    {
        int[] family = [.. Enumerable.Range(0, solves.Count)];
        int[][] neighbours = [.. Enumerable.Range(0, Seen.Instances).Select(row => row < solves.Count ? family : [])];
        var hazard = new HazardModel(Seen, neighbours, solves.ConvertAll(own => own.Weight));
        hazard.Fit(Rounds);
        return hazard;
    }

    /// <summary>The draws of each solve, and then the training instances.</summary>
    private WeightedSample Completed()
    {
        (int drawn, double total, float trained) = (Draws * solves.Count, Total, Training.Weights.Sum());
        var costs = new Table<float>(drawn + Training.Count, model.Solvers.Count, (row, solver) =>
        {
            double seconds = row < drawn
                ? TimeOf(row / Draws, solver, chance: ((row % Draws) + (row / Draws * InverseGoldenRatio % 1)) / Draws)
                : TimeOf(row - drawn + solves.Count, solver, chance: 0);
            return (float)Math.Min(seconds, 10 * Seen.Cutoff);
        });
        float[] weights =
        [
            .. Enumerable.Range(0, drawn).Select(row => (float)(share * solves[row / Draws].Weight / total / Draws)),
            .. Training.Weights.Select(weight => (float)(1 - share) * weight / trained),
        ];
        return new WeightedSample(costs, Seen.Cutoff, [.. Enumerable.Range(0, costs.Rows)], weights);
    }

    private double TimeOf(int row, int solver, double chance) => Seen[row, solver] switch
    {
        (Fate.Solved, var seconds) => seconds,
        (Fate.Failed, _) => double.PositiveInfinity,
        _ => Hazard.TimeAtChance(row, solver, chance),
    };
}
