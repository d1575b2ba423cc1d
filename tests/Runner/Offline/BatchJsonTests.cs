using System.Text;
using Selector.Problems;
using Selector.Problems.Sat;
using Selector.Runner.Batches;

namespace Selector.Runner.Tests.Batches;

/// <summary>The texts have the form that release 1.1 writes.</summary>
public class BatchJsonTests
{
    private static readonly string Task = """
        {"kind":"run","solver":{"name":"a","command":["a","{instance}"],"base":null,"threads":2,"cpu_limit":null,
        "output_limit":null,"folder":"/f","parameter_file":null,"values":[{"key":"k","value":"1"}],
        "parameter_pattern":["--{name}={value}"],"solved_rule":null,"in_process":null},"instance_path":"/i","seed":1,
        "cutoff":2,"memory_megabytes":null,"problem":2,"seconds_to_stop":0.5}
        """.ReplaceLineEndings("");

    private static readonly string Result = """
        {"ending":"gave-up","wall_seconds":2,"cpu_seconds":1.5,"peak_bytes":9,"answer":{"kind":"feasible",
        "assignment":null,"output":null,"objective":7,"bound":3,"is_checked":true,"sense":"minimise","is_exact":true},
        "exit_code":null,"memory_guard":"cgroup2","detail":null}
        """.ReplaceLineEndings("");

    [Fact]
    public void A_task_and_a_result_are_written_as_they_were_read()
    {
        Assert.Equal(Task, Encoding.UTF8.GetString(BatchJson.Write(Read<BatchTask>(Task))));
        Assert.Equal(Result, Encoding.UTF8.GetString(BatchJson.Write<object>(Read<RunResult>(Result))));
    }

    [Fact]
    public void Built_in_parts_keep_their_released_numbers()
    {
        static T Part<T>(int number)
            where T : class => Read<T>($"{number}");

        Assert.Equal(
            [ProblemKind.Sat, ProblemKind.Other, ProblemKind.MaxSat, ProblemKind.Mip, ProblemKind.Smt],
            Enumerable.Range(0, 5).Select(Part<ProblemKind>));
        Assert.Equal(
            [SatFeatures.Base, SatFeatures.Cheap, .. ProblemKind.Readable.Take(1..4).Select(own => own.Features!)],
            Enumerable.Range(0, 5).Select(Part<IFeatureSource>));
        Assert.Equal([SatEngine.Cdcl, SatEngine.Sparrow], Enumerable.Range(0, 2).Select(Part<ISolver>));
    }

    [Fact]
    public void A_registered_kind_is_stored_by_its_name_and_not_by_the_order_of_registering()
    {
        ProblemKind kind = new Unopenable();
        Assert.Throws<Foundation.InputException>(() => BatchJson.Write(kind));

        ProblemKind.Register(kind);

        Assert.Equal("\"unopenable/0\"", Encoding.UTF8.GetString(BatchJson.Write(kind)));
        Assert.Same(kind, Read<ProblemKind>("\"unopenable/0\""));
        Assert.Null(Read<ProblemKind>("\"unregistered/0\""));
    }

    [Fact]
    public void A_field_that_older_files_lack_keeps_its_default()
    {
        var task = (SolverTask)Read<BatchTask>(Task.Replace("\"problem\":2,", ""));

        Assert.Same(ProblemKind.Sat, task.Problem);
        Assert.True(Read<Answer>("""{"kind":"satisfiable"}""").IsChecked);
    }

    private static T Read<T>(string json)
        where T : class => BatchJson.TryRead<T>(Encoding.UTF8.GetBytes(json))!;

    private sealed class Unopenable : ProblemKind
    {
        public override string Name => "unopenable";

        public override Instance Open(string path, CancellationToken cancellation) => throw new NotSupportedException();
    }
}
