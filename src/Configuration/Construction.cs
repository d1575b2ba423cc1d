using Selector.Configuration.Runs;
using Selector.Configuration.Search;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Configuration;

/// <summary>
/// The stages of building one portfolio, and their shares of the budget. Each stage ends at a fixed time on a clock
/// that the journal keeps, so after a restart those that are over give their results at once.
/// </summary>
internal sealed class Construction(
    ConfigurationSettings settings, SolverCatalogue catalogue, InstanceSplit split, SearchJournal journal,
    BatchTarget target, Action<Problem> warn)
{
    private const double FeatureShare = 0.05;
    private const double SharingShare = 0.2;
    private const double LeastComparingShare = 0.03;
    private const double MostComparingShare = 0.35;
    private const int FirstRuns = 4;

    private readonly History _history = new(settings.Cutoff, settings.Seed);
    private readonly Trajectory _trajectory = new();
    private readonly Random _random = new(settings.Seed);

    public ConfigurationResult Run(Func<double, float[][]> computeFeatures, IProgress<Incumbent>? progress)
    {
        Recall(catalogue.Choices);
        PreparationEntry preparation = journal.Preparation ?? Prepare(computeFeatures);
        Experiment experiment = NewExperiment(preparation.Features);
        _trajectory.Added += journal.Append;
        _trajectory.Measured += new IncumbentReporter(experiment, settings.Budget, progress).Report;

        double searchEnds = settings.Budget - ComparingSeconds(preparation.BatchSeconds);
        bool tunesSharing = MayTuneSharing();
        double roundsEnd = double.Lerp(preparation.At, searchEnds, tunesSharing ? 1 - SharingShare : 1);
        var hydra = new ParHydra(catalogue.Choices, experiment, _trajectory, _random);
        Lineup lineup = Sound(hydra.Mend(new Lineup(
            hydra.Build(settings.Cores, settings.CoresPerRound, settings.Searches, preparation.At, roundsEnd))));
        lineup = tunesSharing ? TuneSharing(lineup, hydra, experiment, searchEnds) : lineup;
        return Compare(lineup, hydra, experiment);
    }

    private void Recall(Tunable[] solvers)
    {
        journal.Recall(solvers, _history, _trajectory);
        if (journal.Outstanding(solvers, _history) is [_, ..] outstanding && target.Elapsed < settings.Budget)
        {
            target.Run(outstanding, settings.Budget, _history.Record);
        }
    }

    private Experiment NewExperiment(float[][] features) => new(
        target, _history, catalogue.Choices[0].Defaults,
        new Table<float>(features.Length, features[0].Length, (row, column) => features[row][column]));

    /// <summary>Computes features, and tries the defaults: whether they run, and how long a batch takes.</summary>
    private PreparationEntry Prepare(Func<double, float[][]> computeFeatures)
    {
        float[][] features = computeFeatures(FeatureShare * settings.Budget);
        Experiment experiment = NewExperiment(features);
        var defaults = new Lineup([catalogue.Choices[0].Defaults]);
        Trial[] trials = [.. experiment.Trials.Take(Math.Max(FirstRuns, target.Width))];
        double began = target.Elapsed;
        experiment.TryMeasure([defaults], trials, settings.Budget);
        if (_history.Runs.Count > 0 && _history.Runs.Values.All(outcome => outcome.IsFault))
        {
            throw Failure("every run of the defaults fails");
        }

        // Runs that the journal had took no time now, but the others will.
        double runSeconds = trials.Average(trial => Math.Min(settings.Cutoff, _history.Cost(defaults, trial).Lower));
        return journal.Append(Math.Max(runSeconds, (target.Elapsed - began) / BatchesFor(trials.Length)), features);
    }

    private int BatchesFor(int runs) => (runs + target.Width - 1) / target.Width;

    /// <summary>The time that the members of the portfolio and of the defaults need, and a quarter to spare.</summary>
    private double ComparingSeconds(double batchSeconds) => Math.Clamp(
        1.25 * batchSeconds * BatchesFor(split.HeldOut) * 2 * settings.Cores,
        LeastComparingShare * settings.Budget,
        MostComparingShare * settings.Budget);

    private bool MayTuneSharing()
    {
        bool hasRoom = target.HasRoomFor(settings.Cores);
        if (!hasRoom && (catalogue.MayShareClauses || catalogue.Choices.Any(solver => solver.IsParallel)))
        {
            warn(new Problem(
                null,
                null,
                "there are fewer processors here than the portfolio has cores, so parallel solvers will look slow, "
                    + "and clause sharing is not tried.",
                "Configure on a machine like the one that will solve."));
        }

        return hasRoom && settings.Cores > 1 && catalogue.MayShareClauses;
    }

    /// <summary>Tunes clause sharing on the finished portfolio, and keeps it if it beats running apart.</summary>
    private Lineup TuneSharing(Lineup apart, ParHydra hydra, Experiment experiment, double deadline)
    {
        const double SearchingShare = 0.8;
        if (catalogue.JoinCdclThreads(apart) is not (Tunable joined, Setting[] others))
        {
            return apart;
        }

        Recall([joined]);
        int step = settings.Cores * settings.Searches;
        double searchEnds = double.Lerp(target.Elapsed, deadline, SearchingShare);
        var goal = new Goal(step, [joined], others, [joined.Defaults], searchEnds);
        Setting[] sharing = new Configurator(goal, experiment, _trajectory, _random).Search();
        return hydra.Best([apart, new Lineup([.. others, .. sharing])], deadline);
    }

    /// <summary>Runs the portfolio and the defaults in turn on the held-out instances, while time lasts.</summary>
    private ConfigurationResult Compare(Lineup found, ParHydra hydra, Experiment experiment)
    {
        Tunable[] solvers = catalogue.Choices;
        var defaults = new Lineup(
            Enumerable.Range(0, settings.Cores).Select(core => solvers[core % solvers.Length].Defaults));
        Trial[] heldOut = [.. Enumerable.Range(split.Training, split.HeldOut).Select(instance => new Trial(instance))];
        Lineup lineup = MeasureUntilSound(found, defaults, heldOut, hydra, experiment);
        foreach (int instance in _history.BadInstances)
        {
            warn(new Problem(split.Paths[instance], null, "every setting crashes on it, so it counts against none."));
        }

        IEnumerable<(double, double)> scores = heldOut
            .Select(trial => (Defaults: _history.Cost(defaults, trial), Portfolio: _history.Cost(lineup, trial)))
            .Where(costs => costs.Defaults.IsExact && costs.Portfolio.IsExact)
            .Select(costs => (costs.Defaults.Upper, costs.Portfolio.Upper));
        return new ConfigurationResult(
            catalogue.PortfolioOf(lineup),
            [.. lineup.Members.Select(member => SolverCatalogue.Describe(member.Setting))],
            new Comparison(split.HeldOut, [.. scores], settings.Cutoff),
            [.. _history.Faults.Select(FaultOf)],
            _history.Count);
    }

    /// <summary>Held-out runs may show a fault, or clear a setting of one, and then the portfolio changes.</summary>
    private Lineup MeasureUntilSound(
        Lineup found, Lineup defaults, Trial[] heldOut, ParHydra hydra, Experiment experiment)
    {
        while (true)
        {
            int runsBefore = _history.Count;
            Lineup lineup = Sound(hydra.Mend(found));
            experiment.TryMeasure([defaults, lineup], heldOut, settings.Budget);
            if (_history.Count == runsBefore)
            {
                return lineup;
            }
        }
    }

    private Lineup Sound(Lineup? mended) => mended ?? throw Failure("no setting was found that runs without a fault");

    private InputException Failure(string what)
    {
        Fault first = FaultOf(_history.Runs.First(run => run.Value.IsFault).Key);
        return new InputException($"{what}. On {first.Instance}, {first.Setting} {first.Cause}.",
            "Check the solver's command, its parameter pattern, the defaults of its space and this instance.");
    }

    private Fault FaultOf(RunKey key)
    {
        Outcome outcome = _history.Runs[key];
        string what = outcome.Finding == Finding.Wrong ? "answered wrongly" : "crashed";
        return new Fault(
            SolverCatalogue.Describe(key.Setting),
            split.Paths[key.Instance],
            outcome.Detail is null ? what : $"{what} ({outcome.Detail})");
    }
}
