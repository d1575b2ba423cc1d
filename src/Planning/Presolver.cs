using Selector.Scheduling;
using Selector.Selection;
using Selector.Selection.Storage;

namespace Selector.Planning;

/// <summary>
/// The static schedule that runs until the features are done (Lindauer, Hoos, Hutter and Leyton-Brown, 2018, section
/// 8.2.3). All cores run it for a short lead, which spares easy instances the features; then one turns to the features.
/// </summary>
/// <param name="leads">The lead in seconds for each of <see cref="CoreCounts"/>.</param>
internal sealed class Presolver(double[] leads)
{
    private const int MostProbes = 1000;
    private const int StandInNeighbours = 12;
    private const double MostHedgedLead = 0.01;

    // The lead takes at most this share of the timeout, and the features at most that one.
    private const double MostLead = 0.1;
    private const double MostFeatures = 0.5;

    private static readonly int[] CoreCounts = [1, 2, 4, 8];
    private static readonly double[] LeadShares = [0, 0.001, 0.003, MostHedgedLead, 0.03, MostLead];

    public static Presolver WithoutLead { get; } = new(new double[CoreCounts.Length]);

    /// <summary>
    /// Chooses each lead by replaying the training instances. Refitting the method for that would cost several times
    /// its training, so the solvers that are best on an instance's other neighbours stand in for its choice.
    /// </summary>
    /// <param name="experience">The training instances.</param>
    /// <param name="hedges">
    /// Whether the method's own plans have short slices in case its choice is wrong. The lead then only has to spare
    /// easy instances the features, so it is judged as if the choice were always right, and is kept short.
    /// </param>
    public static Presolver Fit(Experience experience, bool hedges)
    {
        (TrainingSet training, Performance performance) = (experience.Training, experience.Performance);
        Probe[] probes =
        [
            .. TrainingSet.Spread(experience.Instances.Count, MostProbes)
                .Select(instance => new Probe(instance, performance.Rank(performance.TotalCosts(Advisers(instance))))),
        ];
        double cutoff = experience.Everything.Cutoff;
        double[] leads =
        [
            .. LeadShares.Where(share => !hedges || share <= MostHedgedLead).Select(share => share * cutoff),
        ];
        return new Presolver([.. CoreCounts.Select(cores => BestLead(experience.WindowOf(new Budget(cores, cutoff))))]);

        int[] Advisers(int instance) => hedges ? [instance]
            : instance < training.Count
                ? training.Nearest(training.Features.Row(instance), StandInNeighbours, except: instance)
            : [];

        double BestLead(Window window) => leads.MinBy(lead =>
        {
            Presolving presolving = Build(experience, window, lead);
            return probes.Sum(probe => Replay(experience, presolving, window, probe));
        });
    }

    public static Presolver Read(DataReader reader)
    {
        double[] leads = reader.Array<double>();
        DataReader.Require(
            leads.Length == CoreCounts.Length && Array.TrueForAll(leads, lead => lead >= 0),
            "the presolving is malformed");
        return new Presolver(leads);
    }

    public Presolving For(Experience experience, Window window)
    {
        double lead = leads[Array.FindLastIndex(CoreCounts, cores => cores <= window.Cores.Count)];
        return Build(experience, window, Math.Min(lead, MostLead * window.Seconds));
    }

    public void Write(DataWriter writer) => writer.Array<double>(leads);

    private static Presolving Build(Experience experience, Window window, double lead)
    {
        Schedule first = Fill(window with { End = lead });
        Schedule rest = Fill(
            window with
            {
                Cores = [.. window.Cores.Skip(1)],
                Start = lead,
                Past = window.Past.With(first),
            });
        return new Presolving(first.Then(rest), new FeatureSlot(window.Cores[0], lead, MostFeatures * window.Seconds));

        Schedule Fill(Window part) =>
            part.Seconds > 0 && part.Fitting.Any()
                ? Layout.Arrange(experience.StaticAgenda(part), part)
                : Schedule.Empty;
    }

    /// <summary>
    /// The PAR10 of a training instance whose features are followed by the first solvers of a ranking.
    /// </summary>
    private static double Replay(Experience experience, Presolving presolving, Window window, Probe probe)
    {
        FeatureRun features = experience.FeatureRuns[probe.Instance];
        double done = Math.Min(presolving.Features!.Start + features.Seconds, window.End);
        if (presolving.Schedule.TimeOfSuccess(Needed) is double early && early < done)
        {
            return early;
        }

        IEnumerable<Slice> chosen = probe.Ranking
            .Take(window.Cores.Count)
            .Select((solver, core) => new Slice(window.Solvers[solver].Name, [core], done, window.End - done));
        double? time = new Schedule([.. presolving.Schedule.Until(done).Slices, .. chosen]).TimeOfSuccess(Needed);
        return features.Presolved ? Math.Min(done, time ?? done) : time ?? Performance.Penalty * window.End;

        double Needed(string solver) => experience.TimeOf(probe.Instance, solver);
    }

    private sealed record Probe(int Instance, int[] Ranking);
}
