using System.Globalization;
using Selector.Foundation;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Planning.Tests;

/// <summary>What the plans of every method have to be.</summary>
public class MethodContractTests
{
    public static TheoryData<string> Methods => [.. Method.All.Select(method => method.Name)];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Slices_never_overlap_keep_to_the_timeout_and_leave_no_usable_core_idle(string method)
    {
        var random = new Random(1);
        foreach (int[] threads in new int[][] { [1, 1, 1, 1, 1, 1], [1, 2, 1, 3, 1] })
        {
            Scenario scenario = Synthetic.Scenario(50, threads);
            Model model = Train(scenario, method);
            for (int trial = 0; trial < 12; trial++)
            {
                var budget = new Budget(random.Next(1, 10), Math.Pow(10, 4 * random.NextDouble()));
                var options = new PlanOptions
                {
                    Pinned = trial % 3 == 0 ? ["s2"] : [],
                    Unavailable = trial % 4 == 0 ? ["s4"] : [],
                };
                Planner planner = model.PlannerFor(budget, options);
                double seconds = trial % 5 == 0 ? 0 : 0.1 * budget.Timeout * random.NextDouble();

                Schedule schedule = planner.Forecast(model.FeaturesFor(scenario, random.Next(50)), seconds);

                FeatureSlot? features = planner.Presolving.Features is FeatureSlot slot
                    ? slot with { Seconds = seconds }
                    : null;
                AssertSound(
                    schedule,
                    features,
                    budget,
                    [.. scenario.Solvers.Where(s => !options.Unavailable.Contains(s.Name))]);
                Assert.All(options.Pinned, name =>
                    Assert.Equal(
                        budget.Timeout,
                        Assert.Single(schedule.Slices, slice => slice.Solver == name).Seconds,
                        tolerance: 1e-9));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_cores_of_a_solver_that_drops_out_go_to_the_others(string method)
    {
        Scenario scenario = Synthetic.Scenario(40, [1, 1, 1, 1]);
        Model model = Train(scenario, method);
        Planner planner = model.PlannerFor(new Budget(2, 100), new PlanOptions { Pinned = ["s0"] });
        double[] features = model.FeaturesFor(scenario, 0);

        Schedule rest = planner.Plan(
            features,
            new Situation(planner.Forecast(features, 1).Until(20), 20, ["s0", "s1"]));

        Assert.Equal(["s2", "s3"], rest.Slices.Select(slice => slice.Solver).Distinct().Order());
        Assert.Equal(2 * 80, rest.Slices.Sum(slice => slice.Seconds), tolerance: 1e-6);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_saved_model_plans_as_the_trained_one_and_is_the_same_in_any_culture(string method)
    {
        using var scratch = new Scratch();
        Scenario scenario = Synthetic.Scenario(40, [1, 1, 2, 1]);
        Model trained = Train(scenario, method);
        trained.Save(scratch.PathOf("a"));
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        Train(scenario, method).Save(scratch.PathOf("b"));

        Model loaded = Model.Load(scratch.PathOf("a"));

        Assert.Equal(File.ReadAllBytes(scratch.PathOf("a")), File.ReadAllBytes(scratch.PathOf("b")));
        Assert.All([0, 1, 5, 12], instance => Assert.Equal(Plan(trained, instance), Plan(loaded, instance)));

        string Plan(Model model, int instance) =>
            model.PlannerFor(new Budget(2, 60)).Forecast(model.FeaturesFor(scenario, instance), 1).Describe();
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void One_solver_three_instances_or_no_features_give_a_sound_plan(string method)
    {
        Scenario blind = Synthetic.Scenario(20, [1, 1, 1]) with
        {
            FeatureValues = new Table<double>(20, 3, (_, _) => double.NaN),
        };
        foreach (Scenario scenario in new[] { Synthetic.Scenario(20, [1]), Synthetic.Scenario(3, [1, 1, 1]), blind })
        {
            Model model = Train(scenario, method);
            Planner planner = model.PlannerFor(new Budget(2, 100));

            Schedule schedule = planner.Forecast(model.FeaturesFor(scenario, 0), 0);

            AssertSound(schedule, null, planner.Budget, scenario.Solvers);
            Assert.InRange(planner.Preview("new", model.FeaturesFor(scenario, 0)).Chance!.Value, 0.5, 1);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Solution_quality_gets_one_whole_slice_a_core(string method)
    {
        Scenario scenario = Synthetic.Scenario(40, [1, 1, 1, 1]) with { Objective = Objective.MaximiseQuality };
        Model model = Train(scenario, method);

        Schedule schedule = model.PlannerFor(new Budget(2, 100)).Forecast(model.FeaturesFor(scenario, 0), 5);

        Assert.Equal([(0.0, 100.0), (0.0, 100.0)], schedule.Slices.Select(slice => (slice.Start, slice.Seconds)));
    }

    [Theory]
    [InlineData("s9", 2, "no solver \"s9\" to pin")]
    [InlineData("s1", 1, "need 2 cores")]
    public void A_pin_that_cannot_be_kept_is_refused(string solver, int cores, string cause)
    {
        Model model = Train(Synthetic.Scenario(10, [1, 2]), "single-best");
        var refusal = Assert.Throws<InputException>(() =>
            model.PlannerFor(new Budget(cores, 1), new PlanOptions { Pinned = [solver] }));
        Assert.Contains(cause, refusal.Message);
    }

    private static Model Train(Scenario scenario, string method) =>
        Model.Train(scenario, new TrainingOptions { Method = method });

    private static void AssertSound(
        Schedule schedule,
        FeatureSlot? features,
        Budget budget,
        IReadOnlyList<Solver> solvers)
    {
        Assert.All(schedule.Slices, slice =>
        {
            Assert.True(slice.Start >= 0 && slice.Seconds > 0 && slice.End <= budget.Timeout, schedule.Describe());
            Assert.Equal(Assert.Single(solvers, solver => solver.Name == slice.Solver).Threads, slice.Cores.Count);
        });
        List<Slice> work = [.. schedule.Slices];
        work.AddRange(
            features is null ? [] : [new Slice("features", [features.Core], features.Start, features.Seconds)]);
        double[] moments =
        [
            .. work.SelectMany(slice => new[] { slice.Start, slice.End }).Append(0).Append(budget.Timeout).Order(),
        ];
        foreach (
            (double from, double to) in moments.Zip(moments.Skip(1)).Where(pair => pair.Second - pair.First > 1e-9))
        {
            List<Slice> running = work.FindAll(slice => slice.Start < (from + to) / 2 && (from + to) / 2 < slice.End);
            int[] busy = [.. running.SelectMany(slice => slice.Cores)];
            Assert.Distinct(busy);
            Assert.All(busy, core => Assert.InRange(core, 0, budget.Cores - 1));
            Assert.Distinct(running.Select(slice => slice.Solver));
            Assert.DoesNotContain(solvers, s =>
                s.Threads <= budget.Cores - busy.Length && running.All(r => r.Solver != s.Name));
        }
    }
}
