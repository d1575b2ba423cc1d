using System.Globalization;
using MathNet.Numerics.Distributions;
using Selector.Configuration.Search;
using static Selector.Configuration.Tests.SyntheticTarget;

namespace Selector.Configuration.Tests;

/// <summary>Each target gives how many times slower than the optimum a setting is.</summary>
public class SearchQualityTests(ITestOutputHelper output)
{
    private const int Runs = 500;

    private static readonly int[] Seeds = [.. Enumerable.Range(1, Effort.Of(10))];

    private static readonly Dictionary<string, (string Pcs, Func<Setting, double> Slowdown)> Targets = new()
    {
        ["bowl"] = (
            string.Concat(Enumerable.Range(0, 8).Select(i => $"x{i} [0,1] [0.9]\n")),
            setting => Math.Exp(setting.Point.Take(5).Select((x, i) => 4 * Math.Pow(x - 0.1 - (0.1 * i), 2)).Sum())),
        ["switches"] = (
            string.Concat(Enumerable.Range(0, 12).Select(i => $"s{i} {{a,b,c}} [a]\n")),
            setting => Math.Exp(setting.Point.Take(8).Select((value, i) => value == 1 + (i % 2) ? 0 : 0.4).Sum())),
        ["conditional"] = (
            """
            restarts {none,luby,geometric} [none]
            unit [1,10000] [5000]il
            decay [0.5,1] [0.6]
            phase {true,false,saved,random} [true]
            deletion {on,off} [off]
            keep [0,1] [0.9]
            unused [0,1] [0.5]
            unit | restarts == luby
            keep | deletion == on
            {restarts=none, phase=random}
            """,
            setting => Math.Exp(
                (setting.Values.ContainsKey("unit") ? 0.5 * Math.Abs(Math.Log10(Number(setting, "unit") / 100)) : 1.2)
                + (setting.Values.ContainsKey("keep") ? Math.Abs(Number(setting, "keep") - 0.3) : 0.8)
                + (3 * Math.Abs(Number(setting, "decay") - 0.92))
                + (setting.Values["phase"] == "saved" ? 0 : 0.6))),
    };

    [Theory]
    [InlineData("bowl")]
    [InlineData("switches")]
    [InlineData("conditional")]
    public void The_configurator_beats_random_search_with_as_many_runs(string name)
    {
        (string pcs, Func<Setting, double> slowdown) = Targets[name];
        Tunable solver = Solver(pcs, takesSeed: true);
        Observation Run(RunKey key) => Takes(slowdown(key.Setting) * (1 + (key.Instance % 5)) * Noise(key));

        double[] found =
            [.. Seeds.Select(seed => slowdown(new SyntheticTarget([solver], Run, seed).Configure(Runs).Choices[0]))];

        // Random search gets the number of runs a setting that suits it best on this target.
        double[] byChance = new[] { 1, 2, 5, 10 }
            .Select(each => Seeds.Select(seed => slowdown(RandomSearch(solver, Run, each, seed))).ToArray())
            .MinBy(results => results.Average())!;
        int wins = found.Zip(byChance).Count(pair => pair.First < pair.Second);
        output.WriteLine($"{name}: defaults {slowdown(solver.Defaults):F2}, random search {byChance.Average():F2}, "
            + $"configurator {found.Average():F2}, wins {wins}");
        Assert.InRange(wins, Effort.Of(8), Seeds.Length);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Global_finds_both_settings_where_each_half_of_the_instances_wants_its_own(bool hasFeatures)
    {
        Tunable solver = Solver(
            "mode {plain,odd,even,other} [plain]\nx [0,1] [0.5]\nunused [0,1] [0.5]", takesSeed: true);
        static double Slowdown(Setting setting, int instance) =>
            (setting.Values["mode"] == (instance % 2 == 0 ? "even" : "odd") ? 1 : 4)
            * Math.Exp(6 * Math.Pow(Number(setting, "x") - (instance % 2 == 0 ? 0.15 : 0.85), 2));

        Assert.All(Seeds, seed =>
        {
            var target = new SyntheticTarget(
                [solver], key => Takes(Slowdown(key.Setting, key.Instance) * Noise(key)), seed, width: 1, hasFeatures);

            Setting[] found = target.Configure(Runs, cores: 2, perRound: 2).Choices;

            double[] halves = [found.Min(setting => Slowdown(setting, 0)), found.Min(setting => Slowdown(setting, 1))];
            output.WriteLine($"seed {seed}: {halves[0]:F2} and {halves[1]:F2}");
            Assert.All(halves, slowdown => Assert.InRange(slowdown, 1, 1.5));
        });
    }

    private static Setting RandomSearch(Tunable solver, Func<RunKey, Observation> run, int runsEach, int seed)
    {
        var random = new Random(seed);
        return Enumerable.Range(0, Runs / runsEach)
            .Select(_ => solver.Sample(random))
            .MinBy(setting => Enumerable.Range(0, runsEach).Sum(i => run(new RunKey(setting, i, seed)).Seconds))!;
    }

    /// <summary>A log-normal factor that is the same whenever the same run is made.</summary>
    private static double Noise(RunKey key)
    {
        long digest = key.Setting.Point.Aggregate(
            (key.Instance * 1_000_003L) + key.Seed,
            (sum, value) => (sum * 31) + (double.IsNaN(value) ? -1 : (long)(value * 1e4)));
        var mixed = new Random((int)((ulong)digest * 0x9E3779B97F4A7C15 >> 33));
        return LogNormal.Sample(mixed, 0, 0.2);
    }

    private static double Number(Setting setting, string name) =>
        double.Parse(setting.Values[name], CultureInfo.InvariantCulture);
}
