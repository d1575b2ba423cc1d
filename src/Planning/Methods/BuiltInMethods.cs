using System.Diagnostics;
using Selector.Scheduling.Optimal;
using Selector.Selection;
using Selector.Selection.Rankers;

namespace Selector.Planning.Methods;

/// <summary>The list of Selector's own methods. To add one, write an <see cref="IStrategy"/> and list it.</summary>
internal static class BuiltInMethods
{
    public static Method[] List() =>
    [
        new(
            Method.Default,
            "complementary solvers with hedged time slices, over a forest's neighbours",
            ForestStrategy.Fit,
            ForestStrategy.Read)
        {
            Known = ForestStrategy.Settings,
            IsForest = true,
        },
        .. RankerKind.All.Select(Of),
        P3s("p3s", "the schedule that solves the most neighbours, and ends earliest", TieBreak.Makespan),
        P3s("p3s-cpu", "the schedule that solves the most neighbours, in the least CPU time", TieBreak.CpuTime),
        WithoutFeatures(
            "hedged", "the default method's schedule with no features", (data, _) => new HedgedStrategy(data)),
        WithoutFeatures(
            "static",
            "the one schedule that solves the most training instances",
            (data, _) => new StaticStrategy(data)),
        WithoutFeatures(
            "aspeed",
            "the same with each solver on one core, and the most even slices",
            (data, settings) => new AspeedStrategy(data, settings["work"] ?? AspeedStrategy.Work),
            Setting.Amount("work")),
        new(
            "greedy",
            "the slices that solve the most neighbours a second",
            (data, settings, seed, _) => new GreedyStrategy(NearestInstances.Fit(data, settings, seed)),
            (reader, data, _) => new GreedyStrategy(NearestInstances.Read(reader, data)))
        {
            Known = [NeighbourCount.Setting],
        },
        new(
            "cluster-portfolio",
            "the best set of solvers for the nearest cluster",
            (data, settings, seed, cancel) =>
                new ClusterStrategy(data, Clusters.Fit(data.Labelled, settings, seed, cancel)),
            (reader, data, _) => new ClusterStrategy(data, Clusters.Read(reader, data.Labelled)))
        {
            Known = [Clusters.Setting],
        },

        // Only a name: training fits the method that the tuner chooses, and a model is read by that method.
        new(
            Tuner.Name,
            "the method, settings and feature steps that do best within the training data",
            (_, _, _, _) => throw new UnreachableException(),
            (_, _, _) => throw new InvalidDataException("it does not say which method auto chose")),
    ];

    private static Method Of(RankerKind kind) => new(
        kind.Name,
        kind.Summary,
        (data, settings, seed, cancel) => new RankedStrategy(data, kind.Fit(data.Labelled, settings, seed, cancel)),
        (reader, data, _) => new RankedStrategy(data, kind.Read(reader, data.Labelled)))
    {
        UsesFeatures = kind.UsesFeatures,
        Known = kind.Settings,
    };

    private static Method P3s(string name, string summary, TieBreak tieBreak) => new(
        name,
        summary,
        (data, settings, seed, _) => new P3sStrategy(NearestInstances.Fit(data, settings, seed), tieBreak),
        (reader, data, _) => new P3sStrategy(NearestInstances.Read(reader, data), tieBreak))
    {
        Known = [NeighbourCount.Setting],
    };

    private static Method WithoutFeatures(
        string name, string summary, Func<TrainingData, Settings, IStrategy> make, params Setting[] known) =>
        new(name, summary, (data, settings, _, _) => make(data, settings), (_, data, settings) => make(data, settings))
        {
            UsesFeatures = false,
            Known = known,
        };
}
