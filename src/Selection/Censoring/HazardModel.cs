namespace Selector.Selection.Censoring;

/// <summary>
/// Tells how a capped or missing run would have gone on. It is a proportional-hazards model with gamma frailties: the
/// rate at which solver s finishes instance i in level k of the <see cref="Ladder"/> is
/// <code>
/// λ(i, s, k) = rate(s, k) · ease(i) · affinity(i, s).
/// </code>
/// Each factor is the ratio of observed to expected successes, shrunk towards what is known of its kind. The affinity
/// comes from the instance's neighbours, so that short runs on easy instances speak for their hard relatives. A capped
/// run adds to the expected successes for as long as it ran, and so is never taken for a failure.
/// </summary>
internal sealed class HazardModel
{
    // The shape of each factor's gamma prior: its strength, in pseudo-successes.
    private const double LevelPrior = 3;
    private const double SolverPrior = 4;
    private const double EasePrior = 1.5;
    private const double AffinityPrior = 0.7;

    // The neighbour of this rank counts half as much as the nearest.
    private const double HalfRank = 3;

    // Before any run, a level's rate is this multiple of the one below.
    private const double Growth = 1.5;
    private const double FirstRate = 0.2;

    // A solver's strength in one level, to this power, is its prior in the next.
    private const double Persistence = 0.8;

    private readonly Observations _seen;
    private readonly int[][] _neighbours;
    private readonly IReadOnlyList<double>? _weights;
    private readonly int _solvers;
    private readonly double[] _ease;
    private readonly double[] _usualEase;
    private readonly double[] _affinity;
    private readonly double[] _heights;
    private readonly double[] _successes;

    // For each solver, the sum of its rates below each level.
    private readonly double[][] _cumulative;

