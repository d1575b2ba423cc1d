using Selector.Cnf;
using Selector.Problems;
using Selector.Problems.Sat;
using Selector.Runner;
using Selector.Solving;

// Exactly one of three variables is true, and it is not the first.
Formula formula = Formula.Of([1, 2, 3], [-1, -2], [-1, -3], [-2, -3], [-1]);
PortfolioSolver own = PortfolioSolver.Of("random-walk", new RandomWalk());

SolveRequest request = SolveRequest.Of(formula) with
{
    Portfolio = new Portfolio([own, WellKnownSolvers.Find("sparrow")!]),
    Pinned = [own.Name],
    Cores = 1,
    Timeout = 10,
};
SolveResult result = await request.RunAsync();
Console.WriteLine($"{result.Answer.Kind}, by {result.Solver}.");

/// <summary>Papadimitriou's walk: it flips a random variable of a clause that is false.</summary>
internal sealed class RandomWalk : ISolver
{
    public void Solve(SolverContext context)
    {
        Formula formula = ((SatInstance)context.Instance).Formula;
        var random = new Random(context.Seed);
        var assignment = Assignment.Of([.. Enumerable.Range(1, formula.VariableCount)]);

        // The checkpoint is where Selector pauses the solver, and where it stops it.
        while (context.Checkpoint())
        {
            if (formula.FirstUnsatisfiedClause(assignment) is not int clause)
            {
                context.Report(new Claim(ClaimKind.Feasible) { Solution = assignment });
                return;
            }

            assignment.Set(formula[clause][random.Next(formula[clause].Length)]);
        }
    }
}
