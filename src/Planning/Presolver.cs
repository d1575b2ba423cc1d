using Selector.Planning.Methods;
using Selector.Planning.Policy;
using Selector.Scheduling;
using Selector.Scheduling.Optimal;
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
    private const int MostAdvisers = 12;
    private const double MostHedgedLead = 0.01;

    /// <summary>The share of the timeout that the features may take.</summary>
    public const double MostFeatureShare = 0.5;

    // The share of the timeout that the lead may take.
    private const double MostLead = 0.1;

    private static readonly int[] CoreCounts = [1, 2, 4, 8];
    private static readonly double[] LeadShares = [0, 0.001, 0.003, MostHedgedLead, 0.03, MostLead];

    /// <summary>
    /// Which presolving schedule to use: the hedged static one, or aspeed's, as in Lindauer et al. (2018).
    /// </summary>
    public static Setting Setting => Setting.Choice("presolver", "hedged", "aspeed");

    public static Presolver WithoutLead { get; } = new(new double[CoreCounts.Length]);

    /// <summary>
    /// Chooses each lead by replaying the training instances. Refitting the method for that would cost several times
    /// its training, so the solvers that are best on an instance's other neighbours stand in for its choice.
    /// </summary>
    /// <param name="data">The training instances.</param>
    /// <param name="hedges">
    /// Whether the method's own plans have short slices in case its choice is wrong. The lead then only has to spare
    /// easy instances the features, so it is judged as if the choice were always right, and is kept short.
    /// </param>
    public static Presolver Fit(TrainingData data, bool hedges)
    {
        (LabelledFeatures training, PerformanceMatrix performance) = (data.Labelled, data.Performance);
        RankedInstance[] probes =
        [
            .. LabelledFeatures.Spread(data.Instances.Count, MostProbes)
                .Select(instance =>
                    new RankedInstance(instance, performance.Rank(performance.TotalCosts(Advisers(instance))))),
        ];
        double cutoff = data.Everything.Cutoff;
        double[] leads =
        [
            .. LeadShares.Where(share => !hedges || share <= MostHedgedLead).Select(share => share * cutoff),
        ];
        double[] best = [.. CoreCounts.Select(cores => BestLead(data.WindowOf(new Budget(cores, cutoff))))];

        // On one core no solver runs during the features, so a hedged plan leads for at least twice their mean cost.
        // That loses little, as the plan would spend the time on short slices anyway.
        best[0] = hedges ? Math.Max(best[0], 2 * data.FeatureRuns.Average(run => run.Seconds)) : best[0];
        return new Presolver(best);

        int[] Advisers(int instance) => hedges ? [instance]
            : instance < training.Count
                ? training.Nearest(training.Features.Row(instance), MostAdvisers, except: instance)
            : [];

        double BestLead(Window window) => leads.MinBy(lead =>
        {
            Presolving presolving = Build(data, window, lead, byAspeed: false, champion: null, data.StaticAgenda);
            return probes.Sum(probe => ScoreOf(probe.Instance, data, new Ranked(presolving, window, probe.Ranking)));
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

    /// <param name="data">The training instances.</param>
    /// <param name="window">All the cores and the time.</param>
    /// <param name="method">What plans the rest.</param>
    /// <param name="champion">The solver to beat, if there is one.</param>
    /// <param name="blind">The agenda for an instance whose features are not known.</param>
    public Presolving For(
        TrainingData data, Window window, Method method, Champion? champion, Func<Window, Agenda> blind)
    {
        // Without resuming, a hedged plan's short slices would have to repeat the lead.
        double lead = method.IsForest && !window.Resumes
            ? 0
            : leads[Array.FindLastIndex(CoreCounts, cores => cores <= window.Cores.Count)];
        bool byAspeed = method.Settings["presolver"] == 1;
        champion = champion?.Leads(window) == true ? champion : null;

        // On the only core, the features would pause a solver that has hardly read a large instance.
        if (window is { Cores.Count: 1, Footprint: { First: not null } large })
        {
            lead = Math.Max(lead, large.LeastSeconds);
        }

        return Build(data, window, Math.Min(lead, MostLead * window.Seconds), byAspeed, champion, blind);
    }

    public void Write(DataWriter writer) => writer.Array<double>(leads);

    private static Presolving Build(
        TrainingData data, Window window, double lead, bool byAspeed, Champion? champion, Func<Window, Agenda> blind)
    {
        // The features' core has less time than the others. aspeed can model that only if all solvers are sequential
        // and there is one for each core.
        byAspeed &= window.Fitting.Count >= window.Cores.Count && window.Fitting.All(s => window.Threads(s) == 1);
        double handover = byAspeed ? lead + SlowFeatureSeconds(data, window) : lead;
        Window opening = window with { End = handover };
        Schedule first = byAspeed ? ByAspeed(data, opening, lead) : Fill(opening);

        // A champion has begun on the first core, and stays there.
        int core = champion is null || byAspeed ? window.Cores[0] : window.Cores[^1];
        Schedule rest = Fill(
            window with
            {
                Cores = [.. window.Cores.Where(other => other != core)],
                Start = handover,
                Past = window.Past.With(first),
            });
        var features = new FeatureSlot(core, lead, MostFeatureShare * window.Seconds);
        return new Presolving(first.Then(rest), features);

        Schedule Fill(Window part) =>
            part.Seconds > 0 && part.Fitting.Count > 0 && blind(part) is var agenda
                ? Layout.Arrange(champion?.Lead(agenda, part) ?? agenda, part)
                : Schedule.Empty;
    }

    /// <summary>The 90th percentile of the features' time, but at most a tenth of the window.</summary>
    private static double SlowFeatureSeconds(TrainingData data, Window window) => Math.Min(
        data.FeatureRuns.Select(run => run.Seconds).Order().ElementAt(data.FeatureRuns.Count * 9 / 10),
        MostLead * window.Seconds);

    /// <summary>
    /// aspeed's schedule, in which the first core has only the lead, as it then computes the features.
    /// </summary>
    private static Schedule ByAspeed(TrainingData data, Window window, double lead)
    {
        double[] capacities = [lead, .. window.Cores.Skip(1).Select(_ => window.Seconds)];
        return capacities.Max() > 0
            ? Layout.Arrange(
                Aspeed.Plan(data.Everything.SecondsNeededIn(window), window, capacities, AspeedStrategy.Work), window)
            : Schedule.Empty;
    }

    private static double ScoreOf(int instance, TrainingData data, Ranked planner)
    {
        (double seconds, bool presolves) = data.FeatureRuns[instance];
        var simulation = new SimulatedDriver(
            solver => new RecordedRun(data.TimeOf(instance, solver), RecordedRun.Answer),
            _ => new RecordedFeatures(seconds, Values: null, presolves));
        return simulation.Run(planner).Time ?? data.Performance.Penalty * planner.Budget.Timeout;
    }

    private sealed record RankedInstance(int Instance, int[] Ranking);

    /// <summary>Stands in for the method: after the features, the first solvers of a ranking each get a core.</summary>
    private sealed record Ranked(Presolving Presolving, Window Window, int[] Ranking) : IPlanner
    {
        public Budget Budget => new(Window.Cores.Count, Window.End);

        public Schedule Plan(IReadOnlyList<double>? features, Situation situation, int? busyCore) => new(
        [
            .. Ranking.Take(Budget.Cores).Select((solver, core) =>
                new Slice(Window.Solvers[solver].Name, [core], situation.Now, Window.End - situation.Now)),
        ]);

        public IPlanner Until(double horizon) => this with { Window = Window with { End = horizon } };
    }
}
