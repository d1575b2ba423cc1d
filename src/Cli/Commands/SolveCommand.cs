using System.CommandLine;
using Selector.Planning;
using Selector.Runner;
using Selector.Solving;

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
        Flags.Count("--cores", "The cores to use; all by default.", "K", Flags.MostCores);

    private readonly Option<double?> _timeout =
        Flags.Seconds("--timeout", "Seconds on the wall clock; no limit by default.");

    private readonly Option<int?> _memory = Flags.Count(
        "--memory", "Megabytes for all solvers together; by default nine tenths of the machine's.", "MB", 1 << 30);

    private readonly Option<string[]> _pin = Flags.Pin();
    private readonly Option<int> _seed = Flags.Seed();

    private readonly Option<string?> _json =
        Flags.File("--json", "Also write the status, the slices and the runs to this file.");

    private readonly LearningFlags _learning = new();

    public static Command Create()
    {
        var self = new SolveCommand();
        var command = new ExampleCommand(
            "solve",
            "Solve an instance with the solvers that suit it, and check the answer.",
            "selector solve formula.cnf --model my.model --cores 4 --timeout 600")
        {
            self._instance, self._model, self._portfolio, self._cores, self._timeout, self._memory,
            self._pin, self._seed, self._json,
        };
        self._learning.AddTo(command);
        command.SetAction(self.Run);
        return command;
    }

    /// <summary>Has another core load the code for solving, while this one reads the flags and the model.</summary>
    public static void WarmUp()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() =>
            {
                SolveRequest.WarmUp();
                Console.Out.Write("");
            })
            { IsBackground = true }.Start();
        }
    }

    private int Run(ParseResult parsed)
    {
        var json = ResultFile.Checked(
            parsed.GetValue(_json), parsed.GetValue(_instance), parsed.GetValue(_model), parsed.GetValue(_portfolio));
        if (json is { IsStandardOutput: true })
        {
            // The printer still has warnings to give.
            Console.SetOut(TextWriter.Null);
        }

        SolveRequest request = RequestFrom(parsed);
        using var printer = new SolvePrinter(request.Cores);
        SolveResult result = _learning.AreGiven(parsed)
            ? _learning.RequestFor(request, parsed).Run(printer, printer.Interrupted)
            : request.Run(printer, printer.Interrupted);
        if (json is not { IsStandardOutput: true })
        {
            SolvePrinter.Print(result);
        }

        json?.Write(result.WriteJson);
        return result.Answer.Kind switch
        {
            AnswerKind.Satisfiable => ExitCode.Satisfiable,
            AnswerKind.Unsatisfiable => ExitCode.Unsatisfiable,
            AnswerKind.Solved => ExitCode.Done,
            _ => ExitCode.Unknown,
        };
    }

    private SolveRequest RequestFrom(ParseResult parsed) => new(parsed.GetRequiredValue(_instance))
    {
        Model = parsed.GetValue(_model) is { } model ? Model.Load(model) : null,
        Portfolio = parsed.GetValue(_portfolio) is { } portfolio ? Portfolio.Read(portfolio) : null,
        Cores = parsed.GetValue(_cores) ?? Machine.Cores,
        Timeout = parsed.GetValue(_timeout) ?? double.PositiveInfinity,
        MemoryBytes = (long?)parsed.GetValue(_memory) << 20,
        Pinned = parsed.GetValue(_pin) ?? [],
        Seed = parsed.GetValue(_seed),
    };
}
