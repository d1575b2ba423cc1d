namespace Selector.Cli.Tests;

public class UsageTests
{
    [Fact]
    public void An_unknown_command_is_refused_with_a_pointer_to_the_help() =>
        Tool.Run("frobnicate").AssertRefused("selector --help");

    [Theory]
    [InlineData("evaluate runs --core 2", "Did you mean \"--cores\"?")]
    [InlineData("features a.cnf --stepz=Pre", "Did you mean \"--steps\"?")]
    public void A_mistyped_flag_is_not_taken_for_a_file(string line, string remedy) =>
        Tool.Run(line.Split(' ')).AssertRefused("there is no flag", remedy);

    [Theory]
    [InlineData("--method", "")]
    [InlineData("--cores", ",")]
    public void An_empty_list_does_not_stand_for_the_default(string flag, string list) =>
        Tool.Run("evaluate", "runs", flag, list).AssertRefused($"{flag} is given an empty list");

    [Fact]
    public void A_mistyped_command_is_named_with_the_likely_one() =>
        Tool.Run("solv", "a.cnf").AssertRefused("\"solv\"", "Did you mean \"solve\"?");
}
