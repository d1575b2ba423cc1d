using System.Xml.Linq;

namespace Selector.Cli.Tests;

public class UsageTests
{
    [Fact]
    public void An_unknown_command_is_refused_with_a_pointer_to_the_help() =>
        Tool.Run("frobnicate").AssertRefused("selector --help");

    [Theory]
    [InlineData("evaluate runs --core 2", "Did you mean \"--cores\"?")]
    [InlineData("features a.cnf --stepz=Pre", "Did you mean \"--steps\"?")]
    [InlineData("solve --timout 5 a.cnf", "Did you mean \"--timeout\"?")]
    [InlineData("plan -m my.model", "Choose from --model,")]
    public void A_mistyped_flag_is_not_taken_for_a_file(string line, string remedy) =>
        Tool.Run(line.Split(' ')).AssertRefused("there is no flag", remedy);

    [Theory]
    [InlineData("--method", "")]
    [InlineData("--cores", ",")]
    public void An_empty_list_does_not_stand_for_the_default(string flag, string list) =>
        Tool.Run("evaluate", "runs", flag, list).AssertRefused($"{flag} is given an empty list");

    [Theory]
    [InlineData("", "a command is missing. Choose from collect,")]
    [InlineData("solv a.cnf", "there is no command \"solv\". Did you mean \"solve\"?")]
    [InlineData("engine cdc a.cnf", "Did you mean \"cdcl\"? See \"selector engine --help\".")]
    [InlineData("train runs", "--out is missing.")]
    [InlineData("train --out model", "SCENARIO is missing.")]
    [InlineData("train runs --out", "--out needs a value.")]
    [InlineData("inspect runs more", "\"more\" is one argument too many.")]
    [InlineData("train runs --out a --out b", "--out is given more than once.")]
    [InlineData("train runs --out model --seed x", "--seed needs a whole number")]
    [InlineData("train runs --out -", "--out needs a path, as it cannot be standard output")]
    [InlineData("features a.cnf --format xml", "--format cannot be \"xml\". Choose from csv, json.")]
    [InlineData("evaluate runs --json - --trace -", "only one result can go to standard output.")]
    [InlineData("completion tcsh", "Choose from bash, zsh, fish.")]
    public void A_mistake_is_named_in_one_line(string line, string message) =>
        Tool.Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).AssertRefused(message);

    [Theory]
    [InlineData("evaluate runs --seed -3", "runs: ")]
    [InlineData("inspect -- --runs", "--runs: ")]
    public void A_dash_may_start_a_value_or_a_path(string line, string path) =>
        Tool.Run(line.Split(' ')).AssertRefused(path, "there is no such");

    [Fact]
    public void The_version_is_that_of_the_packages()
    {
        var build = XDocument.Load(Checkout.PathOf("Directory.Build.props"));

        Assert.Equal(build.Descendants("Version").Single().Value, Tool.Run("--version").Output.Split('+', '\n')[0]);
    }
}
