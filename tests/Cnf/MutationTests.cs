using Selector.Foundation;
using static Selector.Cnf.Tests.Reading;

namespace Selector.Cnf.Tests;

public class MutationTests
{
    private static readonly byte[] Text =
        [.. "c a comment 1 2 0\n"u8, .. Written(Formula.Of(RandomFormulas.Clauses(new Random(1), 25, 12, 1, 4)))];

    [Fact]
    public void Every_mutant_of_a_formula_is_read_or_refused() => Check([Text]);

    [Fact]
    public void Every_mutant_of_a_compressed_formula_is_read_or_refused() =>
        Check([.. CompressionTests.Compressors.Select(row => CompressionTests.Packed(row.Data, Text))]);

    // What is read must survive being written and simplified, so a reading that only looks right is caught too.
    private static void Check(byte[][] originals)
    {
        int refused = 0;
        for (int seed = 0; seed < Mutants.Count; seed++)
        {
            try
            {
                Formula formula = Read(Mutants.Of(originals[seed % originals.Length], seed)).Formula;
                DimacsFile again = Read(Written(formula));
                Assert.Empty(again.Warnings);
                Assert.Equal(formula.ToArrays(), again.Formula.ToArrays());
                Assert.True(Simplification.Of(formula).IsComplete);
            }
            catch (InputException refusal)
            {
                Assert.Matches(@"^a\.cnf(, line \d+)?: [^\p{Cc}]{10,300}\.$", refusal.Message);
                refused++;
            }
        }

        Assert.InRange(refused, 1, Mutants.Count - 1);
    }
}
