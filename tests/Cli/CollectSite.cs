using System.Text.Json;

namespace Selector.Cli.Tests;

/// <summary>
/// Easy instances and a portfolio of PicoSAT behind a wrapper. The wrapper notes each call, and keeps the runs
/// waiting that the test holds back.
/// </summary>
internal sealed class CollectSite : IDisposable
{
    private const string Wrapper = """
        echo "$1 $2 $SLURMD_NODENAME $SLURM_JOB_ID $SLURM_JOB_PARTITION" >> calls
        while [ -e "${2##*/}.hold" ]; do sleep 0.05; done
        while [ -e quota ] && read -r quota < quota && [ "$(wc -l < calls)" -gt "$quota" ]; do sleep 0.05; done
        exec picosat "$2"
        """;

    private readonly Scratch _scratch = new();

    public CollectSite(int instances, params string[] solvers)
    {
        Needs.Program("picosat");
        _scratch.Write("wrapper.sh", Wrapper);
        _scratch.Write("calls", "");
        _scratch.Write("portfolio.toml", string.Concat(solvers.Select(name => $$"""
            [[solver]]
            name = "{{name}}"
            command = ["sh", "wrapper.sh", "{{name}}", "{instance}"]

            """)));
        for (int i = 0; i < instances; i++)
        {
            _scratch.Write($"set/{i}.cnf", $"c {i}\n{Pigeons.Formula(4 + (i % 2), 4)}");
        }
    }

    /// <summary>For each call: solver, instance, and on Slurm node, job and partition.</summary>
    public string[][] Calls => [.. File.ReadLines(PathOf("calls")).Select(line => line.Split(' '))];

    public string Folder => _scratch.Folder;

    public static string PairOf(JsonElement run) =>
        $"{run.GetProperty("instance").GetProperty("file")} {run.GetProperty("solver")}";

    public string PathOf(string name) => _scratch.PathOf(name);

    public string[] Arguments(string folder, params string[] more) =>
    [
        "collect", PathOf("set"), "--portfolio", PathOf("portfolio.toml"), "--cutoff", "100", "--out", PathOf(folder),
        .. more,
    ];

    public void Hold(int instance) => _scratch.Write($"{instance}.cnf.hold", "");

    public void Release(int instance) => File.Delete(PathOf($"{instance}.cnf.hold"));

    public void HoldAfter(int calls) => _scratch.Write("quota", $"{calls}\n");

    public string[] AwaitCall(int instance)
    {
        string[]? Call() => Array.Find(Calls, call => call[1].EndsWith($"/{instance}.cnf", StringComparison.Ordinal));
        Processes.Await(() => Call() is not null);
        return Call()!;
    }

    /// <summary>The scenario's rows without their times.</summary>
    public string[] Statuses(string folder) =>
    [
        .. File.ReadLines(PathOf($"{folder}/algorithm_runs.arff")).SkipWhile(line => line != "@DATA").Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => $"{cells[0]} {cells[2]} {cells[4]}"),
    ];

    /// <summary>The instance and solver of each run in the journal.</summary>
    public string[] Journalled(string folder) => [.. Entries(folder, "run").Select(PairOf)];

    public JsonElement[] Entries(string folder, string kind) =>
    [
        .. File.ReadLines(PathOf($"{folder}/journal.jsonl")).Skip(1)
            .Select(line => JsonElement.Parse(line))
            .Where(entry => entry.GetProperty("kind").GetString() == kind),
    ];

    public void Dispose() => _scratch.Dispose();
}
