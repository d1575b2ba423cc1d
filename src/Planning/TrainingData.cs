using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Scheduling.Hedging;
using Selector.Selection;
using Selector.Selection.Storage;

namespace Selector.Planning;

/// <summary>What a model keeps of its training instances, whatever its method.</summary>
[Experimental(Seam.Id)]
public sealed class TrainingData
{
    private const int MostWeighed = 1000;

    private readonly Dictionary<string, int> _numbers;
    private readonly LastAnswer<float[]> _distances = new();
    private volatile UncertainRuns? _runs;

    private TrainingData(
        IReadOnlyList<Solver> solvers,
        string[] instances,
        FeatureScaling scaling,
        LabelledFeatures training,
        Table<float> unsolvable,
        FeatureRun[] featureRuns)
    {
        (Solvers, Instances, FeatureScaling, Labelled) = (solvers, instances, scaling, training);
        (Unsolvable, FeatureRuns) = (unsolvable, featureRuns);
        TypicalFeatureSeconds =
            Math.Round(featureRuns.Select(run => run.Seconds).Order().ElementAt(instances.Length / 2), 4);
        _numbers = solvers.Index().ToDictionary(solver => solver.Item.Name, solver => solver.Index);
    }

    /// <summary>The solvers.</summary>
    public IReadOnlyList<Solver> Solvers { get; }

    /// <summary>The names of the instances that some solver solved, which index the rows here.</summary>
    public IReadOnlyList<string> Instances { get; }

    /// <summary>
    /// The instances' features, scaled to between 0 and 1, with none missing. Instances whose features failed come
    /// last, and have no row here.
    /// </summary>
    public Table<float> Features => Labelled.Features;

    /// <summary>
    /// Instances by solvers: the PAR10, or the quality, negated where more is better. So less is always better.
    /// </summary>
    public Table<float> Costs => Performance.Costs;

    /// <summary>The time limit of the runs; null where they measure quality.</summary>
    public double? Cutoff => Performance.Cutoff;

    /// <summary>Derived from the features. That is slow, so the model file stores it from format 2 on.</summary>
    internal Landscape Landscape
    {
        get => field ??= Landscape.Of(Features, Instances.Count);
        private set;
    }

    internal FeatureScaling FeatureScaling { get; }

    internal LabelledFeatures Labelled { get; }

    /// <summary>
    /// The prepared features of the instances that no solver solved. They bear only on the chance of an answer.
    /// One whose features failed is left out. In a model that has no features at all, each has an empty row.
    /// </summary>
    internal Table<float> Unsolvable { get; }

    internal IReadOnlyList<FeatureRun> FeatureRuns { get; }

    /// <summary>The median time of the feature runs.</summary>
    internal double TypicalFeatureSeconds { get; }

    /// <summary>All training instances, with equal weights.</summary>
    internal WeightedSample Everything =>
        field ??= SampleOf(Neighbourhood.Evenly([.. Enumerable.Range(0, Instances.Count)]));

    /// <summary>
    /// The belief about an instance of which nothing is known. A family of n instances weighs √n: with equal weights
    /// for all families, a few outliers would decide.
    /// </summary>
    internal Belief WithoutFeatures => field ??= new(Landscape.RootsOfPrior(), new HedgeOptions(Novelty: 1));

    internal PerformanceMatrix Performance => Labelled.Performance;

    /// <summary>
    /// Whether the runs measure time. If they measure quality, there are no time slices and no presolving.
    /// </summary>
    internal bool IsTimed => Performance.Cutoff is not null;

    internal static TrainingData Of(Scenario scenario, FeatureUse use)
    {
        ILookup<bool, int> bySolvable = Enumerable.Range(0, scenario.Instances.Count).ToLookup(scenario.IsSolvable);
        int[] solvable = [.. bySolvable[true]];
        if (solvable.Length == 0)
        {
            throw new InputException(
                $"no solver solves any training instance of {scenario.Name}, so there is nothing to learn.",
                "Collect runs with a higher cutoff, or on more instances.");
        }

        Table<double> values = use.Values();
        var scaling = FeatureScaling.Fit(values);
        float[]?[] prepared = scaling.ApplyToRows(values);
        int[] order = [.. solvable.OrderBy(instance => prepared[instance] is null)];
        Scenario runs = scenario with { Features = [], FeatureValues = new(scenario.Instances.Count, 0, []) };
        return new TrainingData(
            scenario.Solvers,
            [.. order.Select(instance => scenario.Instances[instance])],
            scaling,
            new LabelledFeatures(FeaturesOf(order), PerformanceMatrix.Of(runs.TakeInstances(order))),
            scaling.Width > 0
                ? FeaturesOf(bySolvable[false])
                : new Table<float>(bySolvable[false].Count(), 0, []),
            [.. order.Select(instance => new FeatureRun((float)use.CostOf(instance), use.Presolves(instance)))]);

        Table<float> FeaturesOf(IEnumerable<int> instances)
        {
            float[][] rows = [.. instances.Select(instance => prepared[instance]).OfType<float[]>()];
            return new Table<float>(rows.Length, scaling.Width, (row, column) => rows[row][column]);
        }
    }

