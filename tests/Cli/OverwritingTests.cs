namespace Selector.Cli.Tests;

public sealed class OverwritingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("engine cdcl a.cnf --proof a.cnf")]
    [InlineData("train runs.csv --cutoff 10 --out runs.csv")]
    [InlineData("train runs.csv --cutoff 10 --families other.csv --out other.csv")]
    [InlineData("evaluate runs.csv --cutoff 10 --test other.csv --json other.csv")]
    [InlineData("evaluate runs.csv --cutoff 10 --portfolio p.toml --json p.toml")]
    [InlineData("solve a.cnf --learn learnt.db --json learnt.db")]
    [InlineData("configure a.cnf --portfolio link.toml --cores 1 --budget 1 --cutoff 1 --out p.toml")]
    public void No_result_replaces_a_file_that_the_command_reads(string line)
    {
        _scratch.Write("a.cnf", Pigeons.Formula(3, 2));
        _scratch.Write("runs.csv", "instance,cdcl\nx,1\ny,2\n");
        _scratch.Write("other.csv", "instance,cdcl\nz,1\n");
        _scratch.WritePortfolio("cdcl");
        File.CreateSymbolicLink(_scratch.PathOf("link.toml"), "p.toml");
        File.Copy(Checkout.PathOf("tests/Fixtures/learning-database-2/learnt.db"), _scratch.PathOf("learnt.db"));
        string target = _scratch.PathOf(line.Split(' ')[^1]);
        byte[] before = File.ReadAllBytes(target);

        Tool.RunIn(_scratch.Folder, line).AssertRefused("already uses that file");

        Assert.Equal(before, File.ReadAllBytes(target));
    }
}
