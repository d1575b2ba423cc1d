using Selector.Configuration.Runs;
using Selector.Configuration.Search;

namespace Selector.Configuration;

/// <summary>Reports each new incumbent, and a standing one after each twentieth of the budget.</summary>
internal sealed class IncumbentReporter(Experiment experiment, double budget, IProgress<Incumbent>? progress)
{
    private const int Reminders = 20;

    private Setting[] _last = [];
    private double _lastSeconds;

    public void Report(Lineup lineup)
    {
        double seconds = experiment.Target.Elapsed;
        bool isNew = !lineup.Choices.SequenceEqual(_last);
        if (progress is null || (!isNew && seconds < _lastSeconds + (budget / Reminders)))
        {
            return;
        }

        (_last, _lastSeconds) = (lineup.Choices, seconds);
        Trial[] trials = experiment.KnownTrials(lineup);
        progress.Report(new Incumbent(
            seconds,
            [.. lineup.Members.Select(member => SolverCatalogue.Describe(member.Setting))],
            trials.Length,
            experiment.History.Par10(lineup, trials),
            experiment.WitnessPar10(trials),
            isNew));
    }
}
