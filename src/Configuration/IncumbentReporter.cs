using Selector.Configuration.Runs;
using Selector.Configuration.Search;

namespace Selector.Configuration;

/// <summary>Reports each new incumbent, and repeats an unchanged one after a twentieth of the budget.</summary>
internal sealed class IncumbentReporter(Experiment experiment, double budget, IProgress<Incumbent>? progress)
{
    private const int Reminders = 20;

    private Setting[] _last = [];
    private double _lastSeconds;

    public void Report(Candidate candidate)
    {
        double seconds = experiment.Target.Elapsed;
        bool isNew = !candidate.Choices.SequenceEqual(_last);
        if (progress is null || (!isNew && seconds < _lastSeconds + (budget / Reminders)))
        {
            return;
        }

        (_last, _lastSeconds) = (candidate.Choices, seconds);
        Trial[] trials = experiment.KnownTrials(candidate);
        progress.Report(new Incumbent(SolverCatalogue.Describe(candidate))
        {
            Seconds = seconds,
            Trials = trials.Length,
            Par10 = experiment.History.Par10(candidate, trials),
            DefaultsPar10 = experiment.WitnessPar10(trials),
            IsNew = isNew,
        });
    }
}
