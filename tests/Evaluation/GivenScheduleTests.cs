using Selector.Foundation;
using Selector.Planning.Testing;
using Selector.Scenarios;

namespace Selector.Evaluation.Tests;

/// <summary>Other selectors' schedules. The small scenario's features cost 0, 0.25, 0.5 and 0.75.</summary>
public sealed class GivenScheduleTests : IDisposable
{
    private static readonly Scenario Small =
        Recorded.Scenario([[10, 50], [60, 20], [30, 999], [999, 40]]) with { Folds = new(4, 1, (i, _) => 1 + (i / 2)) };

    private readonly Scratch _scratch = new();
    private readonly List<Problem> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void A_trace_that_is_fed_back_gives_the_same_scores(bool resumes, bool asRun)
    {
        Scenario scenario = Synthetic.Scenario(45, [1, 1, 2, 1]);
        var options = new EvaluationOptions
        {
            Methods = ["forest", "knn", "greedy"],
            Cores = [1, 3],
            Resumes = resumes,
            AsRun = asRun ? new() : null,
            Seeds = 2,
        };
        ScenarioResult own = CrossValidation.Run(scenario, options);
        using (FileStream file = File.Create(_scratch.PathOf("trace")))
        {
            ResultJson.WriteTrace([own], file);
        }

        ScenarioResult fed = CrossValidation.Run(
            scenario, options with { Methods = [], Schedules = [GivenSchedules.Read("x", _scratch.PathOf("trace"))] });

        Assert.Equal(own.Results.Select(r => ($"x:{r.Method}", r.Cores)), fed.Results.Select(r => (r.Method, r.Cores)));
        Assert.All(own.Results.Zip(fed.Results), pair => Assert.Equal(pair.First.Score, pair.Second.Score, 9));
    }

    [Theory]
    [InlineData("instance,solver|i0,s0|i1,s1|i2,s0|i3,s0", new[] { 10, 20.25, 30.5, 2000 })]
    [InlineData("instance,solver|i0,s1|i1,s1|i2,s1|i3,s1", new[] { 50.0, 20, 2000, 40 })]
    [InlineData(
        "instance,solver,seconds|i0,s1,30|i0,s0,|i1,s0,30|i1,s1,5|i1,s0,|i2,s0,|i3,s1,39",
        new[] { 40, 65.25, 30.5, 2000 })]
    [InlineData(
        """{"i0": ["s0"], "i1": [["s0", 30], "all", "s0"], "i2": ["all", ["s0", 30]], "i3": [["s0", 170], "s1"]}""",
        new[] { 10, 90.25, 30.5, 2000 })]
    public void A_table_or_OASCs_JSON_scores_as_worked_out_by_hand(string text, double[] scores) =>
        Assert.Equal(scores, Score(text)[0].Outcomes.Select(outcome => outcome.Score));

    [Theory]
    [InlineData(true, 3)]
    [InlineData(false, 1)]
    public void A_table_pays_for_the_steps_after_one_that_solves_only_if_runs_resume(bool resumes, double seconds)
    {
        Scenario presolved = Small with
        {
            Steps = [new("first", ["hint"], []), new("second", ["more"], ["first"])],
            Features = ["hint", "more"],
            FeatureValues = new(4, 2, (i, _) => i),
            DefaultSteps = ["first", "second"],
            StepCosts = new(4, 2, (_, step) => 1 + step),
            StepStatuses = new(4, 2, (_, _) => StepStatus.Presolved),
        };
        string table = _scratch.Write("given", "instance,solver\ni0,s0\ni1,s1\ni2,s0\ni3,s1");

        ScenarioResult result = CrossValidation.Run(
            presolved, new() { Methods = [], Schedules = [GivenSchedules.Read("mine", table)], Resumes = resumes });

        Assert.All(result.Results[0].Outcomes, outcome => Assert.Equal(seconds, outcome.Score));
    }

    [Fact]
    public void A_ranking_fills_as_many_cores_as_it_has_solvers() => Assert.Equal(
        [(1, 525), (2, 25)],
        Score("instance,solver" + string.Concat(Enumerable.Range(0, 4).Select(i => $"|i{i},s0|i{i},s1")))
            .Select(result => (result.Cores, result.Score)));

