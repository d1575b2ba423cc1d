using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Selection.Censoring;

/// <summary>A run to make, and the seconds after which it is stopped.</summary>
internal readonly record struct Probe(int Instance, int Solver, double Cap);

/// <summary>
/// Chooses the runs of a collection that has a budget. Any number of its runs may be under way: ask for the next, and
/// tell it of each as it ends. It takes the run and the cap with the most expected worth for each expected second,
/// by the <see cref="HazardModel"/>. A success after t seconds is worth
/// <code>
/// t^0.4                                        on an instance that is unsolved so far,
/// t^0.4 · 2 / n^1.5 · min(1, fastest / t)^0.5  on one that n solvers have solved.
/// </code>
/// Long runs decide PAR10, so they count more. A second success tells two solvers apart, and further ones add little.
/// </summary>
internal sealed class RunChooser
{
    private const double TimePower = 0.4;
    private const double SecondSuccess = 2;
    private const double CrowdPower = 1.5;

    // The model is fitted anew whenever the time spent has grown by this factor, and by so many of the shortest runs.
    private const double RefitGrowth = 1.1;
    private const int RefitRuns = 20;

    // The mean share of a level that a run uses if it ends there. It is below a half, as most end early.
    private const double ShareOfLevelUsed = 0.35;

    private readonly Observations _seen;
    private readonly HazardModel _model;
    private readonly HashSet<(int Instance, int Solver)> _running = [];
    private readonly double[] _worthOfLevel;
    private readonly double[] _tieBreaks;

    // Each instance's best run. An entry whose version is not the instance's latest is void.
    private readonly PriorityQueue<(Probe Probe, int Version), double> _queue = new();
    private readonly int[] _versions;
    private double _spent;
    private double _nextFit;

    // Where the budget covers the whole table at its worst, lower caps would only make runs start twice.
    private bool _coversAll;

    public RunChooser(Observations seen, Table<double> features, int seed)
        : this(seen, new HazardModel(seen, NeighbourGraph.Of(features)), seed) => _model.Fit(rounds: 8);

    /// <param name="seen">The runs so far, to which it adds.</param>
    /// <param name="model">Their model, which is fitted.</param>
    /// <param name="seed">Breaks ties.</param>
    public RunChooser(Observations seen, HazardModel model, int seed)
    {
        (_seen, _model, _versions) = (seen, model, new int[seen.Instances]);
        _worthOfLevel = [.. Enumerable.Range(0, Ladder.Levels).Select(k => Math.Pow(Ladder.CapOf(k), TimePower))];
        var random = new SplitMix(seed, stream: -5);
        _tieBreaks =
            [.. Enumerable.Range(0, seen.Instances * seen.Solvers.Count).Select(_ => 1 + (random.Below(1000) * 1e-6))];
    }

    private Ladder Ladder => _model.Ladder;

    /// <summary>The run that is worth most among those that cannot cost more than so many CPU seconds.</summary>
    public Probe? Ask(double affordable)
    {
        Probe? next = _spent < _nextFit ? Take(affordable) : null;
        if (next is null)
        {
            _nextFit = Math.Max(RefitGrowth * _spent, _spent + (RefitRuns * Ladder.CapOf(0)));
            _model.Fit(rounds: 1);
            _coversAll = _seen.MostCostOfRest() <= affordable;
            _queue.Clear();
            for (int instance = 0; instance < _seen.Instances; instance++)
            {
                Offer(instance, affordable);
            }
        }

        return next ?? Take(affordable);
    }

    /// <summary>Counts a run that it did not ask for as under way, unless that one is already.</summary>
    public bool TryClaim(int instance, int solver) => _running.Add((instance, solver));

    public void Tell(Probe probe, Fate fate, double seconds)
    {
        _running.Remove((probe.Instance, probe.Solver));
        _seen.Add(probe.Instance, probe.Solver, fate, seconds);
        _spent += seconds * _seen.Solvers[probe.Solver].Threads;
        _model.Notice(probe.Instance, probe.Solver);
        Offer(probe.Instance, double.PositiveInfinity);
    }

    /// <summary>How many unsolved instances so many more CPU seconds are expected to solve, with a run each.</summary>
    public double FurtherInstancesWithin(double seconds)
    {
        IEnumerable<Prospect> best = Enumerable.Range(0, _seen.Instances)
            .Where(instance => double.IsInfinity(_seen.BestTimeOn(instance)))
            .Select(instance => BestOn(instance, seconds))
            .Where(prospect => prospect.Worth > 0).OrderByDescending(prospect => prospect.Worth);
        return best.TakeWhile(prospect => (seconds -= prospect.Cost) >= 0).Sum(prospect => prospect.Chance);
    }

    private Probe? Take(double affordable)
    {
        while (_queue.TryDequeue(out (Probe Probe, int Version) best, out _))
        {
            (int instance, int solver, double cap) = best.Probe;
            if (best.Version == _versions[instance])
            {
                bool fits = cap * _seen.Solvers[solver].Threads <= affordable && TryClaim(instance, solver);
                Offer(instance, affordable);
                if (fits)
                {
                    return best.Probe;
                }
            }
        }

        return null;
    }

    private void Offer(int instance, double affordable)
    {
        _versions[instance]++;
        if (BestOn(instance, affordable) is { Worth: > 0 } best)
        {
            _queue.Enqueue((best.Probe, _versions[instance]), -best.Worth);
        }
    }

    private Prospect BestOn(int instance, double affordable)
    {
        (double fastest, int successes) = (_seen.BestTimeOn(instance), _seen.SuccessesOn(instance));
        double weight = successes == 0 ? 1 : SecondSuccess / Math.Pow(successes, CrowdPower);
        Prospect best = default;
        for (int solver = 0; solver < _seen.Solvers.Count; solver++)
        {
            if (_seen[instance, solver].Fate == Fate.Censored && !_running.Contains((instance, solver)))
            {
                Prospect own = BestCap(instance, solver, fastest, affordable);
                double worth = own.Worth * weight * _tieBreaks[(instance * _seen.Solvers.Count) + solver];
                best = worth > best.Worth ? own with { Worth = worth } : best;
            }
        }

        return best;
    }

    /// <summary>A run starts afresh, so it first pays again for the seconds that it is known to need.</summary>
    private Prospect BestCap(int instance, int solver, double fastest, double affordable)
    {
        (double bound, int threads) = (_seen[instance, solver].Seconds, _seen.Solvers[solver].Threads);
        (double gain, double seconds, double survival, double from) = (0, bound, 1, bound);
        Prospect best = default;
        for (int level = 0; level < Ladder.Levels && Ladder.CapOf(level) * threads <= affordable; level++)
        {
            double cap = Ladder.CapOf(level);
            if (cap > bound * 1.01 || level == Ladder.Levels - 1)
            {
                double left = _model.Survival(instance, solver, level + 1);
                gain += (survival - left) * _worthOfLevel[level] * Math.Sqrt(Math.Min(1, fastest / cap));
                seconds += (cap - from) * double.Lerp(left, survival, ShareOfLevelUsed);
                (survival, from) = (left, cap);
                double cost = seconds * threads;
                bool isBetter = _coversAll || gain / cost > best.Worth;
                best = isBetter ? new(new(instance, solver, cap), gain / cost, 1 - left, cost) : best;
            }
        }

        return best;
    }

    /// <summary>A run's worth for each second, its chance of success, and its expected CPU seconds.</summary>
    private readonly record struct Prospect(Probe Probe, double Worth, double Chance, double Cost);
}
