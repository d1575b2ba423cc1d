namespace Selector.Cnf.Tests;

/// <summary>Real solvers on what they are given: the original if it is called clean, and otherwise the copy.</summary>
public class CleanCopyTests
{
    [Theory]
    [InlineData("cadical", "-q")]
    [InlineData("minisat", "-verb=0")]
    [InlineData("picosat", "-n")]
    [InlineData("cryptominisat5", "--verb=0")]
    [InlineData("clasp", "-q")]
    public void A_solver_takes_every_quirk_that_is_called_clean(string solver, string quiet)
    {
        (string program, string timeout) = (Needs.Program(solver), Needs.Program("timeout"));
        using var scratch = new Scratch();
        string[] texts =
        [
            .. DimacsTests.Quirks.Select(row => row.Data.Item2),
            "p cnf 0 0\n", "p cnf 0 0", "p cnf 0 1\n0\n", "p cnf 2 2\n1 1 0\n2 -2 0\n", "p cnf 1 2\n1 0\n-1 0\n",
        ];
        HashSet<string> given = [];
        foreach (string text in texts)
        {
            string path = scratch.Write("a.cnf", text);
            var file = DimacsFile.Read(path);
            if (!file.IsClean)
            {
                Foundation.WholeFile.Write(path, file.WriteCopy());
            }

            if (given.Add(File.ReadAllText(path)))
            {
                int expected = file.Clauses() is "|" or "1|-1|" ? 20 : 10;
                int exitCode = Finished.Run(timeout, "60", program, quiet, path).ExitCode;

                // clasp gives 30 where it has found the only assignment.
                Assert.Equal((text, expected), (text, exitCode == 30 ? 10 : exitCode));
            }
        }
    }

    [Fact]
    public void The_copy_has_a_true_header_and_one_clause_a_line()
    {
        using var scratch = new Scratch();

        DimacsFile file = Reading.Read("p cnf 200000000 1\n1\t-2 0 2 3\r\n0\n%\n0\n");
        Foundation.WholeFile.Write(scratch.PathOf("copy.cnf"), file.WriteCopy());

        Assert.Equal("p cnf 3 2\n1 -2 0\n2 3 0\n", File.ReadAllText(scratch.PathOf("copy.cnf")));
    }
}
