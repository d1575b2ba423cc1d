using Selector.Planning;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Solving;

if (args is not [string scenarioFolder, string portfolioFile, string instance])
{
    Console.Error.WriteLine("usage: Example SCENARIO PORTFOLIO INSTANCE");
    return 2;
}

// Train.
Portfolio portfolio = Portfolio.Read(portfolioFile);
Model model = Model.Train(ScenarioFolder.Read(scenarioFolder));
Console.WriteLine($"Trained on {model.Instances.Count} instances and {model.Solvers.Count} solvers.");

// Plan. Solving does this by itself, so it is only to look at.
var features = new ModelFeatures(model).Compute(instance, seconds: 30);
InstancePlan plan = model.PlannerFor(new Budget(2, 60)).Preview(instance, features.Values);
foreach (Slice slice in plan.Schedule.Slices)
{
    Console.WriteLine($"{slice.Solver} would run from {slice.Start:F2} s for {slice.Seconds:F2} s.");
}

// Solve.
SolveResult result = new SolveRequest(instance) { Model = model, Portfolio = portfolio, Cores = 2, Timeout = 60 }.Run();
Console.WriteLine($"{result.Answer.Kind}, by {result.Solver} after {result.Seconds:F2} s.");
return 0;
