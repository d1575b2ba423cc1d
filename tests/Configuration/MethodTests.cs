using Selector.Configuration.Search;
using static Selector.Configuration.Tests.SyntheticTarget;

namespace Selector.Configuration.Tests;

public class MethodTests
{
    private static readonly Tunable Modes = Solver("mode {plain,general,even,odd} [plain]");

    [Theory]
    [InlineData(1, 1, "even general")]
    [InlineData(1, 3, "even general")]
    [InlineData(2, 1, "even odd")]
    [InlineData(2, 3, "even odd")]
    public void ParHydra_keeps_the_best_single_setting_where_Global_takes_two_specialists(
        int perRound, int searches, string expected)
    {
        var target = new SyntheticTarget([Modes], key => Takes((key.Setting.Values["mode"], key.Instance % 2) switch
        {
            ("even", 0) => 1,
            ("odd", 1) => 2,
            ("general", _) => 4,
            _ => 20,
        }));

        Assert.Equal(expected, ModesOf(target.Configure(runs: 5000, cores: 2, perRound, searches)));
    }

    [Fact]
    public void A_last_round_that_is_short_fills_the_remaining_cores()
    {
        var target = new SyntheticTarget(
            [Solver("mode {0,1,2,3} [3]")], key => Takes(key.Setting.Point[0] == key.Instance % 3 ? 1 : 9));

        Assert.Equal("0 1 2", ModesOf(target.Configure(runs: 5000, cores: 3, perRound: 2)));
    }

    [Fact]
    public void Several_solvers_are_one_space_under_a_top_level_choice()
    {
        Tunable[] solvers = [Solver("", "slow"), Modes, Solver("", "for-odd")];
        var target = new SyntheticTarget(solvers, key => Takes((key.Setting.Solver.Name, key.Instance % 2) switch
        {
            ("solver", 0) when key.Setting.Values["mode"] == "even" => 1,
            ("for-odd", 1) => 2,
            _ => 20,
        }));

        Setting[] found = target.Configure(runs: 5000, cores: 2).Choices;

        Assert.Equal([new Setting(Modes, [2], 1), solvers[2].Defaults], found);
    }

    [Theory]
    [InlineData(1, "sequential", 1)]
    [InlineData(2, "parallel", 2)]
    public void A_parallel_solver_chosen_twice_is_one_run_with_two_threads_which_only_rounds_of_two_find(
        int perRound, string solver, int threads)
    {
        Tunable[] solvers = [Solver("", "sequential", takesSeed: true), Solver("", "parallel", isParallel: true)];
        var target = new SyntheticTarget(
            solvers, key => Takes(key.Setting.Solver.IsParallel ? 12.0 / key.Setting.Threads : 10));

        Member[] members = target.Configure(runs: 5000, cores: 2, perRound).Members;

        Assert.Equal(2 / threads, members.Length);
        Assert.All(members, m => Assert.Equal((solver, threads), (m.Setting.Solver.Name, m.Setting.Threads)));
    }

    [Fact]
    public void A_solver_without_a_seed_does_not_get_the_same_setting_twice()
    {
        var target = new SyntheticTarget([Solver("mode {a,b} [a]")], key => Takes(1 + key.Setting.Point[0]));

        Assert.Equal("a b", ModesOf(target.Configure(runs: 5000, cores: 2)));
    }

    [Theory]
    [InlineData("crashes", 0)]
    [InlineData("crashes", Instances - 1)]
    [InlineData("lies", 0)]
    [InlineData("lies", Instances - 1)]
    public void A_fast_setting_that_fails_on_one_instance_is_never_chosen(string fault, int instance)
    {
        Tunable solver = Solver("mode {plain,good,faulty} [plain]");
        var target = new SyntheticTarget([solver], key => (key.Setting.Values["mode"], key.Instance == instance) switch
        {
            ("faulty", true) when fault == "crashes" => new Observation(Outcome.Crashed, 0.1),
            ("faulty", _) => new Observation(Outcome.Unsatisfiable, 0.1),
            (string mode, true) => new Observation(Outcome.Satisfiable, mode == "good" ? 1 : 5),
            (string mode, false) => new Observation(Outcome.Unsatisfiable, mode == "good" ? 1 : 5),
        });

        Assert.Equal("good", ModesOf(target.Configure(runs: 5000)));
        Assert.Equal([new RunKey(new Setting(solver, [2], 1), instance, 0)], target.Experiment.History.Faults);
    }

    [Fact]
    public void Defaults_that_crash_give_way_even_to_a_slower_setting()
    {
        var target = new SyntheticTarget(
            [Solver("mode {plain,slow} [plain]")],
            key => key.Setting.Point[0] == 1 ? Takes(50) : key.Instance == 2 ? new(Outcome.Crashed, 1) : Takes(1));

        Assert.Equal("slow slow", ModesOf(target.Configure(runs: 5000, cores: 2)));
    }

    [Fact]
    public void An_instance_on_which_every_setting_crashes_counts_against_none()
    {
        var target = new SyntheticTarget(
            [Modes], key => key.Instance == 5 ? new Observation(Outcome.Crashed, 1) : Takes(9 - key.Setting.Point[0]));

        Assert.Equal("odd", ModesOf(target.Configure(runs: 5000)));
        Assert.Equal([5], target.Experiment.History.BadInstances);
        Assert.Empty(target.Experiment.History.Faults);
    }

    private static string ModesOf(Candidate candidate) =>
        string.Join(' ', candidate.Choices.Select(s => s.Values["mode"]).Order());
}
