using Selector.Foundation;
using Selector.Problems;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Solving;
using Selector.Solving.Collecting;

ProblemKind.Register(new VertexCover());
switch (args)
{
    case ["solve", string graph]:
        // The file's first line tells its kind, and the kind brings its solvers.
        var portfolio = Portfolio.OfInstalledSolvers(ProblemKind.Of([graph]));
        SolveResult result =
            await new SolveRequest(graph) { Portfolio = portfolio, Cores = 2, Timeout = 10 }.RunAsync();
        Console.WriteLine($"A checked cover of {result.Answer.Objective} vertices, by {result.Solver}.");
        break;
    case ["collect-on-slurm", string graph, string folder]:
        // The nodes run this same program, so they know the kind too.
        string[] worker = [Environment.ProcessPath!, "worker"];
        using (var batch =
            new SlurmBatch(new() { Folder = Path.Combine(folder, ".slurm"), Worker = worker }))
        {
            CollectResult collected = Collector.Collect(
                Portfolio.OfInstalledSolvers(ProblemKind.Of([graph])),
                InstanceFiles.Find([graph]),
                new CollectOptions { Folder = folder, Cutoff = 10 },
                batch);
            Console.WriteLine($"Collected {collected.NewRuns} runs.");
        }

        break;
    case ["worker", string submission]:
        SlurmWorker.Run(submission);
        break;
    default:
        Console.Error.WriteLine("Usage: OwnKind solve GRAPH, or OwnKind collect-on-slurm GRAPH FOLDER");
        return 2;
}

return 0;
