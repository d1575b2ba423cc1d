using Selector.Cnf;

namespace Selector.Solvers.Tests;

/// <summary>Seeded formulas under drawn settings.</summary>
public class AgreementTests(ITestOutputHelper output)
{
    private const int MostVariablesTried = 12;

    [Fact]
    public void Every_answer_comes_with_an_assignment_or_a_proof_that_checks()
    {
        var total = new CdclStatistics();
        int satisfiable = 0;
        int count = Effort.Of(300);
        for (int seed = 0; seed < count; seed++)
        {
            CdclResult result = SolveAndCheck(seed, out _);
            total.Add(result.Statistics);
            satisfiable += result.Status == EngineStatus.Satisfiable ? 1 : 0;
        }

        output.WriteLine($"{count} formulas, {satisfiable} satisfiable: {total}");
        Assert.InRange(satisfiable, count / 4, 3 * count / 4);
        Assert.All(typeof(CdclStatistics).GetProperties(),
            counter => Assert.True((long)counter.GetValue(total)! > 0, counter.Name));
    }

    [Fact]
    public void The_answers_are_those_of_CaDiCaL()
    {
        string cadical = Needs.Program("cadical");
        for (int seed = 0; seed < Effort.Of(40); seed++)
        {
            EngineStatus answer = SolveAndCheck(seed, out int[][] clauses).Status;
            using var dimacs = new MemoryStream();
            DimacsWriter.Write(Formula.Of(clauses), dimacs);
            int exitCode = Finished.Run(new(cadical, "-q -n"), dimacs.ToArray()).ExitCode;
            Assert.True(exitCode == (answer == EngineStatus.Satisfiable ? 10 : 20), $"seed {seed}");
        }
    }

    private static CdclResult SolveAndCheck(int seed, out int[][] clauses)
    {
        var random = new Random(seed);
        clauses = Formulas.Any(random);
        int threads = 1 + (seed % 4);
        bool binary = random.Next(2) == 0;
        string settings = Settings.Draw(CdclOptions.Table, threads, random)
            + $" deterministic={random.Next(3) > 0} binary-proof={binary}";
        using var proof = new MemoryStream();
        CdclResult result = CdclEngine.Solve(Formula.Of(clauses), Settings.Cdcl(settings), proof);

        string? fault = result.Status == EngineStatus.Unsatisfiable
            ? DratChecker.FindFault(clauses, proof.ToArray(), binary)
            : FindFault(clauses, result.Assignment);
        fault ??= CheckByBruteForce(clauses, result.Status) ?? CheckSparrow(clauses, result.Status, threads, random);
        Assert.True(fault is null, $"seed {seed}, {settings}: {fault}");
        return result;
    }

    private static string? FindFault(int[][] clauses, Assignment? assignment) =>
        assignment is not null && clauses.All(clause => clause.Any(assignment.IsTrue))
            ? null
            : "no satisfying assignment";

    private static string? CheckByBruteForce(int[][] clauses, EngineStatus answer)
    {
        if (clauses.Any(clause => clause.Any(literal => Math.Abs(literal) > MostVariablesTried)))
        {
            return null;
        }

        bool satisfiable = Enumerable.Range(0, 1 << MostVariablesTried).Any(bits =>
            clauses.All(clause => clause.Any(literal => (bits >> (Math.Abs(literal) - 1) & 1) == 1 == literal > 0)));
        return satisfiable == (answer == EngineStatus.Satisfiable) ? null : "brute force disagrees";
    }

    private static string? CheckSparrow(int[][] clauses, EngineStatus answer, int threads, Random random)
    {
        string settings =
            Settings.Draw(SparrowOptions.Table, threads, random) + $" flips=1000 group-size={random.Next(1, 5)}";
        SparrowResult result = SparrowEngine.Solve(Formula.Of(clauses), Settings.Sparrow(settings));
        return result.Status switch
        {
            EngineStatus.Unknown => null,
            _ when result.Status != answer => "sparrow disagrees",
            EngineStatus.Satisfiable => FindFault(clauses, result.Assignment),
            _ => null,
        };
    }
}
