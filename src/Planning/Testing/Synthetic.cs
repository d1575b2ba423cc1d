using Selector.Scenarios;

namespace Selector.Planning.Testing;

/// <summary>Seeded scenarios with a cutoff of 100 s, in which the first feature tells which solver is quick.</summary>
internal static class Synthetic
{
    public const double Cutoff = 100;

    public static Scenario Scenario(int instances, int[] threads, int seed = 1)
    {
        var random = new Random(seed);
        int[] family = [.. Enumerable.Range(0, instances).Select(_ => random.Next(threads.Length))];
        return new Scenario
        {
            Name = "synthetic",
            Cutoff = Cutoff,
            Instances = [.. Enumerable.Range(0, instances).Select(i => $"i{i:D3}")],
            Solvers = [.. threads.Select((count, solver) => new Solver($"s{solver}", count))],
            Runs = new Table<Run>(instances, threads.Length, (i, solver) =>
                Math.Pow(10, solver == family[i] ? (3 * random.NextDouble()) - 1 : 5 * random.NextDouble())
                    is double time
                        and <= Cutoff
                    ? new Run(Math.Round(time, 2), RunStatus.Ok)
                    : new Run(Cutoff, RunStatus.Timeout)),
            Features = ["family", "noise", "constant"],
            FeatureValues = new Table<double>(instances, 3, (i, feature) => (i % 13, feature) switch
            {
                (12, _) or (5, 1) => double.NaN,
                (_, 0) => family[i] + (0.2 * random.NextDouble()),
                (_, 1) => random.NextDouble(),
                _ => 7,
            }),
            Steps = [new("first", ["family"], []), new("second", ["noise", "constant"], ["first"])],
            DefaultSteps = ["first", "second"],
            StepCosts = new Table<double>(instances, 2, (i, _) => i == 7 ? 80 : Math.Round(random.NextDouble(), 2)),
            StepStatuses = new Table<StepStatus>(instances, 2, (i, _) =>
                i % 26 == 12 ? StepStatus.Presolved : StepStatus.Ok),
            Folds = new Table<int>(instances, 1, (i, _) => (i % 3) + 1),
        };
    }

    public static double[] FeaturesFor(this Model model, Scenario scenario, int instance) =>
        [.. model.Features.Select(name => scenario.FeatureValues[instance, scenario.Features.ToList().IndexOf(name)])];

    public static string Describe(this Scheduling.Schedule schedule) =>
        string.Join(' ', schedule.Slices.Select(slice => FormattableString.Invariant(
            $"{slice.Solver}@{string.Join('+', slice.Cores)}:{slice.Start}+{slice.Seconds}")));
}
