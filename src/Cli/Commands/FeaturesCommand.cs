using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using Selector.Cnf;
using Selector.Features;
using Selector.Foundation;

namespace Selector.Cli;

/// <summary><c>selector features</c>: prints the base features of formulas.</summary>
internal static class FeaturesCommand
{
    public static Command Create()
    {
        var instances = new Argument<string[]>("INSTANCE")
        {
            Description = "DIMACS files, compressed or not, folders of them, a list file, or - for standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string[]> steps = Flags.Choices(
            "--steps", "The steps to print, of Pre, Basic, KLB and CG; all by default.", Enum.GetNames<BaseStep>());
        Option<string?> format =
            Flags.Choice("--format", "csv by default. json also gives each step's status and cost.", ["csv", "json"]);
        Option<double?> timeout = Flags.Seconds("--timeout", "The time for all steps of one instance.");
        Option<double?> stepTimeout = Flags.Seconds("--step-timeout", "The time for each step. 1200 by default.");
        Option<int?> jobs = Flags.Count("--jobs", "Instances at a time. One for each processor by default.", most: 512);
        Option<bool> asGiven = Flags.Switch("--no-simplify", "For formulas that SatELite has simplified already.");
        var command = new ExampleCommand(
            "features",
            "Compute SATzilla's base features, with the values that ASlib's SAT scenarios hold.",
            "selector features instances/*.cnf.xz --steps Pre,Basic,KLB > features.csv")
        {
            instances, steps, format, timeout, stepTimeout, jobs, asGiven,
        };
        command.SetAction(parsed =>
        {
            var defaults = new FeatureOptions();
            var settings = new FeatureOptions
            {
                Steps = parsed.GetValue(steps) is [_, ..] names ? StepsNamed(names) : defaults.Steps,
                Seconds = parsed.GetValue(timeout) ?? defaults.Seconds,
                StepSeconds = parsed.GetValue(stepTimeout) ?? defaults.StepSeconds,
                Simplify = !parsed.GetValue(asGiven),
            };
            IReadOnlyList<InstanceFile> files = InstanceFiles.Find(parsed.GetValue(instances)!, Terminal.Warn);
            var output = new FeaturesOutput(settings, asJson: parsed.GetValue(format) == "json");
            int threads = Math.Min(parsed.GetValue(jobs) ?? Math.Min(Environment.ProcessorCount, 512), files.Count);

            // Rows that appear on the terminal are progress enough.
            return files.Count > 1 && Console.IsOutputRedirected
                ? ProgressBar.While(progress => Run(files, settings, threads, output, progress))
                : Run(files, settings, threads, output, progress: null);
        });
        return command;
    }

    private static BaseStep[] StepsNamed(string[] names) =>
        [.. BaseFeatures.Steps.Where(step => names.Contains(step.ToString()))];

    // One bad file among thousands does not cost the others their rows.
    private static int Run(
        IReadOnlyList<InstanceFile> files,
        FeatureOptions settings,
        int threads,
        FeaturesOutput output,
        IProgress<WorkProgress>? progress)
    {
        (int done, int refused) = (0, 0);
        foreach (Measured measured in threads == 1 ? files.Select(Measure) : InParallel(files, threads, Measure))
        {
            output.Add(measured);
            refused += measured.Refusal is null ? 0 : 1;
            progress?.Report(new WorkProgress(++done, files.Count, "computing features"));
        }

        output.Finish();
        return refused == 0 ? ExitCode.Done : ExitCode.BadInput;

        Measured Measure(InstanceFile file) => Measured.Of(file.Path, settings);
    }

    private static ParallelQuery<Measured> InParallel(
        IEnumerable<InstanceFile> files, int threads, Func<InstanceFile, Measured> measure) =>
        Partitioner.Create(files, EnumerablePartitionerOptions.NoBuffering)
            .AsParallel()
            .AsOrdered()
            .WithDegreeOfParallelism(threads)
            .WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(measure);

    /// <summary>One instance's features, or else why it could not be read.</summary>
    internal sealed record Measured(
        string Path, IReadOnlyList<Problem> Warnings, double ReadingSeconds, Extraction? Extraction, Problem? Refusal)
    {
        public static Measured Of(string path, FeatureOptions settings)
        {
            try
            {
                long start = Stopwatch.GetTimestamp();
                var file = DimacsFile.Read(path);
                double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
                Extraction extraction = FeatureExtractor.Extract(file.Formula, settings);
                return new Measured(path, file.Warnings, seconds, extraction, Refusal: null);
            }
            catch (InputException refusal)
            {
                return new Measured(path, [], 0, null, refusal.Problem);
            }
        }
    }
}
