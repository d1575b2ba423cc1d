namespace Selector.Cli.Tests;

/// <summary>Colour and the progress bar, on a command that warns, shows progress and prints a table.</summary>
public sealed class TerminalTests : IDisposable
{
    private const string Evaluate = "selector evaluate runs --cutoff 9 --method single-best --cores 1";
    private const string Colour = @"\e\[[0-9;]*m";
    private const string HideCursor = "\e[?25l";

    private readonly Scratch _scratch = new();

    public TerminalTests() => _scratch.Write("runs/runs.csv", "instance,a,b\nx,1,2\ny,4,3\n");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("NO_COLOR=")]
    public void A_terminal_gets_colour_and_a_bar(string variable)
    {
        string shown = PseudoTerminal.Run($"{variable} {Evaluate}", _scratch.Folder);

        Assert.Contains("\e[33mwarning:", shown);
        Assert.Matches($"runs: single-best.*{Colour}", shown);
    }

    [Fact]
    public void NO_COLOR_keeps_the_bar_and_takes_all_colour()
    {
        string shown = PseudoTerminal.Run($"NO_COLOR=1 {Evaluate}", _scratch.Folder);

        Assert.Contains(HideCursor, shown);
        Assert.DoesNotMatch(Colour, shown);
    }

    [Fact]
    public void A_dumb_terminal_gets_no_escape_sequence()
    {
        string shown = PseudoTerminal.Run($"TERM=dumb {Evaluate}", _scratch.Folder);

        Assert.Contains("virtual best solver", shown);
        Assert.DoesNotContain('\e', shown);
    }

    [Fact]
    public void Piped_output_is_plain_also_where_a_CI_service_takes_colour()
    {
        PseudoTerminal.Run($"GITHUB_ACTIONS=true {Evaluate} 2>&1 | cat > piped", _scratch.Folder);

        string piped = File.ReadAllText(_scratch.PathOf("piped"));
        Assert.Matches("(?s)^warning: .*virtual best solver", piped);
        Assert.Matches(@"^[ -~\n]*$", piped);
    }
}
