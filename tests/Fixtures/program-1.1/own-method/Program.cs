using Selector.Evaluation;
using Selector.Evaluation.Reporting;
using Selector.Planning;
using Selector.Planning.Testing;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Solving;

if (args is not [string scenarioFolder, string instance, string output])
{
    Console.Error.WriteLine("usage: OwnMethod SCENARIO INSTANCE OUTPUT-FOLDER");
    return 2;
}

Method method = Method.Define(
    "centroids",
    "the solvers whose wins lie nearest",
    train: (data, _, _) => Centroids.Train(data),
    load: Centroids.Load);

// The checks that Selector's own methods pass.
IReadOnlyList<string> faults = MethodContract.Check(method);
Console.WriteLine(faults.Count == 0 ? "The contract holds." : string.Join('\n', faults));

// Compare it with the default method.
Scenario scenario = ScenarioFolder.Read(scenarioFolder);
var training = new TrainingOptions { Method = method.Name, OwnMethods = [method] };
var evaluation = new EvaluationOptions { Methods = [method.Name, Method.Default], Cores = [1, 2], Training = training };
Report report = Report.Of([CrossValidation.Run(scenario, evaluation)], new ReportOptions { Evaluation = evaluation });
Directory.CreateDirectory(output);
await File.WriteAllTextAsync(Path.Combine(output, "report.html"), report.ToHtml());

// Train, save, load and solve.
string file = Path.Combine(output, "centroids.model");
(await Model.TrainAsync(scenario, training)).Save(file);
var request = new SolveRequest(instance)
{
    Model = Model.Load(file, [method]),
    Portfolio = Portfolio.OfInstalledSolvers(),
    Timeout = 60,
};
SolveResult result = await request.RunAsync();
Console.WriteLine($"{result.Answer.Kind}, by {result.Solver}.");
return faults.Count;

/// <summary>For each solver, the mean features of the training instances on which it is best.</summary>
internal sealed class Centroids(Table<float> centres) : ISelector
{
    public static Centroids Train(TrainingData data)
    {
        ILookup<int, int> wins = Enumerable.Range(0, data.Features.Rows)
            .ToLookup(instance => Enumerable.Range(0, data.Solvers.Count).MinBy(s => data.Costs[instance, s]));

        // Features lie between 0 and 1, so a solver that never wins is far from every instance.
        return new(new Table<float>(data.Solvers.Count, data.Features.Columns, (solver, feature) =>
            wins[solver].Select(instance => data.Features[instance, feature]).DefaultIfEmpty(9).Average()));
    }

    public static Centroids Load(Stream stream, TrainingData data)
    {
        using var reader = new BinaryReader(stream);
        return new(new Table<float>(data.Solvers.Count, data.Features.Columns, (_, _) => reader.ReadSingle()));
    }

    public Agenda Plan(IReadOnlyList<float> features, Window window) => Agenda.Ranked(
        [.. window.Fitting.OrderBy(solver => features.Select((x, i) => Math.Pow(x - centres[solver, i], 2)).Sum())]);

    public void Save(Stream stream)
    {
        var writer = new BinaryWriter(stream);
        foreach (float value in centres.Cells)
        {
            writer.Write(value);
        }
    }
}
