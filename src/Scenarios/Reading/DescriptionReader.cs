using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading;

/// <summary>Reads <c>description.txt</c>.</summary>
internal sealed class DescriptionReader(string file, YamlEntry root, Diagnostics diagnostics)
{
    private const int MostThreads = 1 << 16;

    public static Description Read(string path, Diagnostics diagnostics)
    {
        var root = YamlEntry.Parse(path, SheetText.Read(path, ScenarioLimits.DescriptionBytes, diagnostics).ToString());
        if (!root.Children.Any(child => child.Key is not null))
        {
            const string Remedy = "Write lines such as \"algorithm_cutoff_time: 300\".";
            throw new InputException(path, root.Line, "it holds no keys and values.", Remedy);
        }

        return new DescriptionReader(path, root, diagnostics).Read();
    }

    private Description Read()
    {
        RefuseLaterFormat();
        ReportRepeatedKeys(root, Keyword.Of);
        return new Description(file)
        {
            Name = root["scenario_id"]?.Text,
            IsWrittenBySelector = root["selector_format"] is not null,
            Cutoff = Positive(root["algorithm_cutoff_time"] ?? root["cutoff"]),
            MemoryLimit = Lenient(root["algorithm_cutoff_memory"]),
            FeatureCutoff = Lenient(root["features_cutoff_time"]),
            SolveOverhead = Positive(root["solve_overhead"]),
            SeededSolvers = [.. Items("algorithms_stochastic").Select(solver => solver.Name)],
            TimeUnit = root["time_unit"]?.Text,
            FeatureDefinition = root["feature_definition"]?.Text,
            Measures = Measures(),
            Solvers = Solvers(),
            Features = [.. Items("features_deterministic"), .. Items("features_stochastic")],
            Steps = [.. Entries("feature_steps").Select(Step)],
            SolverSteps = [.. Entries("algorithm_feature_steps").Select(step => step.Key!)],
            DefaultSteps = root["default_steps"] is { } steps ? [.. steps.Items] : null,
        };
    }

    private void RefuseLaterFormat()
    {
        if (root["selector_format"] is { } format && Positive(format) > Description.Format)
        {
            string cause = $"it has format {format.Text}, from a later version of Selector; "
                + $"this version reads format {Words.Number(Description.Format)}.";
            throw new InputException(file, format.Line, cause, "Update Selector.");
        }
    }

    private DescribedMeasure[] Measures()
    {
        Mention[] names = Items("performance_measures");
        Mention[] types = Items("performance_type");
        Mention[] maximise = root["maximize"] is null ? Items("maximise") : Items("maximize");
        var measures = new DescribedMeasure[Math.Max(names.Length, Math.Max(types.Length, maximise.Length))];
        for (int i = 0; i < measures.Length; i++)
        {
            Objective objective = ObjectiveOf(types.ElementAtOrDefault(i), maximise.ElementAtOrDefault(i));
            measures[i] = new DescribedMeasure(names.ElementAtOrDefault(i)?.Name, objective);
        }

        return measures;
    }

    private Objective ObjectiveOf(Mention? type, Mention? maximise)
    {
        bool more = maximise is not null && IsYes(maximise);
        switch (type is null ? null : Keyword.Of(type.Name))
        {
            case "runtime" or "time" or "runningtime" when more:
                const string Remedy = "Set maximize to false, or performance_type to solution_quality.";
                diagnostics.Error(file, maximise!.Line, "a running time cannot be maximised.", Remedy);
                return Objective.RunningTime;
            case "runtime" or "time" or "runningtime":
                return Objective.RunningTime;
            case "solutionquality" or "quality":
                return more ? Objective.MaximiseQuality : Objective.MinimiseQuality;
            case null:
                return more ? Objective.MaximiseQuality : Objective.RunningTime;
            default:
                string cause = $"{Words.Quote(type!.Name)} is not a performance type.";
                diagnostics.Error(file, type.Line, cause, "Write runtime or solution_quality.");
                return Objective.RunningTime;
        }
    }

    private bool IsYes(Mention answer)
    {
        string key = Keyword.Of(answer.Name);
        if (key is not ("true" or "yes" or "y" or "1" or "false" or "no" or "n" or "0"))
        {
            diagnostics.Error(file, answer.Line, $"maximize is {Words.Quote(answer.Name)}.", "Write true or false.");
        }

        return key is "true" or "yes" or "y" or "1";
    }

    private Solver[] Solvers()
    {
        Solver[] described = [.. Entries("metainfo_algorithms").Select(s => new Solver(s.Key!, Threads(s["threads"])))];
        IEnumerable<Mention> listed = [.. Items("algorithms_deterministic"), .. Items("algorithms_stochastic")];
        return described.Length > 0 ? described : [.. listed.Select(s => new Solver(s.Name)).Distinct()];
    }

    private int Threads(YamlEntry? entry)
    {
        double threads = Positive(entry) ?? 1;
        if (double.IsInteger(threads) && threads <= MostThreads)
        {
            return (int)threads;
        }

        diagnostics.Error(
            file, entry!.Line, $"threads is {Words.Quote(entry.Text!)}.", "Give the solver's number of cores.");
        return 1;
    }

    // A step that only provides features may list them without the key.
    private static DescribedStep Step(YamlEntry step) => new(
        step.Key!,
        step.Line,
        [.. step["provides"]?.Items ?? (step["requires"] is null ? step.Items : [])],
        [.. step["requires"]?.Items ?? []]);

    /// <summary>A number above 0; null where it is not known, for which some scenarios write 0.</summary>
    private double? Positive(YamlEntry? entry)
    {
        if ((entry?.Text ?? entry?.Children.ElementAtOrDefault(0)?.Text) is not string text)
        {
            return null;
        }

        bool ambiguous = Numeral.IsAmbiguous(text) && text.Contains(',');
        if (!ambiguous && Numeral.TryParse(text, () => '.', out double value) && !(value < 0))
        {
            return value > 0 && double.IsFinite(value) ? value : null;
        }

        string fault =
            ambiguous ? "whose comma may be decimal or may group thousands" : "which is not a number above 0";
        const string Remedy = "Write it without a unit or grouping, such as 1200 or 2.5.";
        diagnostics.Error(file, entry!.Line, $"{entry.Key} is {Words.Quote(text)}, {fault}.", Remedy);
        return null;
    }

    // The memory limit and the features' cutoff affect no result, so an unreadable one is ignored.
    private static double? Lenient(YamlEntry? entry) =>
        Numeral.TryParse(entry?.Text ?? "", () => '.', out double value) && value > 0 ? value : null;

    private Mention[] Items(string key) => [.. root[key]?.Items ?? []];

    private YamlEntry[] Entries(string key)
    {
        if (root[key] is not { } mapping)
        {
            return [];
        }

        ReportRepeatedKeys(mapping, name => name);
        return [.. mapping.Children.Where(child => child.Key is not null).DistinctBy(child => child.Key)];
    }

    private void ReportRepeatedKeys(YamlEntry mapping, Func<string, string> identity)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (YamlEntry entry
            in mapping.Children.Where(child => child.Key is not null && !seen.Add(identity(child.Key))))
        {
            diagnostics.Error(file, entry.Line, $"{Words.Quote(entry.Key!)} is given twice.", "Remove one.");
        }
    }
}
