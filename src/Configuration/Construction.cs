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
    ConfigurationOptions options, SolverCatalogue catalogue, InstanceSplit split, SearchJournal journal,
    BatchTarget target, Action<Problem> warn)
{
    private const double FeatureShare = 0.05;
    private const double SharingShare = 0.2;
    private const double LeastComparingShare = 0.03;
    private const double MostComparingShare = 0.35;
    private const int FirstRuns = 4;

    private readonly RunHistory _history = new(options.Cutoff, options.Seed);
    private readonly Trajectory _trajectory = new();
    private readonly Random _random = new(options.Seed);

    public ConfigurationResult Run(IProgress<Incumbent>? progress)
    {
        Recall(catalogue.Choices);
        PreparationEntry preparation = journal.Preparation ?? Prepare();
        Experiment experiment = NewExperiment(preparation.Features);
        _trajectory.Added += journal.Append;
        _trajectory.Measured += new IncumbentReporter(experiment, options.Budget, progress).Report;

        double searchEnds = options.Budget - ComparingSeconds(preparation.BatchSeconds);
        bool tunesSharing = MayTuneSharing();
        double roundsEnd = double.Lerp(preparation.At, searchEnds, tunesSharing ? 1 - SharingShare : 1);
        var hydra = new ParHydra(catalogue.Choices, experiment, _trajectory, _random);
        Setting[] chosen =
            hydra.Build(options.Cores, options.CoresPerRound, options.Searches, preparation.At, roundsEnd);
        Candidate candidate = Sound(hydra.Mend(new Candidate(chosen)));
        candidate = tunesSharing ? TuneSharing(candidate, hydra, experiment, searchEnds) : candidate;
        return Validate(candidate, hydra, experiment);
    }

    private void Recall(Tunable[] solvers)
    {
        journal.Recall(solvers, _history, _trajectory);
        while (journal.Outstanding(solvers, _history) is [_, ..] outstanding && target.Elapsed < options.Budget)
        {
            target.Run(outstanding, options.Budget, _history.Record);
        }
    }

    private Experiment NewExperiment(float[][] features) => new(
        target, _history, catalogue.Choices[0].Defaults,
        new Table<float>(features.Length, features[0].Length, (row, column) => features[row][column]));

    /// <summary>Computes features, and tries the defaults: whether they run, and how long a batch takes.</summary>
    private PreparationEntry Prepare()
    {
        float[][] features = FeatureSelection.Of(target.ComputeFeatures(FeatureShare * options.Budget));
        Experiment experiment = NewExperiment(features);
        var defaults = new Candidate([catalogue.Choices[0].Defaults]);
        Trial[] trials = [.. experiment.Trials.Take(Math.Max(FirstRuns, target.Width))];
        double began = target.Elapsed;
        experiment.TryMeasure([defaults], trials, options.Budget);
        if (_history.Runs.Count > 0 && _history.Runs.Values.All(observation => observation.IsFault))
        {
            throw Failure("every run of the defaults fails");
        }

        // Runs recalled from the journal took no time just now, so their recorded mean is a floor for a batch's time.
        double runSeconds = trials.Average(trial => Math.Min(options.Cutoff, _history.Cost(defaults, trial).Lower));
        return journal.Append(Math.Max(runSeconds, (target.Elapsed - began) / BatchesFor(trials.Length)), features);
    }

    private int BatchesFor(int runs) => (runs + target.Width - 1) / target.Width;

    /// <summary>
    /// The time kept for validation: 1.25 · 2 · cores passes over the held-out instances, one for each member of the
    /// portfolio and of the defaults.
    /// </summary>
    private double ComparingSeconds(double batchSeconds) => Math.Clamp(
        1.25 * batchSeconds * BatchesFor(split.HeldOut) * 2 * options.Cores,
        LeastComparingShare * options.Budget,
        MostComparingShare * options.Budget);

    private bool MayTuneSharing()
    {
        bool hasRoom = target.HasRoomFor(options.Cores);
        if (!hasRoom && (catalogue.MayShareClauses || catalogue.Choices.Any(solver => solver.IsParallel)))
        {
            warn(new Problem(
                null,
                null,
                "there are fewer processors here than the portfolio has cores, so parallel solvers will look slow, "
                    + "and clause sharing is not tried.",
                "Configure on a machine like the one that will solve."));
        }

        return hasRoom && options.Cores > 1 && catalogue.MayShareClauses;
    }

    /// <summary>Tunes clause sharing on the finished portfolio, and keeps it if it beats no sharing.</summary>
    private Candidate TuneSharing(Candidate apart, ParHydra hydra, Experiment experiment, double deadline)
    {
        const double SearchingShare = 0.8;
        if (catalogue.JoinCdclThreads(apart) is not (Tunable joined, Setting[] others))
        {
            return apart;
        }

        Recall([joined]);
        int step = options.Cores * options.Searches;
        double searchEnds = double.Lerp(target.Elapsed, deadline, SearchingShare);
        var goal = new Goal(step, [joined], others, [joined.Defaults], searchEnds);
        Setting[] sharing = new Configurator(goal, experiment, _trajectory, _random).Search();
        return hydra.Best([apart, new Candidate([.. others, .. sharing])], deadline);
    }

    /// <summary>Runs the portfolio and the defaults in turn on the held-out instances, while time lasts.</summary>
    private ConfigurationResult Validate(Candidate found, ParHydra hydra, Experiment experiment)
    {
        Tunable[] solvers = catalogue.Choices;
        var defaults = new Candidate(
            Enumerable.Range(0, options.Cores).Select(core => solvers[core % solvers.Length].Defaults));
        Trial[] heldOut = [.. Enumerable.Range(split.Training, split.HeldOut).Select(instance => new Trial(instance))];
        Candidate candidate = MeasureUntilSound(found, defaults, heldOut, hydra, experiment);
        foreach (int instance in _history.BadInstances)
        {
            warn(new Problem(split.Paths[instance], null, "every setting crashes on it, so it counts against none."));
        }

        IEnumerable<(double, double)> scores = heldOut
            .Select(trial => (Defaults: _history.Cost(defaults, trial), Portfolio: _history.Cost(candidate, trial)))
            .Where(costs => costs.Defaults.IsExact && costs.Portfolio.IsExact)
            .Select(costs => (costs.Defaults.Upper, costs.Portfolio.Upper));
        return new ConfigurationResult(
            catalogue.PortfolioOf(candidate),
            SolverCatalogue.Describe(candidate),
            new Validation(split.HeldOut, [.. scores], options.Cutoff),
            [.. _history.Faults.Select(FaultOf)],
            _history.Count);
    }

    /// <summary>Held-out runs may show a fault, or clear a setting of one, and then the portfolio changes.</summary>
    private Candidate MeasureUntilSound(
        Candidate found, Candidate defaults, Trial[] heldOut, ParHydra hydra, Experiment experiment)
    {
        while (true)
        {
            int runsBefore = _history.Count;
            Candidate candidate = Sound(hydra.Mend(found));
            experiment.TryMeasure([defaults, candidate], heldOut, options.Budget);
            if (_history.Count == runsBefore)
            {
                return candidate;
            }
        }
    }

    private Candidate Sound(Candidate? mended) =>
        mended ?? throw Failure("no setting was found that runs without a fault");

    private InputException Failure(string what)
    {
        FaultySetting first = FaultOf(_history.Runs.First(run => run.Value.IsFault).Key);
        return new InputException($"{what}. On {first.Instance}, {first.Setting} {first.Cause}.",
            "Check the solver's command, its parameter pattern, the defaults of its space and this instance.");
    }

    private FaultySetting FaultOf(RunKey key)
    {
        Observation observation = _history.Runs[key];
        string what = observation.Outcome == Outcome.Wrong ? "answered wrongly" : "crashed";
        return new FaultySetting(
            SolverCatalogue.Describe(key.Setting),
            split.Paths[key.Instance],
            observation.Detail is null ? what : $"{what} ({observation.Detail})");
    }
}