    /// <param name="seen">The runs.</param>
    /// <param name="neighbours">Each instance's neighbours, the nearest first.</param>
    /// <param name="weights">What the neighbour of each rank counts; by default the further, the less.</param>
    public HazardModel(Observations seen, int[][] neighbours, IReadOnlyList<double>? weights = null)
    {
        _weights = weights;
        (_seen, _neighbours, _solvers, Ladder) = (seen, neighbours, seen.Solvers.Count, new Ladder(seen.Cutoff));
        (_ease, _usualEase, _affinity) = (Ones(seen.Instances), Ones(seen.Instances), Ones(seen.Instances * _solvers));
        (_heights, _successes) = (new double[_affinity.Length], new double[_affinity.Length]);
        _cumulative = [.. seen.Solvers.Select(_ => new double[Ladder.Levels + 1])];
        for (int cell = 0; cell < _heights.Length; cell++)
        {
            Read(cell / _solvers, cell % _solvers);
        }

        static double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];
    }

    public Ladder Ladder { get; }

    /// <summary>Coordinate-wise updates: each round refits every factor given the others, from the last fit.</summary>
    public void Fit(int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            FitRates();
            for (int instance = 0; instance < _ease.Length; instance++)
            {
                FitEase(instance);
            }

            FitNeighbourhoods();
        }
    }

    /// <summary>Takes in a new run and refits only its instance's ease, which is cheap.</summary>
    public void Notice(int instance, int solver)
    {
        Read(instance, solver);
        FitEase(instance);
    }

    /// <summary>The chance that a censored run is still unfinished at a height of the ladder above its own.</summary>
    public double Survival(int instance, int solver, double height)
    {
        int cell = (instance * _solvers) + solver;
        double hazard = Cumulative(solver, height) - Cumulative(solver, _heights[cell]);

        // The factors are uncertain. Averaged over an exponential frailty, the survival e^−Λ becomes 1 / (1 + Λ).
        return 1 / (1 + (Math.Max(0, hazard) * _ease[instance] * _affinity[cell]));
    }

    /// <summary>The time by which a censored run has this chance to have finished; infinite past the cutoff.</summary>
    public double TimeAtChance(int instance, int solver, double chance)
    {
        (int cell, double[] sums) = ((instance * _solvers) + solver, _cumulative[solver]);
        double sum = Cumulative(solver, _heights[cell]) + (chance / (1 - chance) / _ease[instance] / _affinity[cell]);
        int level = Array.FindIndex(sums, own => own > sum) - 1;
        return level < 0
            ? double.PositiveInfinity
            : Ladder.SecondsAt(level + ((sum - sums[level]) / (sums[level + 1] - sums[level])));
    }

    private void Read(int instance, int solver)
    {
        (Fate fate, double seconds) = _seen[instance, solver];
        _heights[(instance * _solvers) + solver] = fate == Fate.Censored && seconds == 0 ? 0 : Ladder.HeightOf(seconds);
        _successes[(instance * _solvers) + solver] = fate == Fate.Solved ? 1 : 0;
    }

    private double Cumulative(int solver, double height)
    {
        int level = Math.Min((int)height, Ladder.Levels - 1);
        return double.Lerp(_cumulative[solver][level], _cumulative[solver][level + 1], height - level);
    }

    /// <summary>
    /// A level's rates start from those of the level below, which extrapolates to levels without runs.
    /// </summary>
    private void FitRates()
    {
        (double[,] observed, double[,] exposed) = Tally();
        double rate = FirstRate / Growth;
        double[] strengths = [.. Enumerable.Repeat(1.0, _solvers)];
        for (int level = 0; level < Ladder.Levels; level++)
        {
            (double successes, double exposure) = (0, 0);
            for (int solver = 0; solver < _solvers; solver++)
            {
                successes += observed[solver, level];
                exposure += exposed[solver, level] * strengths[solver];
            }

            rate = Shrunk(successes, exposure, rate * Growth, LevelPrior);
            for (int solver = 0; solver < _solvers; solver++)
            {
                double prior = Math.Pow(strengths[solver], Persistence);
                strengths[solver] = Shrunk(observed[solver, level], rate * exposed[solver, level], prior, SolverPrior);
                _cumulative[solver][level + 1] = _cumulative[solver][level] + (rate * strengths[solver]);
            }
        }
    }

    /// <summary>Solvers by levels: the successes, and the time at risk, weighted by the other factors.</summary>
    private (double[,] Observed, double[,] Exposed) Tally()
    {
        (var observed, var exposed) = (new double[_solvers, Ladder.Levels], new double[_solvers, Ladder.Levels]);
        for (int cell = 0; cell < _heights.Length; cell++)
        {
            (int instance, int solver) = Math.DivRem(cell, _solvers);
            for (int level = 0; level < _heights[cell]; level++)
            {
                exposed[solver, level] += Math.Min(1, _heights[cell] - level) * _ease[instance] * _affinity[cell];
                observed[solver, level] += _heights[cell] <= level + 1 ? _successes[cell] : 0;
            }
        }

        return (observed, exposed);
    }

    private void FitEase(int instance)
    {
        (double observed, double expected) = (0, 0);
        for (int solver = 0, cell = instance * _solvers; solver < _solvers; solver++, cell++)
        {
            observed += _successes[cell];
            expected += _affinity[cell] * Cumulative(solver, _heights[cell]);
        }

        _ease[instance] = Shrunk(observed, expected, _usualEase[instance], EasePrior);
    }

    private void FitNeighbourhoods()
    {
        var expected = new double[_heights.Length];
        for (int cell = 0; cell < expected.Length; cell++)
        {
            expected[cell] = _ease[cell / _solvers] * Cumulative(cell % _solvers, _heights[cell]);
        }

        double[] logEase = Array.ConvertAll(_ease, Math.Log);
        (var observedNear, var expectedNear) = (new double[_solvers], new double[_solvers]);
        for (int instance = 0; instance < _ease.Length; instance++)
        {
            Array.Clear(observedNear);
            Array.Clear(expectedNear);
            (double logSum, double weights) = (0, 1);
            for (int rank = 0; rank < _neighbours[instance].Length; rank++)
            {
                int other = _neighbours[instance][rank];
                double weight = _weights?[rank] ?? HalfRank / (HalfRank + rank);
                (logSum, weights) = (logSum + (weight * logEase[other]), weights + weight);
                for (int solver = 0, cell = other * _solvers; solver < _solvers; solver++, cell++)
                {
                    observedNear[solver] += weight * _successes[cell];
                    expectedNear[solver] += weight * expected[cell];
                }
            }

            _usualEase[instance] = Math.Exp(logSum / weights);
            for (int solver = 0; solver < _solvers; solver++)
            {
                _affinity[(instance * _solvers) + solver] =
                    Shrunk(observedNear[solver], expectedNear[solver], 1, AffinityPrior);
            }
        }
    }

    /// <summary>The posterior mean of a rate under a gamma prior with this mean, worth so many successes.</summary>
    private static double Shrunk(double observed, double expected, double mean, double worth) =>
        (observed + worth) / (expected + (worth / mean));
}
