using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Planning.Methods;
using Selector.Planning.Storage;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Scheduling.Hedging;
using Selector.Selection;

namespace Selector.Planning;

/// <summary>What a method has learned from a scenario. One model serves every core count and timeout.</summary>
public sealed class Model
{
    private readonly Lazy<TrainingData> _data;
    private readonly Lazy<Presolver> _presolver;
    private readonly Lazy<IStrategy?> _strategy;

    // The large parts are lazy: a formula that the first try decides needs none of them, and reading them would take as
    // long as that try.
    internal Model(
        Provenance provenance,
        IReadOnlyList<Solver> solvers,
        Lazy<TrainingData> data,
        Lazy<Presolver> presolver,
        Lazy<IStrategy?> strategy) =>
        (Provenance, Solvers, _data, _presolver, _strategy) = (provenance, solvers, data, presolver, strategy);

    /// <summary>The method that was trained.</summary>
    public Method Method => Provenance.Method;

    /// <summary>The method that makes its plans: <see cref="Method"/>, or the one that <c>auto</c> chose.</summary>
    public Method FittedMethod => Provenance.Fitted;

    /// <summary>The solvers that gave a wrong answer in training. Only their checked answers are believed.</summary>
    public IReadOnlyList<string> WrongSolvers => Provenance.Wrong;

    /// <summary>The <see cref="TrainingOptions.Champions"/> that it was trained with.</summary>
    public IReadOnlyList<string> Champions => Provenance.Champions;

    /// <summary>
    /// Where selection does not pay, the solver to use: in training, solves on one core did not beat it. It then has a
    /// core to itself in every plan. Null where selection pays, or was not put to that test.
    /// </summary>
    public string? UnbeatenSolver => Provenance.Unbeaten;

    /// <summary>Whether it was trained as a <see cref="TrainingOptions.IsGeneral">general</see> model.</summary>
    public bool IsGeneral => Provenance.IsGeneral;

    /// <summary>The name of the scenario that it was trained on.</summary>
    public string Scenario => Provenance.Scenario;

    /// <summary>What that scenario's runs measure.</summary>
    public Objective Objective => Provenance.Objective;

    /// <summary>The time limit of those runs; NaN where a scenario of solution quality had none.</summary>
    public double Cutoff => Provenance.Cutoff;

    /// <summary>
    /// The unit of that scenario's times, such as <c>s</c>. It is also the unit of every budget and schedule.
    /// </summary>
    public string TimeUnit => Provenance.TimeUnit;

    /// <summary>The seed that it was trained with.</summary>
    public int Seed => Provenance.Seed;

    /// <summary>The solvers among which it chooses.</summary>
    public IReadOnlyList<Solver> Solvers { get; }

    /// <summary>The training instances that some solver solved.</summary>
    public IReadOnlyList<string> Instances => TrainingData.Instances;

    /// <summary>The features that it needs, in the order in which a planner takes their values.</summary>
    public IReadOnlyList<string> Features => Provenance.Features;

    /// <summary>The scenario's steps that compute those features.</summary>
    public IReadOnlyList<string> Steps => Provenance.Steps;

    /// <summary>The definition behind the features, where the scenario named one.</summary>
    public string? FeatureDefinition => Provenance.FeatureDefinition;

    /// <summary>The text of the portfolio file that it was trained with, if any.</summary>
    public string? Portfolio => Provenance.Portfolio;

    /// <summary>The median seconds that the features took on the training instances.</summary>
    public double TypicalFeatureSeconds => TrainingData.TypicalFeatureSeconds;

    internal Provenance Provenance { get; }

    /// <summary>The absolute path of the folder from which it was loaded, if it was.</summary>
    internal string? Folder { get; private set; }

    internal TrainingData TrainingData => _data.Value;

    /// <summary>The cutoff for learning from solves: the training's, or 1 where that has none.</summary>
    internal double LearningCutoff => Cutoff is > 0 and double seconds ? seconds : 1;

    /// <summary>The champions, and then the other solvers by their record.</summary>
    internal IEnumerable<Solver> BestFirst =>
        Champions.Append(UnbeatenSolver).OfType<string>().Select(name => Solvers[PlaceOf(name)]).Union(ByRecord());

    internal Chances Chances => field ??= new Chances(TrainingData, Seed);

    /// <summary>The trees that explain a plan: the method's own, or else some that are grown for it.</summary>
    internal ForestNeighbours Forest => field ??= (Strategy as ForestStrategy)?.Forest
        ?? ForestNeighbours.Fit(TrainingData.Labelled, ForestNeighbours.TreesForCredit, Seed, CancellationToken.None);

    internal Presolver Presolver => _presolver.Value;

    /// <summary>Null where the method needs features and the scenario had none to learn from.</summary>
    internal IStrategy? Strategy => _strategy.Value;

