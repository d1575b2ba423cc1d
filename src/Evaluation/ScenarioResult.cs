using MathNet.Numerics.Statistics;
using Selector.Foundation;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Evaluation;

/// <summary>How one method did on one instance that it was not trained on.</summary>
/// <param name="Fold">The instance's fold.</param>
/// <param name="Time">The moment of success; null where it fails, and in a scenario of solution quality.</param>
/// <param name="Score">Its time, or <see cref="Scenario.Penalty"/> times the timeout; or the best quality.</param>
/// <param name="Solved">Whether it got an answer.</param>
/// <param name="Schedule">What was planned, also after the moment of success.</param>
/// <param name="Features">When the features were computed; null where none were.</param>
/// <param name="Steps">The feature steps that were computed.</param>
public sealed record Outcome(
    int Fold,
    double? Time,
    double Score,
    bool Solved,
    Schedule Schedule,
    FeatureSlot? Features,
    IReadOnlyList<string> Steps)
{
    /// <summary>The solver whose answer came first, or <c>simplification</c>; null where none did.</summary>
    public string? Winner { get; init; }

    /// <summary>The chance of an answer that its plan stated; null without a model or whole schedules.</summary>
    public double? Chance { get; init; }

    /// <summary>Its <see cref="InstancePlan.Novelty"/> to the fold's model; null where that has no features.</summary>
    public double? Novelty { get; init; }

    /// <inheritdoc cref="InstancePlan.IsOptimal"/>
    public bool? IsOptimal { get; init; }

    /// <summary>In a stream, the score that the model would have had with no learning; else null.</summary>
    public double? ScoreWithoutLearning { get; init; }

    /// <summary>In a stream, the further runs that were made after it; else null.</summary>
    public IReadOnlyList<ReplayedRun>? Explored { get; init; }

    /// <summary>
    /// False where presolving answers before the features are done, and so before any choice is made.
    /// </summary>
    internal bool IsPlanned => !(Time <= Features?.Start + Features?.Seconds);

    /// <summary>The solvers that came to their end, with an answer or without.</summary>
    internal IReadOnlyList<string> Ended { get; init; } = [];
}

/// <summary>How one method did with one number of cores.</summary>
/// <param name="Method">The method's name.</param>
/// <param name="Cores">The number of cores.</param>
/// <param name="Outcomes">One for each instance of <see cref="ScenarioResult.Scenario"/>, in that order.</param>
public sealed record MethodResult(string Method, int Cores, IReadOnlyList<Outcome> Outcomes)
{
    /// <summary>
    /// For an online method or a stream, the places in <see cref="Outcomes"/> in the order of play; else null.
    /// </summary>
    public IReadOnlyList<int>? Stream { get; init; }

    /// <summary>The penalised average running time (PAR), or the mean quality.</summary>
    public double Score => Outcomes.Average(outcome => outcome.Score);

    /// <summary>In a stream, the <see cref="Score"/> of the same model with no learning; else null.</summary>
    public double? ScoreWithoutLearning => Outcomes.Average(outcome => outcome.ScoreWithoutLearning);

    /// <summary>The number of instances that got an answer; over several seeds, the rounded mean.</summary>
    public int Solved => (int)Math.Round(MeanSolved ?? Outcomes.Count(outcome => outcome.Solved));

    internal double? MeanSolved { get; init; }

    /// <summary>Whether every fold's schedule is proven optimal; null for a method that does not seek that.</summary>
    public bool? IsOptimal => Outcomes is [{ IsOptimal: not null }, ..] ? Outcomes.All(o => o.IsOptimal == true) : null;
}

/// <summary>
/// One solver for each instance, on its own and with no features: what the methods are measured against.
/// </summary>
/// <param name="Solvers">For each instance, the solver's place in the scenario.</param>
/// <param name="Scores">For each instance, that solver's penalised time or quality.</param>
/// <param name="Solved">The number of instances that got an answer.</param>
public sealed record Baseline(IReadOnlyList<int> Solvers, IReadOnlyList<double> Scores, int Solved)
{
    /// <summary>The penalised average running time (PAR), or the mean quality.</summary>
    public double Score => Scores.Average();
}

/// <summary>How a figure varies from seed to seed.</summary>
/// <param name="Mean">Its mean.</param>
/// <param name="Deviation">Its sample standard deviation.</param>
/// <param name="Least">Its least value.</param>
/// <param name="Most">Its greatest.</param>
public sealed record Spread(double Mean, double Deviation, double Least, double Most);

