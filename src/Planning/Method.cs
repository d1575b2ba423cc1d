using Selector.Foundation;
using Selector.Planning.Methods;
using Selector.Scheduling.Optimal;
using Selector.Selection;
using Selector.Selection.Online;
using Selector.Selection.Rankers;
using Selector.Selection.Storage;

namespace Selector.Planning;

/// <summary>
/// A way of learning which solvers to run. To add one, write an <c>IStrategy</c> and add it to the list.
/// </summary>
public sealed class Method
{
    /// <summary>The name of the method to use unless there is a reason for another.</summary>
    public const string Default = "forest";

    private Method(
        string name,
        string summary,
        Func<Experience, int, CancellationToken, IStrategy> fit,
        Func<DataReader, Experience, IStrategy> read) => (Name, Summary, Fit, Read) = (name, summary, fit, read);

    /// <summary>Every method.</summary>
    public static IReadOnlyList<Method> All { get; } =
    [
        new(
            Default,
            "complementary solvers with hedged time slices, over a forest's neighbours",
            (experience, seed, cancel) =>
                new ForestStrategy(experience, ForestNeighbours.Fit(experience.Training, seed, cancel)),
            (reader, experience) => new ForestStrategy(experience, ForestNeighbours.Read(reader, experience.Training)))
        {
            Hedges = true,
            PrunesSteps = true,
        },
        .. RankerKind.All.Select(Of),
        P3s("p3s", "the schedule that solves the most neighbours, and ends earliest", TieBreak.Makespan),
        P3s("p3s-cpu", "the schedule that solves the most neighbours, in the least CPU time", TieBreak.CpuTime),
        new(
            "static",
            "the one schedule that solves the most training instances",
            (experience, _, _) => new StaticStrategy(experience),
            (_, experience) => new StaticStrategy(experience))
        {
            UsesFeatures = false,
        },
        new(
            "greedy",
            "the slices that solve the most neighbours a second",
            (experience, seed, _) => new GreedyStrategy(NearestEvidence.Fit(experience, seed)),
            (reader, experience) => new GreedyStrategy(NearestEvidence.Read(reader, experience))),
        new(
            "cluster-portfolio",
            "the best set of solvers for the nearest cluster",
            (experience, seed, cancel) =>
                new ClusterStrategy(experience, Clusters.Fit(experience.Training, seed, cancel)),
            (reader, experience) => new ClusterStrategy(experience, Clusters.Read(reader, experience.Training))),
    ];

    /// <summary>The value of <c>--method</c>.</summary>
    public string Name { get; }

    /// <summary>What it runs, in a few words.</summary>
    public string Summary { get; }

    /// <summary>Whether its plans depend on the instance.</summary>
    public bool UsesFeatures { get; private init; } = true;

    /// <summary>Whether its plans have short slices in case its first choice is wrong.</summary>
    internal bool Hedges { get; private init; }

    /// <summary>Whether it leaves out default feature steps that cost more than they tell.</summary>
    internal bool PrunesSteps { get; private init; }

    internal Func<Experience, int, CancellationToken, IStrategy> Fit { get; }

    internal Func<DataReader, Experience, IStrategy> Read { get; }

    /// <summary>The method with this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Method Named(string name)
    {
        if (OnlineMethod.Find(name) is not null)
        {
            throw new InputException(
                $"{name} learns while it solves, and has no model.",
                "Use \"selector solve --learn\".");
        }

        return All.FirstOrDefault(method => method.Name == name) ?? throw new InputException(
            $"there is no method \"{name}\".", Spelling.Suggest(name, [.. All.Select(method => method.Name)]));
    }

    private static Method Of(RankerKind kind) => new(
        kind.Name,
        kind.Summary,
        (experience, seed, cancel) => new RankedStrategy(experience, kind.Fit(experience.Training, seed, cancel)),
        (reader, experience) => new RankedStrategy(experience, kind.Read(reader, experience.Training)))
    {
        UsesFeatures = kind.UsesFeatures,
    };

    private static Method P3s(string name, string summary, TieBreak tieBreak) => new(
        name,
        summary,
        (experience, seed, _) => new P3sStrategy(NearestEvidence.Fit(experience, seed), tieBreak),
        (reader, experience) => new P3sStrategy(NearestEvidence.Read(reader, experience), tieBreak));
}
