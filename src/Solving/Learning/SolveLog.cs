using System.Security.Cryptography;
using Selector.Foundation;
using Selector.Problems;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>A scenario that grows by what real solves have measured. Many processes may add to it at once.</summary>
public sealed class SolveLog
{
    private const double LeastFeatureSeconds = 10;

    private readonly string _folder;

    /// <summary>Checks the folder, which is created by the first solve that is added.</summary>
    /// <exception cref="InputException">It cannot be written, or holds a scenario that is not Selector's.</exception>
    public SolveLog(string folder) => GrowingScenario.Check(_folder = folder);

    /// <summary>
    /// Adds the instance with its features, which are computed now, the winner's time, and the others' capped times.
    /// A cancellation costs only the features.
    /// </summary>
    /// <exception cref="InputException">The instance is gone, or the scenario has other features.</exception>
    public void Add(SolveRequest request, SolveResult result, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(result);
        GrowingScenario.Add(RowOf(request.WithOwnPortfolio(), result, cancellation), _folder);
    }

    /// <summary>
    /// Does the same for a query of a dialogue. It has no file, so it is kept as a script in the folder <c>queries</c>.
    /// </summary>
    /// <exception cref="InputException">The scenario has other features.</exception>
    public void AddQuery(SolveRequest request, SolveResult result, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(result?.Instance);
        using var script = new MemoryStream();
        result.Instance.WriteCopy(script);
        string folder = Directory.CreateDirectory(Path.Combine(_folder, "queries")).FullName;
        string path = Path.Combine(folder, $"{Convert.ToHexStringLower(SHA256.HashData(script.ToArray()), 0, 8)}.smt2");
        WholeFile.Write(path, script.WriteTo);
        Add(request with { Path = path }, result, cancellation);
    }

    /// <summary>An instance's name in a scenario. Its folder tells its family.</summary>
    internal static string NameOf(string path) => path == "-"
        ? "unnamed"
        : $"{Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path)))}/{Path.GetFileName(path)}";

    private static Scenario RowOf(SolveRequest request, SolveResult result, CancellationToken cancellation)
    {
        PortfolioLineup lineup = result.Lineup ?? PortfolioLineup.For(request, result.Kind);
        PortfolioSolver[] solvers =
        [
            .. lineup.Given.Solvers.Where(solver => solver.IsInstalled
                && (lineup.Options.Untrained.All(untrained => untrained.Name != solver.Name)
                    || result.Runs.Any(run => run.Solver == solver.Name))),
        ];
        RunResult[] runs = Array.ConvertAll(solvers, solver => (result with { Lineup = lineup }).RunOf(solver.Name));

        // Every run that did not end by itself is capped, so the cutoff only has to be above them.
        double longest = Math.Ceiling(runs.Max(run => run.WallSeconds) + 0.001);
        double cutoff = Math.Max(longest, lineup.Model?.Cutoff is > 0 and var own ? own : 0);
        string name = NameOf(request.Formula is null ? request.Path : "-");
        var instance = new CollectedInstance(new InstanceFile(request.Path, name), new("", ""), "");
        IFeatureSource? source = lineup.Portfolio.FeatureSource;
        var plan = new TablePlan(
            Version: 1,
            cutoff,
            MemoryLimit: null,
            MemoryShare: null,
            source?.Definition,
            [.. solvers.Select(solver => new PlannedSolver(solver.Name, solver.Threads, "", solver.TakesSeed))],
            [instance]);
        MeasuredFeatures features = source is null
            ? MeasuredFeatures.None
            : Measure(source, request, result, cancellation);
        return ScenarioAssembly.Of("", plan, [features], new Table<RunResult>(1, runs.Length, runs), (_, _) => null);
    }

    private static MeasuredFeatures Measure(
        IFeatureSource source, SolveRequest request, SolveResult result, CancellationToken cancel)
    {
        // Another kind's instance may hold a pipe that has been read.
        Instance? read = result.Kind == ProblemKind.Other ? null : result.Instance;
        if (request.Path == "-" && read is null)
        {
            throw new InputException("the instance on standard input cannot be read again.", "Name its file.");
        }

        try
        {
            cancel.ThrowIfCancellationRequested();
            using StagedInstance staged =
                read is null ? StagedInstance.Open(result.Kind, request.Path, cancel) : new(read);
            Instance instance = read is null ? staged.Instance : staged.HandOver()!;
            var wanted = new FeatureRequest(instance, () => staged.Stage(cancel))
            {
                Seconds = Math.Max(LeastFeatureSeconds, result.Seconds),
            };
            return new MeasuredFeatures(source.Compute(wanted, cancel).Steps, IsSatisfiable: false);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            return MeasuredFeatures.None;
        }
    }
}
