using Selector.Foundation;

namespace Selector.Cnf.Tests;

/// <summary>The public files that bend the format, with CaDiCaL as the judge of what was read.</summary>
public class OddityTests
{
    [Fact]
    public void Each_public_oddity_reaches_a_solver_in_a_form_that_gives_its_known_answer()
    {
        string cadical = Needs.Program("cadical");
        string[] rows = File.ReadAllLines(Needs.Data("cnf/oddities/index.csv"))[1..];
        using var scratch = new Scratch();
        Assert.Equal(24, rows.Length);
        foreach (string[] row in rows.Select(row => row.Split(',')).Where(row => row[0] != "dubois100.cnf"))
        {
            string path = Needs.Data($"cnf/oddities/{row[0]}");
            var file = DimacsFile.Read(path);
            if (!file.IsClean)
            {
                Foundation.WholeFile.Write(path = scratch.PathOf(row[0]), file.WriteCopy());
            }

            Assert.Equal((row[0], row[^4] == "SAT" ? 10 : 20), (row[0], Finished.Run(cadical, "-q", path).ExitCode));
        }
    }

    [Fact]
    public void Dubois100_is_refused_at_its_first_line_without_a_zero()
    {
        string path = Needs.Data("cnf/oddities/dubois100.cnf");

        Problem problem = Assert.Throws<InputException>(() => DimacsFile.Read(path)).Problem;

        Assert.Equal(14, problem.Line);
        Assert.Contains("lacks its 0", problem.Cause);
    }
}
