using MathNet.Numerics.Distributions;

namespace Selector.Configuration.Search;

/// <summary>
/// Chooses what to race next: first each solver's defaults, and then, as in SMAC, the settings of the highest expected
/// improvement interleaved with random ones, which give the model unbiased data.
/// </summary>
/// <param name="goal">What is searched.</param>
/// <param name="experiment">The runs to learn from.</param>
/// <param name="random">The random number generator.</param>
internal sealed class Challengers(Goal goal, Experiment experiment, Random random)
{
    /// <summary>The model is fitted again when the runs have grown by this factor, which bounds its cost.</summary>
    private const double RefitGrowth = 1.03;

    private const int Starts = 25;
    private const int StepsOfClimb = 60;

    private readonly Queue<Setting[]> _defaults =
        new(goal.Solvers.Select(solver => Enumerable.Repeat(solver.Defaults, goal.Start.Length).ToArray()));

    private readonly Tunable[] _modelled = [.. goal.Solvers.Union(goal.Fixed.Select(setting => setting.Solver))];
    private readonly HashSet<Setting[]> _proposed = new(EqualityComparer<Setting[]>.Create(
        (a, b) => a.AsSpan().SequenceEqual(b), settings => settings.Aggregate(0, HashCode.Combine)));

    private TimeModel? _model;
    private Setting[] _known = [];
    private int _runsAtFit;
    private bool _isModelsTurn;

    public Setting[] Next(Setting[] incumbent)
    {
        _proposed.Add(incumbent);
        _isModelsTurn = !_isModelsTurn;
        Setting[] next = _defaults.TryDequeue(out Setting[]? defaults)
            ? defaults
            : (_isModelsTurn ? MostPromising(incumbent) : null) ?? RandomSettings();
        _proposed.Add(next);
        return next;
    }

    /// <summary>
    /// SMAC's expected improvement for a log-normal cost: best · Φ(z) − exp(μ + σ²/2) · Φ(z − σ), with
    /// z = (ln best − μ) / σ.
    /// </summary>
    internal static double ExpectedImprovement(double logBest, double logMean, double logDeviation)
    {
        double deviation = Math.Max(logDeviation, 1e-6);
        double z = (logBest - logMean) / deviation;
        double expected = Math.Exp(logMean + (deviation * deviation / 2));
        return (Math.Exp(logBest) * Normal.CDF(0, 1, z)) - (expected * Normal.CDF(0, 1, z - deviation));
    }

    /// <summary>Climbs the expected improvement from the incumbent, and from the best of some other starts.</summary>
    private Setting[]? MostPromising(Setting[] incumbent)
    {
        if (CurrentModel() is not TimeModel model)
        {
            return null;
        }

        double best = model.Predict(new Candidate([.. goal.Fixed, .. incumbent])).Mean;
        Scored Score(Setting[] settings)
        {
            (double mean, double deviation) = model.Predict(new Candidate([.. goal.Fixed, .. settings]));
            return new Scored(settings, ExpectedImprovement(best, mean, deviation));
        }

        Scored[] starts =
        [
            Score(incumbent),
            Enumerable.Range(0, Starts).Select(_ => Score(RandomSettings())).MaxBy(start => start.Promise)!,
            Enumerable.Range(0, Starts).Select(_ => Score(Recombined(incumbent))).MaxBy(start => start.Promise)!,
        ];
        return starts
            .SelectMany(start => Climb(start, Score))
            .Where(seen => !_proposed.Contains(seen.Settings))
            .MaxBy(seen => seen.Promise)?.Settings;
    }

    /// <summary>First-improvement hill climbing on the expected improvement. Yields every point scored.</summary>
    private IEnumerable<Scored> Climb(Scored from, Func<Setting[], Scored> score)
    {
        yield return from;
        for (int step = 0; step < StepsOfClimb; step++)
        {
            Scored neighbour = score(WithOneChanged(from.Settings, setting => setting.Neighbour(random)));
            yield return neighbour;
            from = neighbour.Promise > from.Promise ? neighbour : from;
        }
    }

    private TimeModel? CurrentModel()
    {
        RunHistory history = experiment.History;
        if (history.Count > _runsAtFit * RefitGrowth)
        {
            _runsAtFit = history.Count;
            _model = TimeModel.Fit(_modelled, experiment, random);

            // A setting is listed once for each of its runs, so those that went far in their races are drawn most.
            _known =
            [
                .. history.Runs.Keys
                    .Where(key => key.Instance < experiment.Features.Rows && goal.Solvers.Contains(key.Setting.Solver))
                    .Select(key => key.Setting with { Threads = key.Setting.Solver.Threads }),
            ];
        }

        return _known.Length == 0 ? null : _model;
    }

    private Setting[] RandomSettings() =>
        [.. goal.Start.Select(_ => goal.Solvers[random.Next(goal.Solvers.Count)].Sample(random))];

    private Setting[] Recombined(Setting[] settings) =>
        WithOneChanged(settings, _ => _known[random.Next(_known.Length)]);

    private Setting[] WithOneChanged(Setting[] settings, Func<Setting, Setting> change)
    {
        Setting[] changed = [.. settings];
        int place = random.Next(changed.Length);
        changed[place] = change(changed[place]);
        return changed;
    }

    private sealed record Scored(Setting[] Settings, double Promise);
}
