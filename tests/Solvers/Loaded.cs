using Selector.Cnf;
using Selector.Solvers.Cdcl;

namespace Selector.Solvers.Tests;

/// <summary>A solver with a formula in it, for the tests of single techniques.</summary>
internal static class Loaded
{
    public static Solver Solver(params int[][] clauses)
    {
        Formula formula = Formula.Of(clauses);
        var numbering = new Numbering(formula);
        var solver =
            new Solver(numbering.Variables, 0, Loading.ExpectedWords(formula), proof: null, CancellationToken.None);
        new Loading(solver, numbering, copiesInProof: false).Load(formula);
        return solver;
    }

    /// <summary>DIMACS literals as a solver numbers them, if its formula skips no variable.</summary>
    public static int[] Inner(params int[] literals) =>
        [.. literals.Select(literal => Literal.Of(Math.Abs(literal) - 1, literal))];
}
