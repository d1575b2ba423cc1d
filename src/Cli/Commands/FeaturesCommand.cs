using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using Selector.Features;
using Selector.Foundation;
using Selector.Problems;
using Selector.Problems.Sat;

namespace Selector.Cli;

/// <summary><c>selector features</c>: prints the features of instances.</summary>
internal static class FeaturesCommand
{
    public static Command Create()
    {
        var instances = new Argument<string[]>("INSTANCE")
        {
            Description = "Files, compressed or not, folders of them, a list file, or - for standard input.",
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
        Option<bool> quick = Flags.Switch("--quick", "For formulas, Selector's own features in place of SATzilla's.");
        Option<string?> kindName = Flags.Kind();
        var command = new ExampleCommand(
            "features",
            "Compute features: for SAT, SATzilla's base ones, with the values that ASlib's scenarios hold.",
            "selector features instances/*.cnf.xz --steps Pre,Basic,KLB > features.csv")
        {
            instances, steps, format, timeout, stepTimeout, jobs, asGiven, quick, kindName,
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
            ProblemKind kind = Flags.KindIn(parsed, kindName) ?? ProblemKind.Of(files.Select(file => file.Path));
            IFeatureSource? own =
                kind != ProblemKind.Sat ? kind.Features : parsed.GetValue(quick) ? SatFeatures.Quick : null;
            Option? idle = Array.Find<Option>(
                [steps, stepTimeout, asGiven], flag => parsed.GetResult(flag) is { Implicit: false });
            if (own is not null && idle is not null)
            {
                throw new InputException($"{idle.Name} is only for SATzilla's features.", "Leave it out.");
            }

            Func<string, Measured> measure = path => Measured.Of(path, kind, own, settings);
            var output = new FeaturesOutput(
                own?.Definition ?? (settings.Simplify ? BaseFeatures.Definition : null),
                shows: step => own is not null || settings.Steps.Any(wanted => wanted.ToString() == step.Name),
                asJson: parsed.GetValue(format) == "json");
            int threads = Math.Min(parsed.GetValue(jobs) ?? Math.Min(Environment.ProcessorCount, 512), files.Count);

            // Rows that appear on the terminal are progress enough.
            return files.Count > 1 && Console.IsOutputRedirected
                ? ProgressBar.While(progress => Run(files, measure, threads, output, progress))
                : Run(files, measure, threads, output, progress: null);
        });
        return command;
    }

    private static BaseStep[] StepsNamed(string[] names) =>
        [.. BaseFeatures.Steps.Where(step => names.Contains(step.ToString()))];

    // One bad file among thousands does not cost the others their rows.
    private static int Run(
        IReadOnlyList<InstanceFile> files,
        Func<string, Measured> measure,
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

        Measured Measure(InstanceFile file) => measure(file.Path);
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
        string Path, IReadOnlyList<Problem> Warnings, double ReadingSeconds, FeatureReport? Report, Problem? Refusal)
    {
        /// <summary>Computes the source's features, or without a source SATzilla's with these settings.</summary>
        public static Measured Of(string path, ProblemKind kind, IFeatureSource? source, FeatureOptions settings)
        {
            try
            {
                long start = Stopwatch.GetTimestamp();
                using Instance instance = kind.Open(path, CancellationToken.None);
                double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
                FeatureReport report =
                    source?.Compute(new(instance, () => path) { Seconds = settings.Seconds }, default)
                    ?? SatFeatures.Extract(((SatInstance)instance).Formula, settings);
                return new Measured(path, instance.Warnings, seconds, report, Refusal: null);
            }
            catch (InputException refusal)
            {
                return new Measured(path, [], 0, null, refusal.Problem);
            }
        }
    }
}