    [Theory]
    [InlineData("""{"solver": "s9", "cores": [0], "start": 9, "seconds": 1}""", "has no solver \"s9\"")]
    [InlineData("""{"solver": "s1", "cores": [0], "start": 4, "seconds": 1}""", "\"s0\" and \"s1\" share core 0 at 4")]
    [InlineData("""{"solver": "s0", "cores": [1], "start": 4, "seconds": 1}""", "\"s0\" runs twice at 4")]
    [InlineData("""{"solver": "s1", "cores": [2], "start": 9, "seconds": 1}""", "there is no core 2")]
    [InlineData("""{"solver": "s1", "cores": [0, 1], "start": 9, "seconds": 1}""", "needs 1 core, and gets 2")]
    [InlineData("""{"solver": "s1", "cores": [0], "start": 9, "seconds": -1}""", "negative time")]
    [InlineData("""{"solver": "s1", "cores": [1], "start": 0.1, "seconds": 1}""", "\"the features\" and \"s1\" share")]
    [InlineData("""{"solver": "s1", "cores": [0], "start": "9", "seconds": 1}""", "not a JSON number")]
    [InlineData("""{"solver": "s1", "cores": [0], "start": 9}""", "\"seconds\" is missing")]
    [InlineData("{solver}", "not JSON")]
    [InlineData("""{"solver": "s\udcff", "cores": [0], "start": 9, "seconds": 1}""", "half of a surrogate pair")]
    public void An_illegal_slice_is_refused_at_its_line(string slice, string cause) =>
        AssertRefused(Trace(i => i == 2 ? $"{First}, {slice}" : First), 3, cause);

    [Fact]
    public void Features_that_are_undercharged_or_foreseen_are_refused()
    {
        AssertRefused(Trace(_ => First).Replace("\"core\": 1", "\"core\": 1, \"seconds\": 0.3"), 3, "they cost 0.5");
        AssertRefused(Trace(i => i == 2 ? First.Replace("s0", "s1") : First), 3, "before any features are done");
    }

    [Theory]
    [InlineData("instance,solver|i0,s0|i1,s0|i2,s0", null, "no schedule on 1 core for \"i3\"")]
    [InlineData("instance,solver|i0,s0|i7,s0", 3L, "\"i7\" is no test instance")]
    [InlineData("instance,solver|i0,s0|i0,s0", 3L, "chosen twice")]
    [InlineData("{\"i0\": [\"s0\"],|\"i1\": [\"al\"]}", 2L, "has no solver \"al\"")]
    public void A_file_that_does_not_fit_the_scenario_is_refused(string text, long? line, string cause) =>
        AssertRefused(text, line, cause);

    [Fact]
    public void OASCs_JSON_that_is_written_scores_as_the_method_does_without_resuming()
    {
        Scenario all = Synthetic.Scenario(90, [1, 1, 1, 1]);
        Scenario training = all.TakeInstances([.. Enumerable.Range(0, 60)]);
        var options = new EvaluationOptions
        {
            Test = all.TakeInstances([.. Enumerable.Range(60, 30)]),
            Cores = [1],
            Resumes = false,
        };
        using (FileStream file = File.Create(_scratch.PathOf("oasc")))
        {
            OascJson.Write(OascJson.Plan(training, options), file);
        }

        IReadOnlyList<MethodResult> results = CrossValidation
            .Run(training, options with { Schedules = [GivenSchedules.Read("x", _scratch.PathOf("oasc"))] }).Results;

        Assert.Equal(results[0].Score, results[1].Score, 9);
    }

    private static string First => """{"solver": "s0", "cores": [0], "start": 0, "seconds": 5}""";

    private static string Trace(Func<int, string> slices) => string.Join('|', Enumerable.Range(0, 4).Select(i =>
        $$"""{"instance": "i{{i}}", "cores": 2, "features": {"core": 1}, "slices": [{{slices(i)}}]}"""));

    private void AssertRefused(string text, long? line, string cause)
    {
        Problem problem = Assert.Throws<InputException>(() => Score(text)).Problem;

        Assert.Contains(cause, problem.Cause);
        Assert.Equal((_scratch.PathOf("given"), line), (problem.File, problem.Line));
    }

    private IReadOnlyList<MethodResult> Score(string text)
    {
        var given = GivenSchedules.Read("mine", _scratch.Write("given", text.Replace('|', '\n')));
        return CrossValidation.Run(Small, new() { Methods = [], Schedules = [given], Warn = _warnings.Add }).Results;
    }
}
