using Selector.Evaluation.Reporting;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Evaluation.Tests;

public class ReplayTests
{
    private const double Cutoff = 100;

    [Fact]
    public void Learners_find_the_one_good_solver_and_equal_does_not()
    {
        ScenarioResult result = Replayed(Times(400, 8, (_, solver) => solver == 5 ? 1 : 50), cores: 2);

        double[] lateMeans =
            [.. result.Results.Select(result.LearningCurve).Select(curve => (curve[399] - curve[199]) / 200)];

        // Once learnt, exp3 misses the good solver in both draws with chance 0.175 * 0.15 / 0.975, and equal with 3/4.
        Assert.Equal(1 + (49 * 0.175 * 0.15 / 0.975), lateMeans[0], 2.0);
        Assert.Equal(1, lateMeans[1], 0.5);
        Assert.Equal(1 + (49 * 0.75), lateMeans[2], 5.0);
    }

    [Fact]
    public void The_curve_adds_up_the_fastest_running_solver_of_each_instance_in_the_streams_order()
    {
        double Time(int instance, int solver) =>
            solver == instance % 5 ? 1 + instance : 60 + (((instance * 7) + (solver * 31)) % 90);

        ScenarioResult result = Replayed(Times(30, 5, Time), cores: 2);

        foreach (MethodResult method in result.Results)
        {
            Assert.Equal(Enumerable.Range(0, 30), method.Stream!.Order());
            Assert.All(
                method.Outcomes,
                outcome => Assert.Equal([0, 1], outcome.Schedule.Slices.SelectMany(slice => slice.Cores)));
            double spent = 0;
            IEnumerable<double> expected = method.Stream!.Select(instance => spent += Math.Min(
                Cutoff, method.Outcomes[instance].Schedule.Slices.Min(slice => Time(instance, slice.Solver[1] - '0'))));
            Assert.Equal([.. expected], result.LearningCurve(method));
        }
    }

    [Fact]
    public void No_schedule_depends_on_its_own_instance_or_on_later_ones()
    {
        MethodResult before =
            Replayed(Times(40, 6, (instance, solver) => 1 + ((instance + solver) % 6)), cores: 2).Results[0];
        int[] late = [.. before.Stream!.Skip(20)];

        MethodResult after =
            Replayed(Times(40, 6, (i, solver) => late.Contains(i) ? 9 - solver : 1 + ((i + solver) % 6)), 2).Results[0];

        string[] Solvers(MethodResult result) =>
            [.. result.Stream!.Select(i => string.Concat(result.Outcomes[i].Schedule.Slices.Select(s => s.Solver)))];
        Assert.Equal(Solvers(before)[..21], Solvers(after)[..21]);
        Assert.NotEqual(Solvers(before), Solvers(after));
    }

    [Fact]
    public void With_a_core_for_each_solver_every_method_is_the_virtual_best()
    {
        ScenarioResult result =
            Replayed(Times(50, 3, (instance, solver) => solver == instance / 45 ? 1 : 80), cores: 3);

        Assert.All(result.Results, method => Assert.Equal(1, method.Score));
    }

    [Fact]
    public void The_report_draws_the_curves_and_gives_their_totals()
    {
        string page = Report.Of([Replayed(Times(50, 2, (_, solver) => 3 + solver), cores: 2)]).ToHtml();

        Assert.Contains("Learning curve, 2 cores", page);
        Assert.Matches("takes 150.* s with exp3, 150.* s with lri and 150.* s with equal", page);
    }

    [Fact]
    public void Solvers_that_all_need_more_cores_are_refused()
    {
        Scenario scenario = Times(20, 1, (_, _) => 1) with { Solvers = [new Solver("wide", Threads: 4)] };

        Assert.Contains("more than 2 cores", Assert.Throws<InputException>(() => Replayed(scenario, cores: 2)).Message);
    }

    private static ScenarioResult Replayed(Scenario scenario, int cores) =>
        CrossValidation.Run(scenario, new EvaluationOptions { Methods = ["exp3", "lri", "equal"], Cores = [cores] });

    private static Scenario Times(int instances, int solvers, Func<int, int, double> time) => new()
    {
        Name = "stream",
        Cutoff = Cutoff,
        Instances = [.. Enumerable.Range(0, instances).Select(instance => $"i{instance:D3}")],
        Solvers = [.. Enumerable.Range(0, solvers).Select(solver => new Solver($"s{solver}"))],
        Runs = new Table<Run>(instances, solvers, (instance, solver) => new Run(time(instance, solver), RunStatus.Ok)),
        Features = [],
        FeatureValues = new Table<double>(instances, 0, []),
        Steps = [],
        DefaultSteps = [],
        StepCosts = new Table<double>(instances, 0, []),
        StepStatuses = new Table<StepStatus>(instances, 0, []),
    };
}
