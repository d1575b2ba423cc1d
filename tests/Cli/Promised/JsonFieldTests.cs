using System.Text;
using System.Text.Json;

namespace Selector.Cli.Tests;

/// <summary>
/// Scripts rely on the fields and types that the lists here give. A release may add lines to them, and may change none.
/// </summary>
public sealed class JsonFieldTests : IDisposable
{
    private const string Timed = "evaluate runs --method knn,exp3 --cores 1";
    private const string Quality = "evaluate runs --method knn --cores 1 --objective minimise";

    private readonly Scratch _scratch = new();

    public JsonFieldTests()
    {
        static string Rows(Func<int, string> row) =>
            string.Concat(Enumerable.Range(1, 30).Select(i => $"i{i},{row(i)}\n"));
        _scratch.Write("runs/runs.csv", "instance,a,b\n" + Rows(size => size <= 15 ? "1,9" : "9,1"));
        _scratch.Write("runs/features.csv", "instance,size\n" + Rows(size => $"{size}"));
        _scratch.Write("splits.csv", "instance,one\n" + Rows(size => size % 3 == 0 ? "test" : "train"));
        _scratch.Write("runs/description.txt", "algorithm_cutoff_time: 8\n");
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Evaluate_writes_the_promised_figures() =>
        AssertFields(
            "evaluate-json.txt",
            $"{Timed} --json -",
            $"{Quality} --json -",
            $"{Timed} --splits splits.csv --json -",
            $"{Timed} --stream --explore 50 --json -",
            $"{Timed} runs/runs.csv --cutoff 8 --seeds 2 --node-cores 4 --json -");

    [Fact]
    public void Evaluate_writes_the_promised_trace() =>
        AssertFields(
            "evaluate-trace.txt",
            $"{Timed} --trace -",
            $"{Quality} --trace -",
            $"{Timed} --splits splits.csv --trace -",
            $"{Timed} --stream --explore 50 --trace -");

    [Fact]
    public void Plan_writes_the_promised_fields()
    {
        Tool.RunIn(_scratch.Folder, "train runs --method knn --out model");

        AssertFields("plan-json.txt", "plan --model model --features runs/features.csv --cores 1 --json -");
    }

    [Fact]
    public void Features_writes_the_promised_fields()
    {
        _scratch.Write("open.cnf", Pigeons.Formula(8, 7));
        _scratch.Write("decided.cnf", "p cnf 1 1\n1 0\n");

        AssertFields("features-json.txt", "features open.cnf decided.cnf --format json");
    }

    [Fact]
    public void Solve_writes_the_promised_fields()
    {
        Needs.Linux();
        _scratch.Write("easy", "exit 0");
        _scratch.Write("fatal", "echo broken >&2; exit 3");

        // An instance is a script, which the solvers run once the features have begun.
        _scratch.Write("solver.sh", "until [ -e begun ]; do sleep 0.01; done; . \"$1\"");
        _scratch.Write("portfolio.toml", """
            solver = [
              { name = "a", command = ["sh", "solver.sh", "{instance}"] },
              { name = "b", command = ["sh", "solver.sh", "{instance}"] },
            ]

            [problem]
            name = "any"
            feature_command = ["sh", "-c", "touch begun; echo size 1"]
            solved_exit_codes = [0]
            """);
        Tool.RunIn(_scratch.Folder, "train runs --method knn --no-presolve --portfolio portfolio.toml --out model");

        const string Flags = "--model model --cores 1 --timeout 30 --json -";
        _scratch.Write("small.cnf", "p cnf 1 1\n1 0\n");
        _scratch.Write("small.wcnf", "h 1 0\n2 -1 0\n");
        AssertFields(
            "solve-json.txt",
            $"solve fatal {Flags}",
            $"solve easy {Flags}",
            "solve small.cnf --json -",
            "solve small.wcnf --verify --json -",
            "solve small.wcnf --memory 2000 --json -");
    }

    private static IEnumerable<string> FieldsOf(JsonElement value, string path) => value.ValueKind switch
    {
        JsonValueKind.Object =>
            value.EnumerateObject().SelectMany(field => FieldsOf(field.Value, $"{path}.{field.Name}")),
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => FieldsOf(item, $"{path}[]")),
        JsonValueKind.Null => [],
        JsonValueKind.True or JsonValueKind.False => [$"{path} boolean"],
        _ => [$"{path} {value.ValueKind.ToString().ToLowerInvariant()}"],
    };

    // Between them the commands give each field a value that is not null.
    private void AssertFields(string list, params string[] commands)
    {
        List<string> fields = [];
        foreach (string command in commands)
        {
            byte[] output = Encoding.UTF8.GetBytes(Tool.RunIn(_scratch.Folder, command).Output);
            var reader = new Utf8JsonReader(output, new JsonReaderOptions { AllowMultipleValues = true });
            while (reader.Read())
            {
                fields.AddRange(FieldsOf(JsonElement.ParseValue(ref reader), ""));
            }
        }

        PromisedList.AssertIs(list, fields);
    }
}
