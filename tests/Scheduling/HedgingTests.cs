using Selector.Scenarios;
using Selector.Scheduling.Hedging;

namespace Selector.Scheduling.Tests;

public class HedgingTests
{
    private const float Failed = 1000;

    [Fact]
    public void The_risk_equals_the_plain_formula()
    {
        var random = new Random(1);
        var costs = new Table<float>(21, 4, (_, _) => 5 + (90 * random.NextSingle()));
        double[] seconds = [0, 12, 50, 100];
        using var timeoutRisk = new TimeoutRisk(
            new UncertainRuns(costs, 100, 100),
            [.. Enumerable.Range(0, 21).Select(row => new SampleCase(row, 1f / 21))],
            [3, 0, 50, 7]);

        timeoutRisk.Set(0, 0);
        timeoutRisk.Set(1, 12);

        double expected = Enumerable.Range(0, 21)
            .Average(row =>
                seconds.Select((t, solver) => 1 - Chance(t, costs[row, solver])).Aggregate((a, b) => a * b));
        Assert.Equal(expected, timeoutRisk.RiskWith(3, 100), tolerance: 1e-4);

        static double Chance(double given, double recorded) =>
            0.99 / (1 + Math.Exp(4 * (Math.Log(recorded) - Math.Log(given))));
    }

    [Fact]
    public void A_solver_that_is_quick_on_a_few_instances_gets_a_short_slice_first()
    {
        Schedule schedule = Plan(new Table<float>(10, 2, (row, solver) => (row < 8, solver) switch
        {
            (true, 0) => 30,
            (false, 1) => 0.2f,
            _ => Failed,
        }), cores: 1);

        Assert.Equal("s1", schedule.Slices[0].Solver);
        Assert.InRange(schedule.TimeOfSuccess(solver => solver == "s1" ? 0.2 : 1e9)!.Value, 0.2, 1);
        Assert.InRange(schedule.Slices.Where(slice => slice.Solver == "s0").Sum(slice => slice.Seconds), 80, 100);
    }

    [Fact]
    public void A_solver_gets_its_floor_though_the_sample_has_no_use_for_it()
    {
        var costs = new Table<float>(10, 2, (_, solver) => solver == 0 ? 50 : Failed);
        Window window = Window.Of([new("s0"), new("s1")], new Budget(1, 100));

        Agenda agenda = HedgedAgenda.Plan(
            new UncertainRuns(costs, 100, 100), Windows.Evenly(costs, 100), window, new(0) { Floors = [0.1, 0.3] });

        Assert.Equal([70, 30], agenda.Turns.GroupBy(t => t.Solver, (_, own) => Math.Round(own.Sum(t => t.Seconds))));
    }

    [Fact]
    public void The_second_core_goes_to_a_complementary_solver_and_not_to_the_best_ones_twin()
    {
        Schedule schedule = Plan(
            new Table<float>(10, 3, (row, solver) => (row < 7) == (solver < 2) ? 90 + solver : Failed),
            cores: 2);
        Assert.Equal("s0@0:0-100 s2@1:0-100", Windows.Describe(schedule));
    }

    [Theory]
    [InlineData(2e3)]
    [InlineData(1e5)]
    [InlineData(1e7)]
    public void Far_beyond_the_cutoff_the_time_stays_with_the_solver_that_finishes_the_neighbours(double timeout)
    {
        var costs = new Table<float>(10, 2, (_, solver) => solver == 0 ? 5 : Failed);
        Window window = Windows.Of(1, timeout, 1, 1);

        Agenda agenda = HedgedAgenda.Plan(
            new UncertainRuns(costs, 100, timeout), Windows.Evenly(costs, 100), window, new HedgeOptions(Novelty: 0));

        Assert.Equal("s0", Assert.Single(Layout.Arrange(agenda, window).Slices).Solver);
    }

    [Fact]
    public void Condensed_evidence_keeps_the_heavy_instances_and_the_total_weight()
    {
        float[] weights = [.. Enumerable.Range(0, 1000).Select(i => i % 100 == 0 ? 0.09f : 0.1f / 990)];
        var sample = new WeightedSample(
            new Table<float>(1000, 1, new float[1000]),
            10,
            [.. Enumerable.Range(0, 1000)],
            weights);

        WeightedSample condensed = sample.Condensed(50);

        Assert.InRange(condensed.Count, 49, 51);
        Assert.Equal(
            Enumerable.Range(0, 10).Select(i => 100 * i),
            condensed.Instances.Where((_, i) => condensed.Weights[i] == 0.09f));
        Assert.Equal(1, condensed.Weights.Sum(), tolerance: 0.005);
    }

    private static Schedule Plan(Table<float> costs, int cores)
    {
        Window window = Windows.Of(cores, 100, [.. Enumerable.Repeat(1, costs.Columns)]);
        return Layout.Arrange(
            HedgedAgenda.Plan(
                new UncertainRuns(costs, 100, 100), Windows.Evenly(costs, 100), window, new HedgeOptions(0)),
            window);
    }
}
