using Selector.Problems;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Runner.Tests;

public class AnswerTests
{
    [Theory]
    [InlineData("size 3\ndepth ?\n")]
    [InlineData("# made by awk\nsize=3.0\r\ndepth: NaN\r\n")]
    [InlineData("size,3\ndepth,NA\n")]
    [InlineData("size,depth\n3,\n")]
    [InlineData("instance,\"size\",depth\na b.lp,3e0,?\n")]
    public void Features_are_pairs_or_a_table(string output)
    {
        MeasuredStep features = CommandFeatures.Interpret(output, seconds: 0).Steps[0];

        Assert.Equal(["size", "depth"], features.Features);
        Assert.Equal([3, double.NaN], features.Values);
    }

    [Theory]
    [InlineData("", "no features")]
    [InlineData("size 3\nreading the file\n", "reading the file")]
    [InlineData("size 3\nsize 4\n", "twice")]
    public void Other_output_of_a_feature_command_is_wrong(string output, string detail)
    {
        FeatureReport report = CommandFeatures.Interpret(output, seconds: 0);

        Assert.Equal(StepStatus.Crash, report.Steps[0].Status);
        Assert.Contains(detail, report.Failure);
    }

    [Theory]
    [InlineData(ClaimKind.Finished, "sus")]
    [InlineData(ClaimKind.Partial, "s?u")]
    public void A_scripts_verdicts_outlast_the_journal(ClaimKind kind, string letters)
    {
        var finding = new Finding(new Claim(kind) { VerdictLetters = letters }, Verification.Trusted);
        var result = new RunResult(Ending.Solved, 1, 1, 0) { Answer = Answer.Of(finding) };

        RunResult? read = BatchJson.TryRead<RunResult>(BatchJson.Write(result.WithoutSolution()));

        Assert.Equal(finding, read?.Answer.ToFinding());
    }

    [Fact]
    public void Each_ending_has_a_word_of_its_own_which_the_manual_defines()
    {
        string manual = File.ReadAllText(Checkout.PathOf("docs/commands.md"));
        string[] words = [.. Enum.GetValues<Ending>().Select(ending => ending.Word())];

        Assert.Distinct(words);
        Assert.All(words, word => Assert.Contains($"| `{word}` |", manual));
    }
}
