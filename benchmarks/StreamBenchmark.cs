using Selector.Evaluation;
using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Benchmarks;

/// <summary>
/// Learning from recorded solves, by simulation. A model is trained without one family. Two thirds of that family are
/// then solved, and only what <c>solve --record</c> would see is added. The last third judges the models.
/// </summary>
internal static class StreamBenchmark
{
    private const int Families = 3;
    private const int Seeds = 3;
    private const int Retrainings = 4;
    private const int Cores = 2;

    public static void Run(Scenario scenario)
    {
        int[] solvable = [.. Enumerable.Range(0, scenario.Instances.Count).Where(scenario.IsSolvable)];
        (double First, double Last, double Whole)[] scores =
        [
            .. from family in solvable.GroupBy(i => scenario.Families![i]!.Name)
                   .OrderByDescending(family => family.Count()).Take(Families)
               from seed in Enumerable.Range(1, Seeds)
               select Play(scenario, [.. solvable.Except(family)], [.. family], seed),
        ];
        Console.WriteLine(
            $"| {scenario.Name} | {scores.Average(s => s.First):F0} | {scores.Average(s => s.Last):F0} "
            + $"| {scores.Average(s => s.Whole):F0} |");
    }

    /// <summary>PAR10 of the first model, of the last, and of one that knows every run of the stream.</summary>
    private static (double, double, double) Play(Scenario scenario, int[] others, int[] family, int seed)
    {
        new SplitMix(seed, stream: 0).Draw(family, family.Length);
        (int[] stream, int[] judges) = (family[(family.Length / 3)..], family[..(family.Length / 3)]);
        Scenario known = scenario.TakeInstances(others);
        double first = Solve(known, judges).Score;
        foreach (int[] batch in stream.Chunk((stream.Length + Retrainings - 1) / Retrainings))
        {
            known = ScenarioJoin.Merge([known, AsRecorded(scenario.TakeInstances(batch), Solve(known, batch))]);
        }

        return (first, Solve(known, judges).Score, Solve(scenario.TakeInstances([.. others, .. stream]), judges).Score);

        MethodResult Solve(Scenario training, int[] instances) => CrossValidation.Run(training, new EvaluationOptions
        {
            Test = scenario.TakeInstances(instances),
            Cores = [Cores],
            Training = new() { Seed = seed },
        }).Results[0];
    }

    private static Scenario AsRecorded(Scenario batch, MethodResult solves)
    {
        (int rows, int columns) = (batch.Runs.Rows, batch.Runs.Columns);
        var timeout = new Run(batch.Cutoff, RunStatus.Timeout);
        return batch with
        {
            Runs = new(rows, columns, (i, s) => Won(i, s) ? batch.Runs[i, s] : timeout),
            LowerBounds = new(rows, columns, (i, s) => Won(i, s) ? double.NaN : SecondsRun(i, s)),
        };

        bool Won(int instance, int solver) => solves.Outcomes[instance].Winner == batch.Solvers[solver].Name;

        double SecondsRun(int instance, int solver) => solves.Outcomes[instance].Schedule
            .Until(solves.Outcomes[instance].Time ?? batch.Cutoff).Slices
            .Where(slice => slice.Solver == batch.Solvers[solver].Name).Sum(slice => slice.Seconds);
    }
}
