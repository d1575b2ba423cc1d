using System.CommandLine;
using Selector.Evaluation;
using Selector.Foundation;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Solving;

namespace Selector.Cli;

/// <summary>The flags by which <c>evaluate</c> simulates the solves that a user will really run.</summary>
internal sealed class SimulationFlags
{
    private readonly Option<bool> _asRun = Flags.Switch(
        "--as-run",
        "Simulate all that solve does: planning anew after a dropout, the features' limit, start-up costs and memory.");

    private readonly Option<double?> _timeout =
        Flags.Seconds("--timeout", "The time that each instance gets; the scenario's cutoff by default.");

    private readonly Option<string?> _portfolio =
        Flags.File("--portfolio", "Use only this portfolio's solvers, with its threads.");

    private readonly Option<int?> _memory = Flags.Memory("With --as-run: megabytes for all solvers together.");

    public Option[] All => [_asRun, _timeout, _portfolio, _memory];

    public string? PortfolioIn(ParseResult parsed) => parsed.GetValue(_portfolio);

    public (Scenario, EvaluationOptions) Apply(Scenario scenario, EvaluationOptions options, ParseResult parsed)
    {
        if (!parsed.GetValue(_asRun) && parsed.GetValue(_memory) is not null)
        {
            throw new InputException("the published rules know no limit on memory.", "Add --as-run.");
        }

        if (parsed.GetValue(_timeout) > scenario.Cutoff)
        {
            const string Cause = "the timeout is beyond the cutoff, so a run that reached the cutoff counts as failed.";
            Terminal.Warn(new Problem(null, null, Cause));
        }

        Portfolio? portfolio = parsed.GetValue(_portfolio) is { } file ? Portfolio.Read(file) : null;
        var conditions = new RunConditions
        {
            MemoryMegabytes = parsed.GetValue(_memory),
            HasFirstTry = scenario.StartsWithSolver(portfolio),
        };
        return (
            portfolio is null ? scenario : scenario.WithSolversOf(portfolio, Terminal.Warn),
            options with { Timeout = parsed.GetValue(_timeout), AsRun = parsed.GetValue(_asRun) ? conditions : null });
    }
}
