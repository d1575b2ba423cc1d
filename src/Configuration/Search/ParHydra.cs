namespace Selector.Configuration.Search;

/// <summary>
/// ParHydra-b: builds a portfolio in rounds, each of which configures the b settings that best complement those fixed
/// so far. With b = 1 it is ParHydra, and with all cores in one round it is Global.
/// </summary>
/// <param name="solvers">The solvers to choose from. The first one's defaults are the start.</param>
/// <param name="experiment">The target and the runs.</param>
/// <param name="trajectory">The incumbents, which hold those from before a restart.</param>
/// <param name="random">The random number generator.</param>
internal sealed class ParHydra(
    IReadOnlyList<Tunable> solvers, Experiment experiment, Trajectory trajectory, Random random)
{
    /// <summary>The share of a round that is kept for comparing the results of several searches.</summary>
    private const double ComparingShare = 0.1;

    private readonly RunHistory _history = experiment.History;

    /// <summary>Builds the portfolio. It may hold faulty settings, which <see cref="Mend"/> replaces.</summary>
    /// <param name="cores">The number of settings: k in the paper.</param>
    /// <param name="perRound">The settings that a round adds: b.</param>
    /// <param name="searches">The searches in a round, of whose results the best is taken: n.</param>
    /// <param name="begin">When the first round begins.</param>
    /// <param name="end">When the last round ends.</param>
    public Setting[] Build(int cores, int perRound, int searches, double begin, double end)
    {
        Setting[] chosen = [];
        Setting[] start = [.. Enumerable.Repeat(solvers[0].Defaults, perRound)];
        for (int round = 0; chosen.Length < cores; round++)
        {
            int size = Math.Min(perRound, cores - chosen.Length);
            double opens = double.Lerp(begin, end, (double)chosen.Length / cores);
            double closes = double.Lerp(begin, end, (double)(chosen.Length + size) / cores);
            var goal = new Goal(round * searches, solvers, chosen, start[..size], closes);
            Setting[][] found = [.. Enumerable.Range(0, searches).Select(j => Search(goal, j, searches, opens))];

            chosen = [.. Best([.. found.Select(settings => new Candidate([.. chosen, .. settings]))], closes).Choices];
            start = MostComplementary(chosen, found);
        }

        return chosen;
    }

    /// <summary>
    /// Runs all candidates on as many trials as the most tested one has, and returns the one without a fault that has
    /// the lowest PAR10 on their common trials. The first wins a tie, or if all are faulty.
    /// </summary>
    public Candidate Best(Candidate[] candidates, double deadline)
    {
        Trial[] most = candidates.Select(experiment.KnownTrials).MaxBy(known => known.Length)!;
        experiment.TryMeasure(candidates, most, deadline);
        Candidate[] sound = [.. candidates.Where(_history.IsFaultFree).DefaultIfEmpty(candidates[0])];
        Trial[] common = sound.Select(experiment.KnownTrials).MinBy(known => known.Length)!;
        return sound.MinBy(candidate => _history.Par10(candidate, common))!;
    }

    /// <summary>Replaces faulty settings by the former incumbents that help most; null if none is sound.</summary>
    public Candidate? Mend(Candidate candidate)
    {
        Setting[] kept = [];
        foreach (Setting choice in candidate.Choices)
        {
            kept = _history.IsFaultFree(new Candidate([.. kept, choice])) ? [.. kept, choice] : kept;
        }

        Setting[] spares = [.. trajectory.Settings.Union(solvers.Select(s => s.Defaults)).Where(s => s.Threads == 1)];
        while (kept.Sum(setting => setting.Threads) < candidate.Choices.Sum(setting => setting.Threads))
        {
            Setting[][] sound = [.. spares.Where(s => _history.IsFaultFree(new Candidate([.. kept, s]))).Chunk(1)];
            if (sound.Length == 0)
            {
                return null;
            }

            kept = [.. kept, .. MostComplementary(kept, sound)];
        }

        return new Candidate(kept);
    }

    private Setting[] Search(Goal round, int search, int searches, double opens)
    {
        double share = (searches == 1 ? 1 : 1 - ComparingShare) * (search + 1) / searches;
        Goal goal = round with { Step = round.Step + search, Deadline = double.Lerp(opens, round.Deadline, share) };
        return new Configurator(goal, experiment, trajectory, random).Search();
    }

    private Setting[] MostComplementary(Setting[] chosen, Setting[][] additions) =>
        additions.MinBy(settings => _history.Par10(new Candidate([.. chosen, .. settings]), experiment.Trials))!;
}