    internal static Solver[] ReadSolvers(DataReader reader)
    {
        Solver[] solvers = reader.List(() => new Solver(reader.Text(), reader.Whole()));
        HashSet<string> names = [];
        DataReader.Require(
            solvers.Length > 0 && Array.TrueForAll(solvers, solver => solver.Threads > 0 && names.Add(solver.Name)),
            "the solvers are malformed");
        return solvers;
    }

    internal static TrainingData Read(DataReader reader, DataReader? landscape, Solver[] solvers, int features)
    {
        string[] instances = reader.List(reader.Text);
        var scaling = FeatureScaling.Read(reader, features);
        var training = new LabelledFeatures(
            reader.Table<float>(null, scaling.Width), PerformanceMatrix.Read(reader, instances.Length, solvers.Length));
        Table<float> unsolvable = reader.Table<float>(null, scaling.Width);
        FeatureRun[] featureRuns = reader.List(() => new FeatureRun(reader.Value<float>(), reader.Value<byte>() != 0));
        bool sound =
            instances.Length > 0
            && training.Count <= instances.Length
            && featureRuns.Length == instances.Length
            && (scaling.Width > 0 || training.Count == 0)
            && featureRuns.All(run => run.Seconds >= 0);
        DataReader.Require(sound, "the training instances are malformed");
        var data = new TrainingData(solvers, instances, scaling, training, unsolvable, featureRuns);
        if (landscape is not null)
        {
            data.Landscape = Landscape.Read(landscape, instances.Length);
        }

        return data;
    }

    /// <summary>A solver's recorded time on a training instance; infinite if it failed.</summary>
    internal double TimeOf(int instance, string solver) => Everything.Time(instance, _numbers[solver]);

    /// <summary>
    /// The recorded times as uncertain ones. The last result is cached, as most callers have one timeout.
    /// </summary>
    internal UncertainRuns RunsFor(double timeout)
    {
        double limit = Math.Max(timeout, Everything.Cutoff);
        return _runs is { } known && known.TimeLimit == limit
            ? known
            : _runs = new UncertainRuns(Performance.Costs, Everything.Cutoff, limit);
    }

    internal WeightedSample SampleOf(Neighbourhood neighbours) =>
        new(Performance.Costs, Performance.Cutoff ?? double.PositiveInfinity, neighbours.Instances, neighbours.Weights);

    /// <summary>All cores and all the time, with every solver.</summary>
    internal Window WindowOf(Budget budget) => Window.Of(Solvers, budget) with { Candidates = Performance.BestFirst };

    /// <summary>The best agenda for an instance about which nothing is known, as if it were of a new family.</summary>
    internal Agenda StaticAgenda(Window window)
    {
        if (!IsTimed)
        {
            return Agenda.Ranked(new ComplementarySet(Everything, window).Best());
        }

        WeightedSample families = (Everything with { Weights = WithoutFeatures.Weights }).Condensed(MostWeighed);
        return HedgedAgenda.Plan(RunsFor(window.End), families, window, WithoutFeatures.Hedging);
    }

    /// <summary>The distance to each row of <see cref="Features"/>. The caller must not change them.</summary>
    internal float[] DistancesToSolvable(float[] features) =>
        _distances.For(features, own => Distance.ToRows(Features, own));

    /// <summary>The distance to each instance that has features: the solvable ones, and then the others.</summary>
    internal float[] DistancesTo(float[] features) =>
        [.. DistancesToSolvable(features), .. Distance.ToRows(Unsolvable, features)];

    internal void WriteSolvers(DataWriter writer) => writer.List(Solvers, solver =>
    {
        writer.Text(solver.Name);
        writer.Value(solver.Threads);
    });

    internal void Write(DataWriter writer)
    {
        writer.List(Instances, writer.Text);
        FeatureScaling.Write(writer);
        writer.Table(Labelled.Features);
        Performance.Write(writer);
        writer.Table(Unsolvable);
        writer.List(FeatureRuns, run =>
        {
            writer.Value((float)run.Seconds);
            writer.Value(run.Presolved);
        });
    }
}

/// <summary>What computing a training instance's features cost, and whether that solved it.</summary>
internal sealed record FeatureRun(double Seconds, bool Presolved);
