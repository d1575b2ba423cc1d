using System.Text;
using Selector.Cnf;

namespace Selector.Solvers.Tests;

public class DratCheckerTests
{
    private static readonly int[][] AllFour = [[1, 2], [1, -2], [-1, 2], [-1, -2]];

    [Theory]
    [InlineData("1 0\n0\n", null)]
    [InlineData("1 0\nd 2 1 0\n0\n", null)]
    [InlineData("1 2 0\nd 2 1 0\n1 0\n0\n", null)]
    [InlineData("3 1 0\n-3 2 0\n1 0\n0\n", null)]
    [InlineData("3 0\n-3 0\n0\n", "cannot derive (-3)")]
    [InlineData("0\n", "cannot derive ()")]
    [InlineData("1 -1 0\n", "a variable is repeated in (1 -1)")]
    [InlineData("1 0\n", "no empty clause")]
    [InlineData("d 1 2 0\n1 0\n0\n", "cannot derive (1)")]
    [InlineData("d 1 2 0\nd 1 2 0\n", "cannot delete (1 2)")]
    [InlineData("1 0\nd 1 0\n0\n", "cannot derive ()")]
    public void It_accepts_right_proofs_and_names_the_fault_of_wrong_ones(string proof, string? fault) =>
        Assert.Equal(fault, DratChecker.FindFault(AllFour, Encoding.ASCII.GetBytes(proof)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_accepts_the_proofs_of_CaDiCaL_but_not_for_a_weaker_formula(bool binary)
    {
        string cadical = Needs.Program("cadical");
        using var scratch = new Scratch();
        int[][] clauses = Formulas.Pigeonhole(5);
        using (FileStream file = File.Create(scratch.PathOf("a.cnf")))
        {
            DimacsWriter.Write(Formula.Of(clauses), file);
        }

        Finished.Run(cadical, binary ? "--binary" : "--no-binary", scratch.PathOf("a.cnf"), scratch.PathOf("a.drat"));
        byte[] proof = File.ReadAllBytes(scratch.PathOf("a.drat"));

        Assert.Null(DratChecker.FindFault(clauses, proof, binary));
        Assert.NotNull(DratChecker.FindFault(clauses[1..], proof, binary));
    }
}