    /// <summary>Learns from a scenario. The same scenario and options always give the same model.</summary>
    /// <exception cref="InputException">The method or a step is unknown, or no instance is solved.</exception>
    public static Model Train(
        Scenario scenario,
        TrainingOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return Trainer.Run(scenario, options ?? new TrainingOptions(), progress, cancellation);
    }

    /// <summary>Does what <see cref="Train"/> does, on a thread of its own, which also tells of progress.</summary>
    public static Task<Model> TrainAsync(
        Scenario scenario,
        TrainingOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default) =>
        OwnThread.Start(() => Train(scenario, options, progress, cancellation), cancellation);

    /// <summary>Reads a model file. The file is data only: loading it never runs code.</summary>
    /// <exception cref="InputException">It is not a model, is damaged, or is from a later version.</exception>
    public static Model Load(string path) => Load(path, own: []);

    /// <summary>Reads a model file whose method may be one of your own.</summary>
    /// <exception cref="InputException">It is not a model, is damaged, or is from a later version.</exception>
    [Experimental(Seam.Id)]
    public static Model Load(string path, IReadOnlyList<Method> own)
    {
        using FileStream file = InputFile.Open(path);
        Model model = Load(file, path, own);
        model.Folder = Path.GetDirectoryName(Path.GetFullPath(path));
        return model;
    }

    /// <summary>Reads a model from a stream, which messages call <paramref name="name"/>.</summary>
    /// <exception cref="InputException">It is not a model, is damaged, or is from a later version.</exception>
    public static Model Load(Stream stream, string name) => Load(stream, name, own: []);

    /// <summary>Reads a model from a stream. Its method may be one of your own.</summary>
    /// <exception cref="InputException">It is not a model, is damaged, or is from a later version.</exception>
    [Experimental(Seam.Id)]
    public static Model Load(Stream stream, string name, IReadOnlyList<Method> own)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(own);
        return ModelFile.Read(stream, name, own);
    }

    /// <summary>Whether the file begins as a model does, of whatever version.</summary>
    public static bool IsModelFile(string path) => ModelFile.Begins(path);

    /// <summary>Writes the model file, whole or not at all.</summary>
    public void Save(string path) => WholeFile.Write(path, stream => ModelFile.Write(this, stream));

    /// <summary>Prepares to plan instances within a budget.</summary>
    /// <exception cref="InputException">The pinned solvers do not fit, or no solver can run.</exception>
    public Planner PlannerFor(Budget budget, PlanOptions? options = null) =>
        new(this, budget, options ?? new PlanOptions());

    /// <summary>An instance's <see cref="InstancePlan.Novelty"/>, by its features.</summary>
    internal double? NoveltyOf(IReadOnlyList<double>? features) => Prepare(features, showsExcess: true) is { } prepared
        ? TrainingData.Landscape.NoveltyAt(Distance.Least(TrainingData.DistancesTo(prepared)))
        : null;

    /// <summary>The method's own weights on the training instances, or else those of nearness and the prior.</summary>
    internal Belief BeliefAbout(float[]? features)
    {
        if (features is null)
        {
            return TrainingData.WithoutFeatures;
        }

        if (Strategy?.BeliefAbout(features) is { } belief)
        {
            return belief;
        }

        float[] distances = TrainingData.DistancesToSolvable(features);
        float[] nearness = TrainingData.Landscape.Nearness(distances);
        return new Belief(
            [.. TrainingData.WithoutFeatures.Weights.Select((own, i) => (own + nearness.ElementAtOrDefault(i)) / 2)],
            new HedgeOptions(TrainingData.Landscape.NoveltyAt(Distance.Least(distances))));
    }

    /// <summary>The scaled features; null where no value is known, or no training instance has features.</summary>
    internal float[]? Prepare(IReadOnlyList<double>? features, bool showsExcess)
    {
        if (features is not null && features.Count != Features.Count)
        {
            throw new ArgumentException($"The model needs {Features.Count} feature values.", nameof(features));
        }

        return features is null || TrainingData.Labelled.Count == 0
            ? null
            : TrainingData.FeatureScaling.Apply([.. features], showsExcess);
    }

    /// <summary>
    /// The solver to beat: a named champion, the unbeaten solver, or else the one that makes the first try.
    /// </summary>
    internal Champion? ChampionWith(string? first) =>
        Champions.Count > 0 ? new([.. Champions.Select(PlaceOf)], Cutoff)
        : UnbeatenSolver is { } unbeaten ? new([PlaceOf(unbeaten)], Cutoff) { IsUnbeaten = true }
        : first is not null ? new([PlaceOf(first)], double.PositiveInfinity)
        : null;

    internal int PlaceOf(string solver) => Solvers.Index().First(own => own.Item.Name == solver).Index;

    // An iterator, so that a champion starts before the training data is unpacked.
    private IEnumerable<Solver> ByRecord()
    {
        foreach (int solver in TrainingData.Performance.BestFirst)
        {
            yield return Solvers[solver];
        }
    }
}
