using Selector.Scenarios;
using Selector.Selection;

namespace Selector.Evaluation.Reporting;

/// <summary>A solver alone on one family, and the mean time that the method planned for it there.</summary>
internal sealed record SolverOnFamily(string Name, double Score, int Solved, double? Seconds);

/// <summary>The method beside its rival on one family.</summary>
/// <param name="Name">The family's name.</param>
/// <param name="Instances">Its places in the scenario.</param>
/// <param name="Score">The method's mean score on it.</param>
/// <param name="RivalScore">The rival's.</param>
/// <param name="Loss">
/// What it adds to the method's mean cost on all instances, less what it adds to the rival's.
/// </param>
/// <param name="Novelty">Its instances' mean novelty; null where the method has no features.</param>
/// <param name="Solvers">The best first.</param>
internal sealed record FamilyStanding(
    string Name,
    int[] Instances,
    double Score,
    double RivalScore,
    double Loss,
    double? Novelty,
    SolverOnFamily[] Solvers)
{
    /// <summary>
    /// The solver that got the most time, or a better one that got nearly as much. Null where presolving left nothing
    /// to plan.
    /// </summary>
    public SolverOnFamily? Preferred => Array.Find(Solvers, own => own.Seconds > 0.95 * Solvers.Max(s => s.Seconds));
}

/// <summary>
/// A method on one number of cores beside its strongest rival, family by family. That is another method with as many
/// cores, or the best solver on all instances.
/// </summary>
internal sealed class Diagnosis
{
    // A time is clearly worse than another if it is over twice as long, with this share of the cutoff added to both.
    private const double Slack = 0.01;

    private readonly Study _study;
    private readonly Table<double> _costs;

    public Diagnosis(Study study, MethodResult result)
    {
        (_study, Result, _costs) = (study, result, PerformanceMatrix.CostsOf(study.Scenario));
        (Rival, RivalScores) = study.Result.Results
            .Where(other => other.Cores == result.Cores && other.Method != result.Method)
            .Select(other => (other.Method, (IReadOnlyList<double>)[.. other.Outcomes.Select(own => own.Score)]))
            .Prepend(($"{study.OverallBestName} alone", study.Result.OverallBest.Scores))
            .MinBy(rival => study.Cost(rival.Item2.Average()));
        Families =
        [
            .. (study.Result.Folds?.FamilyNames ?? []).Index()
                .GroupBy(own => own.Item, own => own.Index, (name, members) => StandingOn(name, [.. members]))
                .OrderByDescending(family => family.Loss),
        ];
    }

    public MethodResult Result { get; }

    public string Rival { get; }

    public IReadOnlyList<double> RivalScores { get; }

    public bool IsBehind => _study.Cost(Result.Score) > _study.Cost(RivalScores.Average());

    /// <summary>The greatest loss first.</summary>
    public IReadOnlyList<FamilyStanding> Families { get; }

    /// <summary>Null where the method loses on none.</summary>
    public FamilyStanding? Worst => Families is [{ Loss: > 0 } first, ..] ? first : null;

    /// <summary>
    /// 1 where the method is clearly worse than its rival, −1 where it is clearly better, and else 0.
    /// </summary>
    public int CompareOn(int instance)
    {
        (double own, double rival) = (Result.Outcomes[instance].Score, RivalScores[instance]);
        double slack = Slack * _study.Scenario.Cutoff;
        return !_study.IsTimed ? Math.Sign(_study.Cost(own - rival))
            : own + slack > 2 * (rival + slack) || (!_study.IsSuccess(own) && _study.IsSuccess(rival)) ? 1
            : rival + slack > 2 * (own + slack) || (!_study.IsSuccess(rival) && _study.IsSuccess(own)) ? -1
            : 0;
    }

    private FamilyStanding StandingOn(string name, int[] instances)
    {
        Scenario scenario = _study.Scenario;
        Outcome[] outcomes = Array.ConvertAll(instances, instance => Result.Outcomes[instance]);
        double[][] planned =
            [.. outcomes.Where(own => own.IsPlanned).Select(own => own.Schedule.SecondsOf(scenario.Solvers))];
        (double score, double rival) = (outcomes.Average(own => own.Score), instances.Average(i => RivalScores[i]));
        IEnumerable<SolverOnFamily> solvers = scenario.Solvers.Select((solver, place) => new SolverOnFamily(
            solver.Name,
            _study.Cost(instances.Average(instance => _costs[instance, place])),
            instances.Count(instance => scenario.IsSolved(instance, place)),
            planned.Average(seconds => (double?)seconds[place])));
        return new FamilyStanding(
            name,
            instances,
            score,
            rival,
            _study.Cost(score - rival) * instances.Length / Result.Outcomes.Count,
            outcomes.Average(own => own.Novelty),
            [.. solvers.OrderBy(solver => _study.Cost(solver.Score))]);
    }
}
