using Selector.Foundation;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Scheduling.Hedging;
using Selector.Selection;
using Selector.Selection.Storage;

namespace Selector.Planning;

/// <summary>What a model keeps of its training instances, whatever its method.</summary>
internal sealed class Experience
{
    private const int MostWeighed = 1000;

    private readonly Dictionary<string, int> _numbers = [];
    private volatile UncertainRuns? _runs;

    private Experience(
        IReadOnlyList<Solver> solvers,
        string[] instances,
        Preparation preparation,
        TrainingSet training,
        Table<float> unsolvable,
        FeatureRun[] featureRuns)
    {
        (Solvers, Instances, Preparation, Training) = (solvers, instances, preparation, training);
        (Unsolvable, FeatureRuns) = (unsolvable, featureRuns);
        for (int solver = 0; solver < solvers.Count; solver++)
        {
            _numbers[solvers[solver].Name] = solver;
        }
    }

    public IReadOnlyList<Solver> Solvers { get; }

    /// <summary>The names of the instances that some solver solved, in the training set's order.</summary>
    public IReadOnlyList<string> Instances { get; }

    public Preparation Preparation { get; }

    public TrainingSet Training { get; }

    /// <summary>
    /// The prepared features of the instances that no solver solved. They bear only on the chance of an answer.
    /// Without features, it still has their rows.
    /// </summary>
    public Table<float> Unsolvable { get; }

    public IReadOnlyList<FeatureRun> FeatureRuns { get; }

    /// <summary>All training instances, with equal weights.</summary>
    public Evidence Everything =>
        field ??= EvidenceOf(Neighbourhood.Evenly([.. Enumerable.Range(0, Instances.Count)]));

    public Performance Performance => Training.Performance;

    /// <summary>
    /// Whether the runs measure time. If they measure quality, there are no time slices and no presolving.
    /// </summary>
    public bool IsTimed => Performance.Cutoff is not null;

    public static Experience Of(Scenario scenario, FeatureUse use)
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
        var preparation = Preparation.Fit(values);
        float[]?[] prepared = [.. Enumerable.Range(0, values.Rows).Select(row => preparation.Apply(values.Row(row)))];
        int[] order = [.. solvable.OrderBy(instance => prepared[instance] is null)];
        return new Experience(
            scenario.Solvers,
            [.. order.Select(instance => scenario.Instances[instance])],
            preparation,
            new TrainingSet(FeaturesOf(order), Performance.Of(scenario.TakeInstances(order))),
            preparation.Width > 0
                ? FeaturesOf(bySolvable[false])
                : new Table<float>(bySolvable[false].Count(), 0, []),
            [.. order.Select(instance => new FeatureRun((float)use.CostOf(instance), use.Presolves(instance)))]);

        Table<float> FeaturesOf(IEnumerable<int> instances)
        {
            float[][] rows = [.. instances.Select(instance => prepared[instance]).OfType<float[]>()];
            return new Table<float>(rows.Length, preparation.Width, (row, column) => rows[row][column]);
        }
    }

    /// <summary>Reads the start of what <see cref="Write"/> wrote. <see cref="Read"/> goes on from there.</summary>
    public static Solver[] ReadSolvers(DataReader reader)
    {
        Solver[] solvers = reader.List(() => new Solver(reader.Text(), reader.Whole()));
        HashSet<string> names = [];
        DataReader.Require(
            solvers.Length > 0 && Array.TrueForAll(solvers, solver => solver.Threads > 0 && names.Add(solver.Name)),
            "the solvers are malformed");
        return solvers;
    }

    public static Experience Read(DataReader reader, Solver[] solvers, int features)
    {
        string[] instances = reader.List(reader.Text);
        var preparation = Preparation.Read(reader, features);
        var training = new TrainingSet(
            reader.Table<float>(null, preparation.Width), Performance.Read(reader, instances.Length, solvers.Length));
        Table<float> unsolvable = reader.Table<float>(null, preparation.Width);
        FeatureRun[] featureRuns = reader.List(() => new FeatureRun(reader.Value<float>(), reader.Value<byte>() != 0));
        bool sound =
            instances.Length > 0
            && training.Count <= instances.Length
            && featureRuns.Length == instances.Length
            && (preparation.Width > 0 || training.Count == 0)
            && featureRuns.All(run => run.Seconds >= 0);
        DataReader.Require(sound, "the training instances are malformed");
        return new Experience(solvers, instances, preparation, training, unsolvable, featureRuns);
    }

    /// <summary>A solver's recorded time on a training instance; infinite if it failed.</summary>
    public double TimeOf(int instance, string solver) => Everything.Time(instance, _numbers[solver]);

    /// <summary>
    /// The recorded times as uncertain ones. The last answer is kept, as most callers have one timeout.
    /// </summary>
    public UncertainRuns RunsFor(double timeout)
    {
        double horizon = Math.Max(timeout, Everything.Cutoff);
        return _runs is { } known && known.Horizon == horizon
            ? known
            : _runs = new UncertainRuns(Performance.Costs, Everything.Cutoff, horizon);
    }

    public Evidence EvidenceOf(Neighbourhood neighbours) =>
        new(Performance.Costs, Performance.Cutoff ?? double.PositiveInfinity, neighbours.Instances, neighbours.Weights);

    /// <summary>All cores and all the time, with every solver.</summary>
    public Window WindowOf(Budget budget) =>
        new(Solvers, Performance.BestFirst, [.. Enumerable.Range(0, budget.Cores)], 0, budget.Timeout, Schedule.Empty);

    /// <summary>The best agenda that needs no features.</summary>
    public Agenda StaticAgenda(Window window) => IsTimed
        ? HedgedAgenda.Plan(RunsFor(window.End), Everything.Condensed(MostWeighed), window)
        : Agenda.Ranked(new ComplementarySet(Everything, window).Best());

    public void Write(DataWriter writer)
    {
        writer.List(Solvers, solver =>
        {
            writer.Text(solver.Name);
            writer.Value(solver.Threads);
        });
        writer.List(Instances, writer.Text);
        Preparation.Write(writer);
        writer.Table(Training.Features);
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
