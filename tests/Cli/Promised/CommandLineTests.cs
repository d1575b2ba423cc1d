using System.CommandLine;

namespace Selector.Cli.Tests;

/// <summary>Scripts rely on what command-line.txt lists. A release may add lines to it, and may change none.</summary>
public class CommandLineTests
{
    [Fact]
    public void The_commands_arguments_and_flags_are_those_that_are_promised() =>
        PromisedList.AssertIs("command-line.txt", CommandTree.All.SelectMany(node => LinesOf(node.Call, node.Command)));

    [Fact]
    public void The_exit_codes_are_those_that_are_promised() => PromisedList.AssertIs(
        "exit-codes.txt", typeof(ExitCode).GetFields().Select(code => $"{code.GetValue(null)} {code.Name}"));

    [Theory]
    [InlineData(0, "features fits.cnf")]
    [InlineData(1, "solve fits.cnf --json /dev/full")]
    [InlineData(2, "solve absent.cnf")]
    [InlineData(10, "solve fits.cnf")]
    [InlineData(20, "solve tight.cnf")]
    [InlineData(0, "solve hard.cnf --timeout 0.01")]
    [InlineData(10, "engine cdcl fits.cnf")]
    [InlineData(20, "engine cdcl tight.cnf")]
    [InlineData(0, "engine sparrow tight.cnf --flips=10")]
    public void Each_outcome_has_its_exit_code(int code, string line)
    {
        Assert.SkipWhen(line.Contains("/dev/") && !OperatingSystem.IsLinux(), "Needs Linux.");
        using var scratch = new Scratch();
        scratch.Write("fits.cnf", Pigeons.Formula(3, 3));
        scratch.Write("tight.cnf", Pigeons.Formula(4, 3));
        scratch.Write("hard.cnf", Pigeons.Formula(30, 29));

        Assert.Equal(code, Tool.RunIn(scratch.Folder, line).ExitCode);
    }

    private static IEnumerable<string> LinesOf(string call, Command command) =>
    [
        call,
        .. command.Arguments.Select(argument => $"{call} {Shape(argument.Name, argument.Arity)}"),
        .. from flag in command.Options
           from name in flag.Aliases.Prepend(flag.Name)
           select $"{call} {name}{ValueOf(flag)}{(flag.Required ? " (required)" : "")}",
    ];

    private static string ValueOf(Option flag) =>
        flag.Arity.MinimumNumberOfValues == 0 ? "" : $" {Shape("VALUE", flag.Arity)}";

    private static string Shape(string name, ArgumentArity arity) =>
        (arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name) + (arity.MaximumNumberOfValues > 1 ? "..." : "");
}
