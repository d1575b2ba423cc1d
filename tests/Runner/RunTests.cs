using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace Selector.Runner.Tests;

public sealed class RunTests : IDisposable
{
    private const string Spin = "while :; do :; done";

    private readonly Bench _bench = new();

    // No registry has the last ones, so CI cannot install them. They are tried wherever they are installed.
    public static TheoryData<string> WellKnownNames =>
    [
        "cadical", "minisat", "picosat", "cryptominisat", "clasp",
        .. ((string[])["kissat", "gimsatul", "satsuma", "breakid"])
            .Where(name => WellKnownSolvers.Find(name)!.IsInstalled),
    ];

    public void Dispose() => _bench.Dispose();

    [Theory]
    [MemberData(nameof(WellKnownNames))]
    public void A_well_known_solver_gives_both_answers_by_its_name_alone(string name)
    {
        PortfolioSolver solver = WellKnownSolvers.Find(name)!;
        Needs.Program(solver.Command[0]);
        Answer Solve(string text)
        {
            using var instance = Bench.Open(_bench.Scratch.Write("-x", text));
            return new RunRequest(solver, instance, new Limits(Bench.Ample)) { Seed = -1 }.Run().Answer;
        }

        Assert.All([-1, 2, 3], literal => Assert.True(Solve(Bench.Formula).Assignment!.IsTrue(literal)));
        Assert.Equal(AnswerKind.Unsatisfiable, Solve("p cnf 1 2\n1 0\n-1 0\n").Kind);
        Assert.Equal(AnswerKind.Unsatisfiable, Solve("p cnf 1 2\n1 0\n0\n").Kind);
        Assert.Equal(AnswerKind.Satisfiable, Solve("p cnf 0 0\n").Kind);
        Assert.Equal(AnswerKind.Satisfiable, Solve("p cnf 9 2\n1 0\n5 -5 0\n").Kind);
        Assert.Equal(AnswerKind.Satisfiable, Solve("p cnf 2 1\n1 2 0\n%\n0\n").Kind);
    }

    [Fact]
    public void Placeholders_are_filled_once_and_no_shell_reads_them()
    {
        using var instance =
            Bench.Open(_bench.Scratch.Write("-x {seed} $(touch hacked)'.cnf", Bench.Formula));
        string[] more = ["-t{threads}", "{seed}", "{timeout}", "{parameters}", "{{seed}}", "${seed}", ""];
        PortfolioSolver solver = _bench.Script("printf '%s\\n' \"$@\" end > arguments", more: more) with
        {
            Threads = 3,
            Values = [new("@1:a", "x y; z"), new("b", "{name}")],
            ParameterPattern = ["-{name}", "{value}"],
        };

        new RunRequest(solver, instance, new Limits(99.5)) { Seed = 7 }.Run();

        Assert.Equal(
            [instance.Path, "-t3", "7", "100", "-@1:a", "x y; z", "-b", "{name}", "{seed}", "${seed}", "", "end"],
            _bench.Read("arguments").Split('\n'));
        Assert.False(File.Exists(_bench.Scratch.PathOf("hacked")));
    }

    [Fact]
    public void A_command_without_the_instance_gets_it_on_standard_input()
    {
        var solver = new PortfolioSolver("x", ["sh", "-c", "cat > input"]) { Folder = _bench.Scratch.Folder };

        (_bench.Request("") with { Solver = solver }).Run();

        Assert.Equal(Bench.Formula.Trim(), _bench.Read("input"));
    }

    [Fact]
    public void Solvers_get_the_original_of_a_clean_file_and_a_temporary_copy_of_another()
    {
        string packed = _bench.Scratch.PathOf("packed.cnf");
        using (var zip = new GZipStream(File.Create(packed), CompressionMode.Compress))
        {
            zip.Write(Encoding.ASCII.GetBytes(Bench.Formula));
        }

        var instance = Bench.Open(packed);
        string copy = File.ReadAllText(instance.Path);
        instance.Dispose();

        Assert.Equal(_bench.Scratch.PathOf("small.cnf"), _bench.Instance.Path);
        Assert.Equal(Bench.Formula, copy);
        Assert.False(Directory.Exists(Path.GetDirectoryName(instance.Path)));
    }

    [Fact]
    public void A_solver_is_pinned_from_its_first_instruction_and_its_temporary_files_are_removed()
    {
        int processor = Machine.Processors[^1];
        const string Script = "grep Cpus_allowed_list /proc/self/status > allowed; mktemp > temporary";

        (_bench.Request(Script) with { Processors = [processor] }).Run();

        Assert.Equal($"Cpus_allowed_list:\t{processor}", _bench.Read("allowed"));
        Assert.False(Directory.Exists(Path.GetDirectoryName(_bench.Read("temporary"))));
    }