/// <summary>The cross-validation of one scenario.</summary>
/// <param name="Scenario">The scenario, with only the instances that count.</param>
/// <param name="Dropped">The number of instances that were left out because no solver solves them.</param>
/// <param name="SingleBest">The solver that is best on each fold's training part.</param>
/// <param name="VirtualBest">The best solver for each instance.</param>
/// <param name="Results">By method, and within that by cores.</param>
public sealed record ScenarioResult(
    Scenario Scenario, int Dropped, Baseline SingleBest, Baseline VirtualBest, IReadOnlyList<MethodResult> Results)
{
    private const double LeastGain = 0.02;

    /// <summary>The single solver that is best on all these instances, in hindsight.</summary>
    public Baseline OverallBest
    {
        get => field ?? new Baselines(Scenario, [.. Enumerable.Range(0, Scenario.Instances.Count)]).OverallBest();
        init;
    }

    /// <summary>
    /// Whether the figures are also to be read <see cref="AgainstOverallBest"/>. With a large family held out, a fold's
    /// single best solver may be a poor one. Papers with splits mostly take the best on the test instances.
    /// </summary>
    public bool NeedsOverallBest => Folds?.Kind is FoldKind.Families or FoldKind.Splits;

    /// <summary>What a score is, such as "PAR2 at 1200 s" or "mean accuracy".</summary>
    public string MeasureInWords => Scenario.Objective == Objective.RunningTime
        ? $"PAR{Words.Number(Scenario.Penalty)} at {Words.Number(Scenario.Cutoff)} {Scenario.TimeUnit}"
        : $"mean {Scenario.Measure}";

    /// <summary>With <see cref="FoldKind.Splits"/>, the result on each of them alone; else empty.</summary>
    public IReadOnlyList<ScenarioResult> Splits { get; init; } = [];

    /// <summary>How the instances were dealt, and how they are related; null where that is not known.</summary>
    public FoldFacts? Folds { get; init; }

    /// <summary>With <see cref="EvaluationOptions.CollectBudget"/>, what was collected for each fold.</summary>
    public IReadOnlyList<CollectedFold> Collections { get; init; } = [];

    /// <summary>
    /// The same on other budgets for collecting, and last on the whole table. Empty unless
    /// <see cref="EvaluationOptions.ComparesFolds"/> is set too.
    /// </summary>
    public IReadOnlyList<ScenarioResult> OnOtherBudgets { get; init; } = [];

    /// <summary>Those of the <see cref="Dropped"/> instances on which a run was capped or never made.</summary>
    internal int Undecided { get; init; }

    /// <summary>How it was measured; null where that is not known.</summary>
    public EvaluationOptions? Options { get; init; }

    /// <summary>
    /// The result of each seed, where there are several; else empty. The scores here are then their means, and all else
    /// is the first seed's.
    /// </summary>
    public IReadOnlyList<ScenarioResult> Seeds { get; init; } = [];

    /// <summary>
    /// The same on new families if these are familiar ones, and the other way round. Null unless
    /// <see cref="EvaluationOptions.ComparesFolds"/> is set and the instances allow it.
    /// </summary>
    public ScenarioResult? OnOtherFolds { get; init; }

    /// <summary>
    /// Where selection does not pay, the solver to use: on the fewest cores that were tried, no method is at least 2%
    /// faster than the single best solver. Null where one is, and for solution quality.
    /// </summary>
    public string? UnbeatenSolver =>
        Scenario.Objective == Objective.RunningTime && Results.Count > 0
        && Results.GroupBy(result => result.Cores).MinBy(same => same.Key)!
            .All(result => result.Score > (1 - LeastGain) * SingleBest.Score)
            ? Scenario.Solvers[SingleBest.Solvers.CountBy(solver => solver).MaxBy(count => count.Value).Key].Name
            : null;

    /// <summary>
    /// The single best solver's score over this one; null for solution quality, and where it is undefined.
    /// </summary>
    public double? Speedup(double score) =>
        Scenario.Objective == Objective.RunningTime && score > 0 ? SingleBest.Score / score : null;

    /// <summary>The same result, with the <see cref="OverallBest"/> in the place of the single best solver.</summary>
    public ScenarioResult AgainstOverallBest() => this with
    {
        SingleBest = OverallBest,
        Seeds = [.. Seeds.Select(seed => seed.AgainstOverallBest())],
        Splits = [.. Splits.Select(split => split.AgainstOverallBest())],
    };

    /// <summary>How a figure of one of the <see cref="Results"/> varies over the seeds; null with one seed.</summary>
    /// <param name="result">The method and the cores.</param>
    /// <param name="figure">Gives the figure for a seed and the method's score with it.</param>
    public Spread? SpreadOf(MethodResult result, Func<ScenarioResult, double, double?> figure) =>
        SpreadOver(Seeds, result, figure);

    internal static Spread? SpreadOver(
        IEnumerable<ScenarioResult> parts, MethodResult result, Func<ScenarioResult, double, double?> figure)
    {
        double[] values = [.. parts.Select(part => figure(part, part.Counterpart(result).Score)).OfType<double>()];
        return values is [_, _, ..] ? new(values.Mean(), values.StandardDeviation(), values.Min(), values.Max()) : null;
    }

    /// <summary>The scenario with each instance once, though several splits may test it.</summary>
    internal Scenario WithoutRepeats() => Splits.Count == 0
        ? Scenario
        : Scenario.TakeInstances([.. Scenario.Instances.Index().DistinctBy(own => own.Item).Select(own => own.Index)]);

    /// <summary>The importance of each default feature on the instances that count, the largest first.</summary>
    internal (string Feature, double Share)[] Importance(int seed) =>
        VirtualBest.Solved == 0 ? [] : [.. StepChoice.Importance(WithoutRepeats(), seed)];

    internal MethodResult Counterpart(MethodResult other) =>
        Results.First(result => (result.Method, result.Cores) == (other.Method, other.Cores));

    /// <summary>
    /// The time that an online method has spent after each instance of its stream, where a failure takes the cutoff.
    /// Empty for another method, and for solution quality.
    /// </summary>
    public IReadOnlyList<double> LearningCurve(MethodResult result)
    {
        double spent = 0;
        return result.Stream is { } stream && Scenario.Objective == Objective.RunningTime
            ? [.. stream.Select(place => spent += result.Outcomes[place].Time ?? Scenario.Cutoff)]
            : [];
    }

    /// <summary>
    /// How far a score is from the single best (0) to the virtual best (1); null where those two are equal.
    /// </summary>
    public double? GapClosed(double score) => SingleBest.Score == VirtualBest.Score
        ? null
        : ((SingleBest.Score - score) / (SingleBest.Score - VirtualBest.Score)) + 0.0; // Adding 0 turns −0 into 0.
}
