using System.Text;
using System.Text.Json.Nodes;
using Selector.Planning;
using Selector.Planning.Testing;
using Selector.Scenarios;

namespace Selector.Evaluation.Tests;

/// <summary>Replays the trace from its JSON and the recorded runs alone, with none of the simulator's code.</summary>
public class TraceReplayTests
{
    [Fact]
    public void Every_method_replays_to_its_figures() =>
        AssertReplays(Synthetic.Scenario(45, [1, 1, 2, 1, 1]), [.. Method.All.Select(method => method.Name)], [1, 3]);

    [Fact]
    public void A_public_scenario_with_presolved_instances_replays_to_its_figures() =>
        AssertReplays(ScenarioFolder.Read(Needs.Data("aslib/SAT11-INDU")), ["forest", "nearest"], [1, 4]);

    private static void AssertReplays(Scenario scenario, string[] methods, int[] cores)
    {
        ScenarioResult[] results =
        [
            CrossValidation.Run(scenario, new EvaluationOptions { Methods = methods, Cores = cores }),
        ];
        JsonNode figures = JsonNode.Parse(Text(stream => ResultJson.WriteFigures(results, stream)))!["scenarios"]![0]!;
        ILookup<(string?, int), JsonNode> trace = Text(stream => ResultJson.WriteTrace(results, stream))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line)!)
            .ToLookup(line => ((string?)line["method"], (int)line["cores"]!));

        Assert.Equal(methods.Length * cores.Length, figures["results"]!.AsArray().Count);
        foreach (JsonNode? figure in figures["results"]!.AsArray())
        {
            JsonNode[] lines = [.. trace[((string?)figure!["method"], (int)figure["cores"]!)]];
            double[] times = [.. lines.Select(line => Replay(line, scenario))];
            double par10 = times.Average(time => time <= scenario.Cutoff ? time : 10 * scenario.Cutoff);
            (double single, double best) = (
                (double)figures["single_best_par10"]!,
                (double)figures["virtual_best_par10"]!);

            Assert.Equal((int)figures["instances"]!, lines.Length);
            Assert.Equal(times, lines.Select(l => (double?)l["time"] ?? double.MaxValue), (a, b) =>
                Math.Abs(a - b) < 1e-6);
            Assert.Equal(times.Count(time => time <= scenario.Cutoff), (int)figure["solved"]!);
            Assert.Equal(par10, (double)figure["par10"]!, tolerance: 1e-6);
            Assert.Equal(single / par10, (double)figure["speedup"]!, tolerance: 1e-6);
            Assert.Equal((single - par10) / (single - best), (double)figure["gap_closed"]!, tolerance: 1e-6);
            Assert.All(lines.GroupBy(line => (int)line["fold"]!), fold => AssertAlikeUntilTheFeatures([.. fold]));
        }
    }

    private static double Replay(JsonNode line, Scenario scenario)
    {
        int instance = scenario.Instances.ToList().IndexOf((string)line["instance"]!);
        List<Work> work = SlicesOf(line);
        List<double> successes = [double.MaxValue];
        foreach (IGrouping<string, Work> own in work.GroupBy(slice => slice.Who))
        {
            Run run = scenario.Runs[instance, scenario.Solvers.ToList().FindIndex(solver => solver.Name == own.Key)];
            double left = run.Status == RunStatus.Ok && run.Value <= scenario.Cutoff ? run.Value : double.MaxValue;
            foreach (Work slice in own.OrderBy(slice => slice.From))
            {
                successes.Add(left >= 0 && slice.From + left <= slice.To ? slice.From + left : double.MaxValue);
                left -= slice.To - slice.From;
            }
        }

        if (line["features"] is JsonNode features)
        {
            int[] steps =
            [
                .. features["steps"]!
                    .AsArray()
                    .Select(name => scenario.Steps.ToList().FindIndex(s => s.Name == (string?)name)),
            ];
            Assert.Equal(
                steps.Sum(step => scenario.StepCosts[instance, step]),
                (double)features["seconds"]!,
                tolerance: 1e-9);
            work.Add(new Work("", [(int)features["core"]!], (double)features["start"]!, FeaturesDone(line)));
            bool presolved = steps.Any(step => scenario.StepStatuses[instance, step] == StepStatus.Presolved);
            successes.Add(presolved && FeaturesDone(line) <= scenario.Cutoff ? FeaturesDone(line) : double.MaxValue);
        }

        Assert.All(work.SelectMany(slice => slice.Cores), core => Assert.InRange(core, 0, (int)line["cores"]! - 1));
        Assert.Empty(
            from a in work
            from b in work
            where !ReferenceEquals(a, b) && Math.Max(a.From, b.From) < Math.Min(a.To, b.To)
            where a.Who == b.Who || a.Cores.Intersect(b.Cores).Any()
            select (a, b));
        return successes.Min();
    }

    private static void AssertAlikeUntilTheFeatures(JsonNode[] fold)
    {
        JsonNode slowest = fold.MaxBy(FeaturesDone)!;
        Assert.All(fold, line => Assert.Equal(Before(slowest, FeaturesDone(line)), Before(line, FeaturesDone(line))));

        static IEnumerable<string> Before(JsonNode line, double time) =>
            SlicesOf(line)
                .Where(slice => slice.From < time)
                .Select(slice =>
                    $"{slice.Who} {string.Join(',', slice.Cores)} {slice.From:F5} {Math.Min(slice.To, time):F5}");
    }

    private static double FeaturesDone(JsonNode line) =>
        line["features"] is JsonNode features
            ? (double)features["start"]! + (double)features["seconds"]!
            : double.MaxValue;

    private static List<Work> SlicesOf(JsonNode line) =>
    [
        .. line["slices"]!.AsArray().Select(slice => new Work(
            (string)slice!["solver"]!,
            [.. slice["cores"]!.AsArray().GetValues<int>()],
            (double)slice["start"]!,
            (double)slice["start"]! + (double)slice["seconds"]!)),
    ];

    private static string Text(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private sealed record Work(string Who, int[] Cores, double From, double To);
}
