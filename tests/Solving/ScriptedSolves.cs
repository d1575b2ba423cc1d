using Selector.Planning;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving.Tests;

/// <summary>A small formula in a folder, shell scripts that play solvers on it, and what a solve reports.</summary>
public abstract class ScriptedSolves : IDisposable, IProgress<SolveEvent>
{
    protected const string Right = "echo s SATISFIABLE; echo v -1 2 3 0";
    protected const string Hang = "echo $$ >> $0.started; sleep 1000";
    protected const double Cutoff = 1000;

    protected ScriptedSolves()
    {
        Needs.Linux();
        string path = Scratch.Write("a.cnf", "p cnf 3 3\n1 2 0\n-1 0\n-2 3 0\n");
        Request = new SolveRequest(path) { Cores = 1, Timeout = Cutoff };
    }

    protected List<SolveEvent> Events { get; } = [];

    protected SolveRequest Request { get; }

    protected Action<SolveEvent>? OnEvent { get; set; }

    protected IEnumerable<string> Warnings => Events.OfType<SolveEvent.Warned>().Select(warned => warned.Problem.Cause);

    private protected Scratch Scratch { get; } = new();

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    public void Report(SolveEvent value)
    {
        Events.Add(value);
        OnEvent?.Invoke(value);
    }

    protected static Model Train(string feature, string step = "all", double cutoff = Cutoff, string method = "knn") =>
        Model.Train(Kinds(feature, step, cutoff), new TrainingOptions { Method = method });

    // Solver sK alone solves the instances of kind K, and half of all instances are of kind 0.
    protected static Scenario Kinds(string feature, string step = "all", double cutoff = Cutoff)
    {
        const int Count = 40;
        static int KindOf(int instance) => Math.Max(0, (instance % 4) - 1);
        return new Scenario
        {
            Name = "kinds",
            Cutoff = cutoff,
            Instances = [.. Enumerable.Range(0, Count).Select(i => $"i{i}")],
            Solvers = [new("s0"), new("s1"), new("s2")],
            Runs = new(
                Count,
                3,
                (i, s) => KindOf(i) == s ? new(0.6 * cutoff, RunStatus.Ok) : new(cutoff, RunStatus.Timeout)),
            Features = [feature],
            FeatureValues = new(Count, 1, (i, _) => KindOf(i)),
            Steps = [new FeatureStep(step, [feature], [])],
            DefaultSteps = [step],
            StepCosts = new(Count, 1, (_, _) => cutoff / 100),
            StepStatuses = new(Count, 1, (_, _) => StepStatus.Ok),
        };
    }

    protected FeatureCommand Features(string script) => new(["sh", "-c", script]) { Folder = Scratch.Folder };

    protected Portfolio Scripts(params (string Name, string Script)[] solvers) =>
        new([.. solvers.Select(
            s => new PortfolioSolver(s.Name, ["sh", "-c", s.Script, s.Name]) { Folder = Scratch.Folder })]);
}
