using System.Text;
using Selector.Cnf;

namespace Selector.Runner.Tests;

public class AnswerTests
{
    private static readonly Formula OnlyMinus1Then12 = Formula.Of([1, 12], [-1]);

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
            var reader = new SatReader(OnlyMinus1Then12);
            reader.Printed.Read(bytes.AsSpan(0, cut));
            reader.Printed.Rest();
            reader.Printed.Read(bytes.AsSpan(cut));

            Assert.Equal(isComplete, reader.IsComplete);
            Assert.Equal(AnswerKind.Satisfiable, reader.Judge(0).Answer.Kind);
        }
    }

    [Fact]
    public void No_mutant_of_an_answer_is_believed_with_a_false_assignment()
    {
        for (int seed = 0; seed < Mutants.Count; seed++)
        {
            var reader = new SatReader(OnlyMinus1Then12);
            reader.Printed.Read(Mutants.Of("c hello\ns SATISFIABLE\nv -1 2 12 0\n"u8.ToArray(), seed));

            Assignment? values = reader.Judge(10).Answer.Assignment;
            Assert.True(values is null || (values.IsTrue(-1) && values.IsTrue(12)));
        }
    }

    [Theory]
    [InlineData("size 3\ndepth ?\n")]
    [InlineData("# made by awk\nsize=3.0\r\ndepth: NaN\r\n")]
    [InlineData("size,3\ndepth,NA\n")]
    [InlineData("size,depth\n3,\n")]
    [InlineData("instance,\"size\",depth\na b.lp,3e0,?\n")]
    public void Features_are_pairs_or_a_table(string output)
    {
        PrintedFeatures features = FeatureCommand.Interpret(new RunResult(Ending.Solved, 0, 0, 0), output);

        Assert.Equal(["size", "depth"], features.Names);
        Assert.Equal([3, double.NaN], features.Values);
    }

    [Theory]
    [InlineData("", "no features")]
    [InlineData("size 3\nreading the file\n", "reading the file")]
    [InlineData("size 3\nsize 4\n", "twice")]
    public void Other_output_of_a_feature_command_is_wrong(string output, string detail)
    {
        RunResult run = FeatureCommand.Interpret(new RunResult(Ending.Solved, 0, 0, 0), output).Run;

        Assert.Equal(Ending.Wrong, run.Ending);
        Assert.Contains(detail, run.Detail);
    }

    [Fact]
    public void Each_ending_has_a_word_of_its_own_which_the_manual_defines()
    {
        string manual = File.ReadAllText(Checkout.PathOf("docs/running.md"));
        string[] words = [.. Enum.GetValues<Ending>().Select(ending => ending.Word())];

        Assert.Distinct(words);
        Assert.All(words, word => Assert.Contains($"| `{word}` |", manual));
    }
}
