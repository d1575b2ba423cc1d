using System.Globalization;
using Selector.Foundation;

namespace Selector.Scenarios.Tests;

/// <summary>
/// A small scenario in a scratch folder, in any of its three forms. Tests change its files and read it.
/// </summary>
internal sealed class Sample : IDisposable
{
    /// <summary>What every form holds, as <see cref="Show"/> prints it.</summary>
    public const string Clean = """
        cutoff 2000 | fast, sûr | size, ratio
        a: 0.5 1234.5 | 10 0.25 | 1
        b: - 7.125 | 2500 1.5 | 2
        ça: 30 - | 40 NaN | 1
        """;

    public const string Description = "description.txt";
    public const string Runs = "algorithm_runs.arff";
    public const string Features = "feature_values.arff";
    public const string Costs = "feature_costs.arff";
    public const string Statuses = "feature_runstatus.arff";
    public const string Folds = "cv.arff";

    private const string Key = "@ATTRIBUTE instance_id STRING\n@ATTRIBUTE repetition NUMERIC";

    private readonly Scratch _scratch = new();

    public string Folder => _scratch.Folder;

    public ScenarioOptions Options { get; set; } = new();

    public List<Problem> Warnings { get; } = [];

    public static Sample Aslib() => new Sample()
        .With(Description, """
            scenario_id: sample
            performance_measures:
              - runtime
            performance_type:
              - runtime
            maximize:
              - false
            algorithm_cutoff_time: 2000
            metainfo_algorithms:
              fast:
                deterministic: true
              sûr:
                deterministic: true
            default_steps:
              - count
              - shape
            feature_steps:
              count:
                provides:
                  - size
              shape:
                requires:
                  - count
                provides:
                  - ratio
            """)
        .With(Runs, $$"""
            @RELATION runs
            {{Key}}
            @ATTRIBUTE algorithm STRING
            @ATTRIBUTE runtime NUMERIC
            @ATTRIBUTE runstatus {ok, timeout, memout, not_applicable, crash, other}
            @DATA
            a,1,fast,0.5,ok
            a,1,sûr,1234.5,ok
            b,1,fast,2000,timeout
            b,1,sûr,7.125,ok
            ça,1,fast,30,ok
            ça,1,sûr,2000,timeout
            """)
        .With(Features, Arff(["size", "ratio"], "a,1,10,0.25\nb,1,2500,1.5\nça,1,40,?"))
        .With(Costs, Arff(["count", "shape"], "a,1,0.1,0.2\nb,1,0.3,0.4\nça,1,0.5,?"))
        .With(Statuses, Arff(["count", "shape"], "a,1,ok,ok\nb,1,ok,ok\nça,1,ok,crash"))
        .With(Folds, Arff(["fold"], "a,1,1\nb,1,2\nça,1,1"));

    public static Sample AutoFolio() => new Sample { Options = new() { Cutoff = 2000 } }
        .With("perf.csv", ",fast,sûr\na,0.5,1234.5\nb,2000,7.125\nça,30,2000")
        .With("feats.csv", ",size,ratio\na,10,0.25\nb,2500,1.5\nça,40,")
        .With("cv.csv", ",fold\na,1\nb,2\nça,1");

    public static Sample OneRunARow() => AutoFolio().Without("perf.csv").With("runs.csv", """
        instance,solver,time,status
        a,fast,0.5,SAT
        a,sûr,1234.5,ok
        b,fast,2000,timeout
        b,sûr,7.125,UNSAT
        ça,fast,30,solved
        ça,sûr,12.5,crash
        """);

    public static Sample Named(string form) => form switch
    {
        nameof(Aslib) => Aslib(),
        nameof(AutoFolio) => AutoFolio(),
        _ => OneRunARow(),
    };

    public static string Arff(string[] columns, string rows) =>
        $"@RELATION table\n{Key}\n{string.Concat(columns.Select(c => $"@ATTRIBUTE {c} NUMERIC\n"))}@DATA\n{rows}";

    /// <summary>A line for each instance: the solved runs' values, the features' values, and the folds.</summary>
    public static string Show(Scenario s)
    {
        static string Numbers(IEnumerable<double> values) =>
            string.Join(' ', values.Select(value => value.ToString(CultureInfo.InvariantCulture)));
        string Line(string instance, int i) => $"{instance}: "
            + string.Join(' ', s.Solvers.Select((_, k) => s.IsSolved(i, k) ? Numbers([s.Runs[i, k].Value]) : "-"))
            + $" | {Numbers(s.FeatureValues.Row(i).ToArray())}"
            + $" | {Numbers((s.Folds?.Row(i).ToArray() ?? []).Select(fold => (double)fold))}";

        string head = $"cutoff {Numbers([s.Cutoff])} | {string.Join(", ", s.Solvers.Select(solver => solver.Name))}"
            + $" | {string.Join(", ", s.Features)}";
        return string.Join('\n', [head, .. s.Instances.Select(Line)]);
    }

    public string[] Files() => [.. Directory.GetFiles(Folder).Select(file => Path.GetFileName(file)).Order()];

    public string Text(string file) => File.ReadAllText(_scratch.PathOf(file));

    public Sample With(string file, string text) => With(file, System.Text.Encoding.UTF8.GetBytes(text + "\n"));

    public Sample With(string file, byte[] bytes)
    {
        _scratch.Write(file, bytes);
        return this;
    }

    public Sample Without(string file)
    {
        File.Delete(_scratch.PathOf(file));
        return this;
    }

    public Sample Change(string file, string old, string replacement)
    {
        Assert.Contains(old, Text(file));
        return With(file, Text(file).Replace(old, replacement));
    }

    public Scenario Read() => ScenarioFolder.Read(Folder, Options, Warnings.Add);

    public void AssertClean() => Assert.Equal(Clean, Show(Read()));

    public void AssertWarned(string words) => Assert.Single(Warnings, warning => warning.ToString().Contains(words));

    public void AssertRefused(string file, long? line, string words)
    {
        Problem problem = Assert.Throws<InputException>(Read).Problem;
        Assert.Contains(words, problem.ToString());
        Assert.Equal((_scratch.PathOf(file), line), (problem.File, problem.Line));
    }

    public void Dispose() => _scratch.Dispose();
}
