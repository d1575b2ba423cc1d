using Selector.Evaluation;
using Selector.Foundation;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Solving.Collecting;

namespace Selector.Cli;

/// <summary>What <c>collect</c> prints.</summary>
internal static class CollectOutput
{
    private const int FewestToValidate = 20;
    private const int MostRunsListed = 40;

    public static void Print(CollectResult collected, CollectOptions options)
    {
        (Scenario scenario, Table<RunResult> runs) = (collected.Scenario, collected.Runs);
        int[] instances = [.. Enumerable.Range(0, runs.Rows)];
        string[] usual = [Ending.Solved.Word(), Ending.Timeout.Word()];
        string[] endings = [.. usual.Union(runs.Cells.ToArray().OrderBy(run => run.Ending).Select(WordFor))];
        Console.WriteLine(
            $"Wrote {options.Folder}: {Words.Count(runs.Rows, "instance")}, {Words.Count(runs.Columns, "solver")}, "
            + $"{Words.Count(runs.Cells.Length, "run")} ({collected.NewRuns} new).");
        Scenario? gaps = PrimalGap.Of(scenario);
        string[] measures = gaps is null ? ["PAR2"] : ["PAR2", "mean gap"];
        TextTable.Print(["solver", .. endings, .. measures], Enumerable.Range(0, runs.Columns).Select(Row));
        if (collected.Lessons is { } lessons)
        {
            Console.WriteLine($"Spent {collected.Spent:0.#} of {options.Budget} CPU seconds.");
            Print(lessons, options.Seed);
        }
        else if (instances.Count(instance => !scenario.IsSolvable(instance)) is > 0 and int unsolved)
        {
            Terminal.Note($"no solver solves {unsolved} of the instances. A higher --cutoff repeats only timeouts.");
        }

        string[] Row(int solver) =>
        [
            scenario.Solvers[solver].Name,
            .. endings.Select(ending => $"{instances.Count(instance => WordFor(runs[instance, solver]) == ending)}"),
            $"{instances.Average(instance => Par2(instance, solver)):F3}",
            .. gaps is null ? [] : (string[])[$"{instances.Average(instance => gaps.Runs[instance, solver].Value):F3}"],
        ];

        double Par2(int instance, int solver) =>
            scenario.IsSolved(instance, solver) ? scenario.Runs[instance, solver].Value : 2 * scenario.Cutoff;
    }

    public static void Print(CollectForecast forecast, CollectOptions options, int jobs)
    {
        string verb = options.Budget is null ? "to make" : "open, among which the budget is spent";
        Console.WriteLine(
            $"{Words.Count(forecast.Runs.Count, "run")} {verb}, "
            + $"and the features of {Words.Count(forecast.Features.Count, "instance")} to compute.");
        if (forecast.Runs.Count > MostRunsListed)
        {
            TextTable.Print(
                ["solver", "runs", "CPU seconds at most"],
                forecast.Runs.GroupBy(run => run.Solver)
                    .Select(own => new[] { own.Key, $"{own.Count()}", $"{own.Sum(run => run.MostSeconds):0.#}" }));
        }
        else
        {
            forecast.Runs.Select(run => Words.Printable($"  {run.Solver} on {run.Instance}"))
                .Order(StringComparer.Ordinal).ToList().ForEach(Console.WriteLine);
        }

        string likely = forecast.LikelySeconds is double usual ? $" By the runs so far, about {usual:0.#}." : "";
        Console.WriteLine(
            $"That costs at most {forecast.MostSeconds:0.#} CPU seconds, or "
            + $"{ProgressLog.InWords(forecast.MostSeconds / jobs)} with {Words.Count(jobs, "job")}.{likely} "
            + $"Earlier calls have spent {forecast.Spent:0.#}.");
    }

    private static string WordFor(RunResult run) =>
        run.Ending != Ending.Stopped ? run.Ending.Word() : run.WallSeconds > 0 ? "capped" : "not made";

    private static void Print(Lessons lessons, int seed)
    {
        Scenario estimate = lessons.Estimate;
        if (estimate.SolvableInstances().Length >= FewestToValidate)
        {
            int cores = estimate.Solvers.Min(solver => solver.Threads);
            var options = new EvaluationOptions { Cores = [cores, 2 * cores], WholeSchedules = false };
            ScenarioResult found = CrossValidation.Run(estimate, options with { Training = new() { Seed = seed } });
            IEnumerable<string> gains =
                found.Results.Select(own => $"{found.Speedup(own.Score):F1} on {Words.Count(own.Cores, "core")}");
            Console.WriteLine(
                $"Estimated speedup over the single best solver: {string.Join(", ", gains)}. "
                + "Unknown runs are filled in for this, so it is rough.");
        }
        else
        {
            Console.WriteLine("Too few instances are solved to estimate the gain.");
        }

        Console.WriteLine(lessons.Dropped.Count == 0 ? "No solver was dropped." : "Dropped from most long runs:");
        lessons.Dropped.ToList().ForEach(solver => Console.WriteLine($"  {solver.Key}: {solver.Value}."));
        Console.WriteLine(
            $"As much time again should solve about {lessons.FurtherInstances:0} more of the instances, so "
            + (lessons.IsMoreWorthwhile ? "a larger --budget looks worthwhile." : "more time would add little."));
    }
}
