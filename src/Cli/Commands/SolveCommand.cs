using System.CommandLine;

namespace Selector.Cli;

/// <summary><c>selector solve</c>: solves one instance, and prints the answer as a competition solver does.</summary>
internal sealed class SolveCommand
{
    private readonly Argument<string> _instance =
        new("INSTANCE") { Description = "The instance's file, or - for standard input." };

    private readonly Option<string?> _model = Flags.File("--model", "The model, in place of the default one.", "MODEL");

    private readonly Option<string?> _portfolio = Flags.File(
        "--portfolio", "The solvers, in place of the model's own. Without a model they all get the same time.");

    private readonly Option<int?> _cores =
        Flags.Count("--cores", "The cores to use; all by default.", "K", Numbers.MostCores);

    private readonly Option<double?> _timeout =
        Flags.Seconds("--timeout", "Seconds on the wall clock; no limit by default.");

    private readonly Option<int?> _memory =
        Flags.Memory("Megabytes for all solvers together; by default nine tenths of the machine's.");

    private readonly Option<string[]> _pin = Flags.Pin();
    private readonly Option<int> _seed = Flags.Seed();

    private readonly Option<string?> _json =
        Flags.File("--json", "Also write the status, the slices and the runs to this file.");

    private readonly LearningFlags _learning = new();

    public static Command Create() => new SolveCommand().Declare();

    public ExampleCommand Declare()
    {
        var command = new ExampleCommand(
            "solve",
            "Solve an instance with the solvers that suit it, and check the answer.",
            "selector solve formula.cnf --model my.model --cores 4 --timeout 600")
        {
            _instance, _model, _portfolio, _cores, _timeout, _memory, _pin, _seed, _json,
        };
        _learning.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    public SolveJob JobIn(ParseResult parsed) => new(parsed.GetRequiredValue(_instance))
    {
        Model = parsed.GetValue(_model),
        Portfolio = parsed.GetValue(_portfolio),
        Cores = parsed.GetValue(_cores),
        Timeout = parsed.GetValue(_timeout),
        Memory = parsed.GetValue(_memory),
        Pinned = parsed.GetValue(_pin) is [_, ..] pinned ? pinned : null,
        Seed = parsed.GetValue(_seed),
        Json = parsed.GetValue(_json),
    };

    private int Run(ParseResult parsed) =>
        JobIn(parsed).Run(_learning.AreGiven(parsed) ? request => _learning.RequestFor(request, parsed) : null);
}
