using Selector.Problems;

namespace Selector.Runner.Tests;

public class ExampleTests
{
    [Fact]
    public void The_maxsat_example_computes_features_and_finds_an_optimum()
    {
        Needs.Program("clasp");
        Needs.Program("awk");
        using var scratch = new Scratch();
        Finished.Run("sh", Checkout.PathOf("examples/maxsat/generate.sh"), scratch.Folder, "1");
        var portfolio = Portfolio.Read(Checkout.PathOf("examples/maxsat/portfolio.toml"));
        using var instance = StagedInstance.Open(portfolio.Kind, scratch.PathOf("cover-1.wcnf"));
        var limits = new Limits(Bench.Ample);

        MeasuredStep features =
            portfolio.FeatureSource!.Compute(new(instance.Instance, () => instance.Path), default).Steps[0];
        RunResult run = new RunRequest(portfolio.Find("core-guided")!, instance, limits).Run();

        // Every soft clause of a vertex cover weighs 1.
        Assert.Equal(("mean_weight", 1), (features.Features[^1], features.Values[^1]));
        Assert.Equal(AnswerKind.Solved, run.Answer.Kind);
        Assert.Contains("s OPTIMUM FOUND", run.Answer.Output);
    }
}
