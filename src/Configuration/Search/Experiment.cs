using Selector.Scenarios;

namespace Selector.Configuration.Search;

/// <summary>What all searches for a portfolio share: the target, the training instances and the runs.</summary>
/// <param name="target">Makes the runs.</param>
/// <param name="history">Keeps them.</param>
/// <param name="witness">
/// A setting that runs uncapped on every instance that is used. Without it, a setting that calls everything
/// unsatisfiable at once would cap every run that could refute it.
/// </param>
/// <param name="features">A row for each training instance. These are the first instances, in a random order.</param>
internal sealed class Experiment(ITarget target, RunHistory history, Setting witness, Table<float> features)
{
    /// <summary>Where there are fewer instances than this, they are repeated with other seeds.</summary>
    private const int EnoughTrials = 100;

    private readonly Candidate _witness = new([witness]);

    public ITarget Target => target;

    public RunHistory History => history;

    public Table<float> Features => features;

    /// <summary>The training trials, in the order in which an incumbent takes them on.</summary>
    public Trial[] Trials { get; } =
    [
        .. Enumerable.Range(0, (EnoughTrials + features.Rows - 1) / features.Rows)
            .SelectMany(repeat => Enumerable.Range(0, features.Rows).Select(instance => new Trial(instance, repeat))),
    ];

    /// <summary>Makes at least one of the runs; false if the deadline had passed.</summary>
    public bool TryRun(IEnumerable<Request> requests, double deadline)
    {
        if (target.Elapsed >= deadline)
        {
            return false;
        }

        // Two races may want the same run, and the longer one serves both.
        Request[] distinct = [.. requests.GroupBy(request => request.Key).Select(same => same.MaxBy(r => r.Limit))];
        target.Run(distinct, deadline, history.Record);
        return true;
    }

    /// <summary>Finds the exact cost of each portfolio on each trial; false if the deadline comes first.</summary>
    public bool TryMeasure(IReadOnlyList<Candidate> candidates, IEnumerable<Trial> trials, double deadline)
    {
        foreach (Trial[] some in trials.Chunk(target.Width))
        {
            while (Missing(candidates, some) is [_, ..] requests)
            {
                if (!TryRun(requests, deadline))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The longest prefix of the training trials on which a portfolio's cost is exact.</summary>
    public Trial[] KnownTrials(Candidate candidate) =>
        [.. Trials.TakeWhile(trial => history.Cost(candidate, trial).IsExact)];

    /// <summary>The witness's PAR10 on the instances of these trials.</summary>
    public double WitnessPar10(Trial[] trials) =>
        history.Par10(_witness, trials.Select(trial => new Trial(trial.Instance)));

    private Request[] Missing(IReadOnlyList<Candidate> candidates, Trial[] trials) =>
    [
        .. history.Needed(_witness, trials.Where(trial => trial.Repeat == 0), history.Penalty, target.Width)
            .Concat(candidates.SelectMany(each => history.Needed(each, trials, history.Penalty, target.Width)))
            .Take(target.Width == 1 ? 1 : int.MaxValue),
    ];
}
