using OxyPlot;
using Selector.Evaluation.Reporting.Plots;
using Selector.Evaluation.Statistics;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Selection;

namespace Selector.Evaluation.Reporting;

/// <summary>One scenario's results and their statistics: what every topic of a chapter draws on.</summary>
internal sealed class Study
{
    private readonly string[] _methods;

    public Study(ScenarioResult result, string[] methods, int seed, CancellationToken cancellation)
    {
        (Result, _methods, Seed) = (result, methods, seed);
        Comparison = Comparison.Of(result, seed, isOverall: false, cancellation);
        Leaders = [.. Comparison.Standings.Where(standing => standing.IsBest)];
        Overall = result.NeedsOverallBest ? Comparison.Of(result, seed, isOverall: true, cancellation) : null;
        Importance = result.Importance(seed);
        Subject = result.Results.Select(own => own.Method).MinBy(name => IsGiven(name) ? 0 : IsBaseline(name) ? 2 : 1)!;
        IEnumerable<MethodResult> studied = result.Results.Where(own => own.Method == Subject).OrderBy(r => r.Cores);
        Diagnoses = [.. Ends(studied).Select(own => new Diagnosis(this, own))];
    }

    public ScenarioResult Result { get; }

    public Scenario Scenario => Result.Scenario;

    /// <summary>The scenario's name, numbered if an earlier one has it too.</summary>
    public required string Title { get; init; }

    public Comparison Comparison { get; }

    /// <summary>The same against the best solver on all instances; null where the report does without.</summary>
    public Comparison? Overall { get; }

    public string OverallBestName => Scenario.Solvers[Result.OverallBest.Solvers[0]].Name;

    /// <inheritdoc cref="ScenarioResult.Importance"/>
    public (string Feature, double Share)[] Importance { get; }

    /// <summary>
    /// The method under study: the first with given schedules, or else the first that is no baseline.
    /// </summary>
    public string Subject { get; }

    /// <summary>Where the method under study wins and loses, on its fewest and its most cores.</summary>
    public IReadOnlyList<Diagnosis> Diagnoses { get; }

    public int Seed { get; }

    /// <summary>The best method for each number of cores, the fewest cores first.</summary>
    public IReadOnlyList<MethodStanding> Leaders { get; }

    /// <summary>The best of all; of equal ones, that with the fewest cores.</summary>
    public MethodStanding Best => Leaders.MinBy(leader => Cost(leader.Result.Score))!;

    /// <summary>The fewest and the most cores, which get plots of their own.</summary>
    public IEnumerable<int> FeaturedCores => Ends(Leaders).Select(leader => leader.Result.Cores);

    public bool IsTimed => Scenario.Objective == Objective.RunningTime;

    /// <summary>The column of scores in a table.</summary>
    public ReportColumn ScoreColumn => IsTimed
        ? new(ScoreName.ToLowerInvariant(), $"{ScoreName} ({Scenario.TimeUnit})")
        : new("quality", Scenario.Measure);

    public string ScoreName => ScoreNameOf(Result);

    public static string ScoreNameOf(ScenarioResult result) => result.Scenario.Objective == Objective.RunningTime
        ? $"PAR{Display.Short(result.Scenario.Penalty)}"
        : result.MeasureInWords;

    /// <summary>The first and the last.</summary>
    public static IEnumerable<T> Ends<T>(IEnumerable<T> items) => items.Take(1).Concat(items.Skip(1).TakeLast(1));

    /// <summary>A column or cell in an array, which is empty unless the report shows the overall best solver.</summary>
    public T[] IfOverall<T>(Func<Comparison, T> part) => Overall is null ? [] : [part(Overall)];

    /// <summary>A score with its sign turned where need be, so that less is better.</summary>
    public double Cost(double score) => PerformanceMatrix.SignOf(Scenario.Objective) * score;

    /// <summary>Whether a score is that of a solved instance. Under PAR1 a failure scores exactly the cutoff.</summary>
    public bool IsSuccess(double score) => score <= Scenario.Cutoff && score < Scenario.Penalty * Scenario.Cutoff;

    public string Time(double time) => $"{Display.Time(time)} {Scenario.TimeUnit}";

    /// <summary>A method has one colour throughout the report.</summary>
    public OxyColor ColourOf(string method) => Palette.Series(Array.IndexOf(_methods, method));

    public MarkerType MarkerOf(string method) => Palette.Marker(Array.IndexOf(_methods, method));

    private static bool IsBaseline(string method) => method == CrossValidation.Turns
        || Method.All.Any(known => !known.UsesFeatures && known.Name == method.Split(':')[0]);

    private bool IsGiven(string method) =>
        Result.Options?.Schedules.Any(given => given.Name == method || given.Name == method.Split(':')[0]) == true;
}
