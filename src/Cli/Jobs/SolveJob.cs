using Selector.Cnf;
using Selector.Runner;
using Selector.Solving;

namespace Selector.Cli;

/// <summary>What <c>selector solve</c> is asked to do. <see cref="SolveCommand"/> says what each flag means.</summary>
internal sealed record SolveJob(string Instance)
{
    public string? Model { get; init; }

    public string? Portfolio { get; init; }

    public int? Cores { get; init; }

    public double? Timeout { get; init; }

    public int? Memory { get; init; }

    public string[]? Pinned { get; init; }

    public int Seed { get; init; }

    public string? Json { get; init; }

    /// <summary>Null unless the arguments are plain and right.</summary>
    public static SolveJob? Of(PlainArguments? arguments)
    {
        SolveJob? job = arguments is null ? null : new(arguments.Path)
        {
            Model = arguments.TakeText("--model"),
            Portfolio = arguments.TakeText("--portfolio"),
            Cores = arguments.TakeWhole("--cores", 1, Numbers.MostCores),
            Timeout = arguments.TakeSeconds("--timeout"),
            Memory = arguments.TakeWhole("--memory", 1, Numbers.MostMegabytes),
            Seed = arguments.TakeWhole("--seed", int.MinValue, int.MaxValue) ?? Numbers.DefaultSeed,
            Json = arguments.TakeText("--json"),
        };
        return arguments is { AreAllTaken: true } ? job : null;
    }

    /// <summary>Solves, prints the answer, and returns the exit code.</summary>
    /// <param name="learning">Turns the request into one that learns online, if that is asked for.</param>
    public int Run(Func<SolveRequest, LearningRequest>? learning)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(LoadCodeAhead) { IsBackground = true }.Start();
        }

        var json = ResultFile.Checked(Json, Instance, Model, Portfolio);
        if (json is { IsStandardOutput: true })
        {
            // The printer still has warnings to give.
            Console.SetOut(TextWriter.Null);
        }

        SolveRequest request = Request();
        using var printer = new SolvePrinter(request.Cores);
        SolveResult result = learning?.Invoke(request).Run(printer, printer.Interrupted)
            ?? request.Run(printer, printer.Interrupted);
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

    // It runs on another core, in the order in which the first will need the parts.
    private void LoadCodeAhead()
    {
        if (Portfolio is null)
        {
            WarmUp.Portfolios();
        }

        Formula formula = WarmUp.Formulas();
        if (Portfolio is not null)
        {
            WarmUp.Turns();
        }

        Console.Out.Write("");
        if (Model is null && Portfolio is null)
        {
            WarmUp.Engine(formula);
        }

        WarmUp.Processes(formula);
    }

    private SolveRequest Request() => new(Instance)
    {
        Model = Model is null ? null : Planning.Model.Load(Model),
        Portfolio = Portfolio is null ? null : Runner.Portfolio.Read(Portfolio),
        Cores = Cores ?? Machine.Cores,
        Timeout = Timeout ?? double.PositiveInfinity,
        MemoryMegabytes = Memory,
        Pinned = Pinned ?? [],
        Seed = Seed,
    };
}
