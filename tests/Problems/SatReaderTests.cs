using System.Text;
using Selector.Cnf;
using Selector.Problems.Sat;

namespace Selector.Problems.Tests;

public class SatReaderTests
{
    private static readonly SatInstance OnlyMinus1Then12 = new(Formula.Of([1, 12], [-1]));

    [Theory]
    [InlineData("s SATISFIABLE\nv -1 12 0\n", true)]
    [InlineData("v -1\nc 1 0\nv 12\nv 0\ns SATISFIABLE\n", true)]
    [InlineData("s  SATISFIABLE \r\nv\t-1 12 99999999999999999999 0\r\n", true)]
    [InlineData("version 1 0\nv beta\nseed 1\ns SATISFIABLE\nv -1 12 0\nv 1 0\n", true)]
    [InlineData("s SATISFIABLE\nv -1 12", false)]
    public void An_answer_is_the_same_wherever_the_output_is_cut(string output, bool isComplete)
    {
        byte[] bytes = Encoding.ASCII.GetBytes(output);
        for (int cut = 0; cut <= bytes.Length; cut++)
        {
            ClaimReader reader = OnlyMinus1Then12.NewReader();
            reader.Read(bytes.AsSpan(0, cut));
            reader.Rest();
            reader.Read(bytes.AsSpan(cut));

            Assert.Equal(isComplete, reader.IsComplete);
            Assert.Equal(Verification.Checked, OnlyMinus1Then12.Verify(reader.Conclude(0)!).Verification);
        }
    }

    [Fact]
    public void No_mutant_of_an_answer_is_believed_with_a_false_assignment()
    {
        for (int seed = 0; seed < Mutants.Count; seed++)
        {
            ClaimReader reader = OnlyMinus1Then12.NewReader();
            reader.Read(Mutants.Of("c hello\ns SATISFIABLE\nv -1 2 12 0\n"u8.ToArray(), seed));

            Finding finding = OnlyMinus1Then12.Verify(reader.Conclude(10)!);
            var values = finding.Verification == Verification.Checked ? (Assignment)finding.Claim.Solution! : null;
            Assert.True(values is null || (values.IsTrue(-1) && values.IsTrue(12)));
        }
    }
}
