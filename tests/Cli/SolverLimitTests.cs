namespace Selector.Cli.Tests;

public class SolverLimitTests
{
    [Fact]
    public void The_limits_of_a_portfolio_end_runs_in_collect_and_are_kept_by_a_model()
    {
        Needs.Linux();
        using var scratch = new Scratch();
        string portfolio = scratch.Write("portfolio.toml", """
            [[solver]]
            name = "cdcl"

            [[solver]]
            name = "spins"
            command = ["sh", "-c", "while :; do :; done", "{instance}"]
            cpu_limit = 1

            [[solver]]
            name = "prints"
            command = ["yes", "c", "{instance}"]
            output_limit = 2
            """);
        (string runs, string model) = (scratch.PathOf("runs"), scratch.PathOf("model"));

        Tool.Run(
            "collect",
            Checkout.PathOf("examples/unseen.cnf"),
            "--portfolio",
            portfolio,
            "--cutoff",
            "200",
            "--out",
            runs);
        Tool.Run("train", runs, "--portfolio", portfolio, "--out", model);

        string details = File.ReadAllText(Path.Combine(runs, "run_details.csv"));
        Assert.Contains("spins,cpu-timeout", details);
        Assert.Contains("prints,output-limit", details);
        Assert.Matches("(?s)cpu_limit = 1\n.*output_limit = 2\n", Planning.Model.Load(model).Portfolio);
    }
}
