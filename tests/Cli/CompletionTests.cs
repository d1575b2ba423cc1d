namespace Selector.Cli.Tests;

public class CompletionTests
{
    private static readonly (string Typed, string Completed)[] Lines =
    [
        ("eva", "evaluate"),
        ("engine spa", "engine sparrow"),
        ("solve --tim", "solve --timeout"),
        ("evaluate runs --method knn,pai", "evaluate runs --method knn,pairwise"),
        ("engine cdcl --restart=lu", "engine cdcl --restart=luby"),
        ("solve form", "solve formula.cnf"),
        ("solve --model=form", "solve --model=formula.cnf"),
    ];

    [Theory]
    [InlineData("bash", "--norc", "source <(selector completion bash)")]
    [InlineData("zsh", "-f", "bindkey -e; autoload compinit; compinit -u; source <(selector completion zsh)")]
    [InlineData("fish", "--no-config", "selector completion fish | source")]
    public void The_tab_key_completes_commands_flags_values_and_files(string shell, string flag, string setUp)
    {
        using var scratch = new Scratch();
        scratch.Write("formula.cnf", "");

        // After the tab, Ctrl-A and Ctrl-E go to the ends of the line, to make it one that writes itself to a file.
        IEnumerable<string> keys = Lines.Select(line => $"selector {line.Typed}\t\u0001echo \u0005 >> lines\n");
        PseudoTerminal.Run($"{Needs.Program(shell)} {flag}", scratch.Folder, $"{setUp}\n{string.Concat(keys)}exit\n");

        Assert.Equal(Lines.Select(line => $"selector {line.Completed}"), File.ReadLines(scratch.PathOf("lines")));
    }

    [Fact]
    public void What_is_hidden_from_the_help_is_not_offered()
    {
        string offered = Tool.Run("completion", "bash", "--typed", "selector\ns").Output;

        Assert.Matches("^solve\t.*\n$", offered);
    }
}
