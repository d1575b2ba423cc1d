using Selector.Cnf;
using Selector.Foundation;
using Selector.Solvers.Options;

namespace Selector.Solvers.Tests;

public class OptionTests
{
    [Theory]
    [InlineData("restrat", "luby", "Did you mean \"restart\"?")]
    [InlineData("restart", "lubby", "Did you mean \"luby\"?")]
    [InlineData("restart", "luby,", "restart cannot be \"\"")]
    [InlineData("threads", "0", "a whole number from 1 to 256")]
    [InlineData("threads", "1,2", "threads cannot be \"1,2\"")]
    [InlineData("tier1", "2.5", "a whole number from 1 to 5")]
    [InlineData("decay", "NaN", "a number from 0.7 to 0.999")]
    [InlineData("decay", "0,9", "decay cannot be \"0\"")]
    public void A_wrong_name_or_value_is_refused_with_a_remedy(string name, string value, string words) =>
        Assert.Contains(words,
            Assert.Throws<InputException>(() => CdclOptions.Table.Defaults.With(name, value)).Message);

    [Fact]
    public void Threads_take_the_values_of_a_list_in_turn()
    {
        EngineSettings settings = Settings.Cdcl("restart=luby,lbd");

        Assert.Equal(
            [RestartPolicy.Luby, RestartPolicy.Lbd, RestartPolicy.Luby],
            Enumerable.Range(0, 3).Select(thread => (RestartPolicy)settings.OfThread(thread)[CdclOptions.Restart]));
    }

    [Fact]
    public void Each_enumeration_lists_the_words_of_its_option()
    {
        (EngineOption Option, Type Enumeration)[] pairs =
        [
            (CdclOptions.Mode, typeof(ModePolicy)),
            (CdclOptions.FocusedOrder, typeof(VariableOrder)),
            (CdclOptions.Restart, typeof(RestartPolicy)),
            (CdclOptions.Phase, typeof(InitialPhase)),
            (CdclOptions.Target, typeof(TargetPolicy)),
            (CdclOptions.Database, typeof(DatabasePolicy)),
            (CdclOptions.ReduceBy, typeof(ReduceOrder)),
            (CdclOptions.Export, typeof(ExportPolicy)),
            (CdclOptions.Import, typeof(ImportPolicy)),
            (SparrowOptions.Constants, typeof(ConstantsPolicy)),
            (SparrowOptions.Cooperation, typeof(CooperationPolicy)),
        ];

        Assert.All(pairs, pair => Assert.Equal(
            pair.Option.Values.Replace("-", ""), string.Join('|', Enum.GetNames(pair.Enumeration)), ignoreCase: true));
    }

    [Fact]
    public void Every_default_is_a_value_that_its_option_takes() =>
        Assert.All([CdclOptions.Table, SparrowOptions.Table], table => Assert.All(table.Options, option =>
            Assert.Equal(option.Default, string.Join(',', option.Defaults.Select(option.Format)))));

    [Fact]
    public void An_option_that_another_turns_off_gets_a_warning()
    {
        Assert.Equal("luby-unit has no effect. It needs restart=luby.",
            $"{Assert.Single(Settings.Cdcl("luby-unit=5").Warnings())}");
        Assert.Empty(Settings.Cdcl("luby-unit=5 restart=lbd,luby").Warnings());
    }

    [Fact]
    public void The_parameter_space_holds_the_options_of_its_scope_and_their_conditions() => Assert.Equal(
        """
        constants categorical {by-length, given} [by-length]
        c1 real [1.1, 10] [2.15]
        c2 integer [1, 8] [4]
        c3 integer [100, 10000000] [100000] log
        ps real [0, 1] [0.347]
        c1 | constants == given
        c2 | constants == given
        c3 | constants == given
        ps | constants == given

        """,
        SparrowOptions.Table.ParameterSpace(OptionScope.Search));

    [Fact]
    public void An_engine_refuses_the_settings_of_the_other() =>
        Assert.Throws<ArgumentException>(() => CdclEngine.Solve(Formula.Of([1]), SparrowOptions.Table.Defaults));
}
