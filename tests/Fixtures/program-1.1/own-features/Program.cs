using System.Diagnostics;
using Selector.Cnf;
using Selector.Foundation;
using Selector.Planning;
using Selector.Problems;
using Selector.Problems.Sat;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;
using Selector.Solving;
using Selector.Solving.Collecting;

if (args is not [string instanceFolder, string instance, string output])
{
    Console.Error.WriteLine("usage: OwnFeatures INSTANCE-FOLDER INSTANCE OUTPUT-FOLDER");
    return 2;
}

var portfolio = new Portfolio([WellKnownSolvers.Find("cdcl")!, WellKnownSolvers.Find("sparrow")!])
{
    FeatureSource = new ClauseLengths(),
};

// Record both engines and the features on some instances, and learn from that.
using var batch = new LocalBatch(2);
var options = new CollectOptions { Folder = output, Cutoff = 0.5 };
CollectResult collected = await Collector.CollectAsync(portfolio, InstanceFiles.Find([instanceFolder]), options, batch);
Model model = await Model.TrainAsync(collected.Scenario);
Console.WriteLine($"Trained on {string.Join(" and ", model.Features)}.");

var request = new SolveRequest(instance) { Model = model, Portfolio = portfolio, Cores = 1, Timeout = 60 };
SolveResult result = await request.RunAsync();
Console.WriteLine($"{result.Answer.Kind}, by {result.Solver}.");
return 0;

/// <summary>Two features that tell random formulas from structured ones.</summary>
internal sealed class ClauseLengths : IFeatureSource
{
    public string Definition => "clause-lengths/1";

    public FeatureReport Compute(FeatureRequest request, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        Formula formula = ((SatInstance)request.Instance).Formula;
        double ternary = Enumerable.Range(0, formula.ClauseCount).Count(clause => formula[clause].Length == 3);
        double[] values = [ternary / formula.ClauseCount, (double)formula.ClauseCount / formula.VariableCount];
        return new([new MeasuredStep("all", StepStatus.Ok, clock.Elapsed.TotalSeconds, ["ternary", "ratio"], values)]);
    }
}
