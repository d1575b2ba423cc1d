namespace Selector.Cli.Tests;

public class UsageTests
{
    [Fact]
    public void An_unknown_command_is_refused_with_a_pointer_to_the_help() =>
        Tool.Run("frobnicate").AssertRefused("selector --help");
}
