namespace Selector.Configuration.Search;

/// <summary>What one search is for: the settings that best complete a portfolio.</summary>
/// <param name="Step">The search's number among all searches for the portfolio.</param>
/// <param name="Solvers">The solvers to choose from.</param>
/// <param name="Fixed">The settings that the portfolio has already.</param>
/// <param name="Start">The first incumbent, which has as many settings as are sought.</param>
/// <param name="Deadline">When the search ends, on the target's clock.</param>
internal sealed record Goal(
    int Step, IReadOnlyList<Tunable> Solvers, Setting[] Fixed, Setting[] Start, double Deadline);

/// <summary>One search, in SMAC's way: race challengers against an incumbent that gets ever more trials.</summary>
internal sealed class Configurator(Goal goal, Experiment experiment, Trajectory trajectory, Random random)
{
    /// <summary>After this many challengers in a row that needed no new run, the space counts as exhausted.</summary>
    private const int MostIdleChallengers = 200;

    private const int FirstTrials = 4;

    /// <summary>
    /// A winner must run on all of the incumbent's trials, so adding one for each challenger, as SMAC does, leaves few
    /// runs for searching. Here Δtrials = runs / min(2 · trials, MostRunsPerTrial), so at first trials ≈ √runs.
    /// </summary>
    private const int MostRunsPerTrial = 25;

    private readonly Challengers _challengers = new(goal, experiment, random);
    private readonly RunHistory _history = experiment.History;
    private readonly int _width = experiment.Target.Width;

    /// <summary>The latest incumbent that has shown no fault, also of a search that was interrupted.</summary>
    private Setting[] Incumbent =>
        trajectory.Of(goal.Step).LastOrDefault(settings => _history.IsFaultFree(Completed(settings))) ?? goal.Start;

    /// <summary>Searches until the deadline, and gives the incumbent. It is faulty only if all others were.</summary>
    public Setting[] Search()
    {
        double trials = Math.Max(FirstTrials, experiment.KnownTrials(Completed(Incumbent)).Length);
        for (int idle = 0; idle < MostIdleChallengers && TryMeasureIncumbent((int)trials);)
        {
            int runsBefore = _history.Count;
            RaceChallengers([.. experiment.Trials.Take((int)trials)]);
            int runs = _history.Count - runsBefore;
            idle = runs == 0 ? idle + _width : 0;
            trials += runs == 0 ? _width : runs / Math.Min(2 * trials, MostRunsPerTrial);
        }

        return Incumbent;
    }

    private Candidate Completed(Setting[] settings) => new([.. goal.Fixed.Where(_history.IsFaultFree), .. settings]);

    private bool TryMeasureIncumbent(int trials)
    {
        // New runs may show a fault, and then an earlier incumbent has trials to catch up on.
        while (experiment.Target.Elapsed < goal.Deadline)
        {
            Candidate candidate = Completed(Incumbent);
            if (experiment.TryMeasure([candidate], experiment.Trials.Take(trials), goal.Deadline)
                && candidate.Choices.SequenceEqual(Completed(Incumbent).Choices))
            {
                trajectory.Show(candidate);
                return true;
            }
        }

        return false;
    }

    /// <summary>Races as many challengers as fill a batch, and makes the best winner the incumbent.</summary>
    private void RaceChallengers(Trial[] trials)
    {
        Setting[] incumbent = Incumbent;
        Challenge[] races =
        [
            .. Enumerable.Range(0, _width)
                .TakeWhile(_ => experiment.Target.Elapsed < goal.Deadline)
                .Select(_ => NewRace(Completed(_challengers.Next(incumbent)), Completed(incumbent), trials)),
        ];
        RunToTheEnd(races);
        Candidate? winner = races
            .Where(race => race.IsWon && _history.IsFaultFree(race.Challenger))
            .Select(race => race.Challenger)
            .MinBy(challenger => _history.Par10(challenger, trials));
        if (winner is not null)
        {
            trajectory.Add(goal.Step, winner.Choices[^incumbent.Length..]);
            trajectory.Show(winner);
        }
    }

    private Challenge NewRace(Candidate challenger, Candidate incumbent, Trial[] trials)
    {
        Trial[] order = [.. trials];
        random.Shuffle(order);
        bool isSound = _history.IsFaultFree(incumbent);
        double[] costs = [.. order.Select(trial => isSound ? _history.Cost(incumbent, trial).Upper : _history.Penalty)];
        bool winsTies = !isSound || challenger.RedundantMembers < incumbent.RedundantMembers;
        return new Challenge(challenger, order, costs, winsTies, _history);
    }

    private void RunToTheEnd(Challenge[] races)
    {
        for (Challenge[] open = races; open.Length > 0;)
        {
            int share = _width / open.Length;
            (Challenge Race, Request[] Runs)[] next = [.. open.Select(race => (race, race.NextRuns(share)))];
            open = [.. next.Where(entry => entry.Runs.Length > 0).Select(entry => entry.Race)];
            if (open.Length > 0 && !experiment.TryRun(next.SelectMany(entry => entry.Runs), goal.Deadline))
            {
                return;
            }
        }
    }
}
