using Selector.Cnf;

namespace Selector.Solvers.Tests;

public class CdclEngineTests
{
    private static readonly Formula Hard = Formula.Of(Formulas.Pigeonhole(14));

    [Fact]
    public void No_clause_is_satisfiable_and_the_empty_clause_is_not()
    {
        Assert.Equal(EngineStatus.Satisfiable, CdclEngine.Solve(Formula.Of()).Status);
        Assert.Equal(EngineStatus.Unsatisfiable, CdclEngine.Solve(Formula.Of([1], [])).Status);
    }

    [Fact]
    public void Variables_keep_their_numbers_across_wide_gaps()
    {
        Assignment assignment = CdclEngine.Solve(Formula.Of([-7], [7, 3_000_000])).Assignment!;

        Assert.True(assignment.IsTrue(-7) && assignment.IsTrue(3_000_000));
    }

    [Fact]
    public void A_clause_and_a_chain_of_100_000_literals_need_no_deep_stack()
    {
        int[] all = [.. Enumerable.Range(1, 100_000)];
        int[][] ring = [.. all.Select(variable => new[] { -variable, (variable % all.Length) + 1 })];
        Formula formula = Formula.Of([.. ring, all, [.. all.Select(variable => -variable)]]);

        Assert.Equal(
            EngineStatus.Unsatisfiable, CdclEngine.Solve(formula, Settings.Cdcl("lucky=false"), Stream.Null).Status);
    }

    [Theory]
    [InlineData("threads=1")]
    [InlineData("threads=3")]
    [InlineData("threads=3 deterministic=true")]
    public void Cancelling_ends_the_search_without_an_answer(string settings)
    {
        using var cancel = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));

        Assert.Equal(
            EngineStatus.Unknown, CdclEngine.Solve(Hard, Settings.Cdcl(settings), cancellation: cancel.Token).Status);
    }

    [Theory]
    [InlineData("threads=3")]
    [InlineData("threads=3 deterministic=true")]
    public void A_proof_that_cannot_be_written_stops_all_threads(string settings)
    {
        using var full = new MemoryStream(new byte[200_000]);

        Assert.Throws<NotSupportedException>(() => CdclEngine.Solve(Hard, Settings.Cdcl(settings), full));
    }

    [Fact]
    public void The_search_loop_allocates_nothing()
    {
        // Local search and simplification make a few objects a round, so they are left out.
        static long Allocated(int conflicts)
        {
            var settings = Settings.Cdcl($"conflicts={conflicts} walk-effort=0 simplify-interval=100000");
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(conflicts, CdclEngine.Solve(Hard, settings).Statistics.Conflicts);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(5000);

        Assert.Equal(Allocated(100), Allocated(5000));
    }

    [Theory]
    [InlineData("and")]
    [InlineData("if-then-else")]
    [InlineData("xor")]
    public void A_gate_is_found_only_when_all_its_clauses_are_there(string kind)
    {
        int[][] gate = kind switch
        {
            "and" => [[1, -2], [1, 3], [1, -4], [-1, 2, -3, 4]],
            "if-then-else" => [[-2, -3, 1], [-2, 3, -1], [2, -4, 1], [2, 4, -1]],
            _ => [.. Formulas.Xor([1, 2, 3, 4], odd: true)],
        };

        Assert.True(HasGate([[1, 5, 6], .. gate, [-1, 5, -6]]));
        Assert.False(HasGate([[1, 5, 6], .. gate[1..], [-1, 5, -6]]));
    }

    private static bool HasGate(int[][] clauses)
    {
        using Cdcl.Solver solver = Loaded.Solver(clauses);
        using var occurrences = new Cdcl.Occurrences(solver, solver.Pool);
        return new Cdcl.Gates(solver, occurrences, solver.Pool).Flag(Literal.Positive(0));
    }
}