    [Fact]
    public void Physical_cores_come_before_their_hyper_threads() =>
        Assert.Equal([0, 2, 5, 1, 3], Machine.PhysicalFirst([0, 1, 2, 3, 5], processor => $"core {processor / 2}"));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_cpu_limit_counts_an_orphan_in_a_session_of_its_own(bool controlGroups)
    {
        Needs.Program("setsid");

        RunResult run = _bench.Run($"(env -i setsid sh -c '{Spin}' &); sleep 1000", controlGroups, cpuLimit: 1);

        Assert.Equal(Ending.CpuTimeout, run.Ending);
        Assert.True(run.CpuSeconds >= 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Cpu_time_and_memory_are_those_that_gnu_time_reports_for_the_same_run(bool controlGroups)
    {
        string time = Needs.Program("time");
        const string Work = "head -c 300000000 /dev/zero | tail -n 1 > /dev/null";

        RunResult run = _bench.Run($"exec {time} -o used -f '%U %S %M' sh -c '{Work}'", controlGroups);

        // GNU time cuts both of its times down to hundredths, and leaves out its own.
        double[] used =
            [.. _bench.Read("used").Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        Assert.InRange(run.CpuSeconds - used[0] - used[1], 0, 0.04);
        Assert.InRange(run.PeakBytes / (1024 * used[2]), 0.95, 1.05);
    }

    [Fact]
    public void A_small_solver_is_not_charged_with_the_memory_of_its_parent() =>
        Assert.InRange(_bench.Request("sleep 0.1").Run().PeakBytes, 1, 20 << 20);

    [Fact]
    public async Task Cancelling_stops_the_run()
    {
        using var cancellation = new CancellationTokenSource();
        Task<RunResult> run = Task.Factory.StartNew(
            () => _bench.Request("touch started; sleep 1000").Run(cancellation.Token), TaskCreationOptions.LongRunning);
        Processes.Await(() => File.Exists(_bench.Scratch.PathOf("started")));

        cancellation.Cancel();

        Assert.Equal(Ending.Stopped, (await run).Ending);
        Assert.Empty(Processes.In(_bench.Scratch.Folder));
    }

    [Theory]
    [InlineData("echo OPTIMUM FOUND; echo x=1; exit 3", null, "^OPTIMUM", Ending.Solved)]
    [InlineData("echo no OPTIMUM FOUND", null, "^OPTIMUM", Ending.GaveUp)]
    [InlineData("echo x=1; exit 30", 30, null, Ending.Solved)]
    [InlineData("echo x=1; exit 1", 30, null, Ending.Crashed)]
    [InlineData("echo x=1; printf OPTIMUM; exit 30", 30, "^OPTIMUM$", Ending.Solved)]
    [InlineData("echo x=1; exit 30", 30, "^OPTIMUM", Ending.GaveUp)]
    [InlineData("echo OPTIMUM; exit 1", 30, "^OPTIMUM", Ending.Crashed)]
    public void Another_problem_is_solved_when_all_of_its_rule_holds(
        string script, int? code, string? pattern, Ending ending)
    {
        PortfolioSolver solver = _bench.Script(script) with
        {
            SolvedRule = new SolvedRule(code is null ? [] : [code.Value], pattern),
        };

        RunResult run = (_bench.Request("") with { Solver = solver }).Run();

        Assert.Equal(ending, run.Ending);
        Assert.Equal(ending == Ending.Solved, run.Answer.Output?.Contains("x=1") ?? false);
    }

    [Theory]
    [InlineData("cadical", 1, "--seed=0")]
    [InlineData("cadical", 0, "--seed=1")]
    [InlineData("cadical", 7, "--seed=7")]
    [InlineData("clasp", 1, "--seed=1")]
    public void By_default_a_well_known_solver_gets_its_own_default_seed(string solver, int seed, string flag) =>
        Assert.Contains(
            flag,
            new CommandLine(_bench.Request("") with { Solver = WellKnownSolvers.Find(solver)!, Seed = seed }, "r")
                .Arguments());

    [Theory]
    [InlineData(Bench.RightAnswer + "; exit 10", Bench.Ample, Ending.Solved)]
    [InlineData("exit 3", Bench.Ample, Ending.Crashed)]
    [InlineData("exec sleep 1000", 0.1, Ending.Timeout)]
    public void Runs_work_with_only_what_other_systems_offer(string script, double seconds, Ending ending)
    {
        RunRequest request =
            _bench.Request(script, limits: new Limits(seconds)) with { Enforcement = Enforcement.Portable };

        Assert.Equal(ending, request.Run().Ending);
        Assert.Empty(Processes.In(_bench.Scratch.Folder));
    }
}
