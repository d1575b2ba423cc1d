using Selector.Foundation;
using Selector.Planning;
using Selector.Runner;
using Selector.Selection.Online;
using Selector.Solving;
using Selector.Solving.Collecting;

namespace Selector.Cli;

/// <summary>The flags of <c>selector solve</c>, and what it does with them.</summary>
internal static class SolveJob
{
    private static readonly Flag ModelFile = new("--model", "MODEL", "The model, in place of the default one.");

    private static readonly Flag PortfolioFile = new(
        "--portfolio", "FILE", "The solvers, in place of the model's own. Without a model they all get the same time.");

    private static readonly Flag Cores =
        Flag.Whole("--cores", "K", "The cores to use; all by default.", 1, Numbers.MostCores);

    private static readonly Flag Timeout = Flag.Seconds("--timeout", "Seconds on the wall clock; no limit by default.");

    private static readonly Flag Memory =
        Flag.Memory("Megabytes for all solvers together; by default nine tenths of the machine's.");

    private static readonly Flag Pin = Flag.Pin();
    private static readonly Flag Seed = Flag.Seed();

    private static readonly Flag Json =
        new("--json", "FILE", "Also write the status, the slices and the runs to this file.");

    private static readonly Flag Record = Flag.Destination(
        "--record", "SCENARIO", "Add the instance's features and the solvers' times to this scenario, to train on.");

    private static readonly Flag Learn = new(
        "--learn", "DATABASE", "Share the cores by who won before, and record who wins now. It needs no model.");

    private static readonly Flag Family = new("--family", "NAME", "With --learn: a name for instances that are alike.");
    private static readonly Flag Method = new("--method", "NAME", "With --learn: exp3 (the default), lri or equal.");

    public static List<Flag> Table =>
        [ModelFile, PortfolioFile, Cores, Timeout, Memory, Pin, Seed, Json, Record, Learn, Family, Method];

    /// <summary>Solves, prints the answer, and returns the exit code.</summary>
    public static int Run(FlagValues given)
    {
        (string? model, string? portfolio) = (given.Text(ModelFile), given.Text(PortfolioFile));
        string?[] inUse = [given.Path, model, portfolio];
        var json = ResultFile.Checked(given.Text(Json), inUse);
        var request = new SolveRequest(given.Path)
        {
            Model = model is null ? null : Model.Load(model),
            Portfolio = portfolio is null ? null : Portfolio.Read(portfolio),
            Cores = given.Whole(Cores) ?? Machine.Cores,
            Timeout = given.Seconds(Timeout) ?? double.PositiveInfinity,
            MemoryMegabytes = given.Whole(Memory),
            Pinned = given.All(Pin),
            Seed = given.Whole(Seed) ?? Numbers.DefaultSeed,
        };
        Action<SolveResult>? record = given.Text(Record) is { } folder ? RecorderFor(folder, request) : null;
        using var printer = new SolvePrinter(request.Cores, json);
        SolveResult result = (given.Text(Learn) ?? given.Text(Family) ?? given.Text(Method)) is null
            ? request.Run(printer, printer.Interrupted)
            : Learning(request, given).Run(printer, printer.Interrupted);
        printer.Print(result);
        json?.Write(result.WriteJson);
        record?.Invoke(result);
        return result.Answer.Kind switch
        {
            AnswerKind.Satisfiable => ExitCode.Satisfiable,
            AnswerKind.Unsatisfiable => ExitCode.Unsatisfiable,
            AnswerKind.Solved => ExitCode.Done,
            _ => ExitCode.Unknown,
        };
    }

    // The answer is out by then, and a fault in keeping it must not change the exit code.
    private static Action<SolveResult> RecorderFor(string folder, SolveRequest request)
    {
        var log = new SolveLog(folder);
        return result =>
        {
            try
            {
                log.Add(request, result);
            }
            catch (Exception failure) when (failure is InputException or IOException)
            {
                Terminal.Warn(new Problem(null, null, $"the solve is not recorded: {failure.Message}"));
            }
        };
    }

    private static LearningRequest Learning(SolveRequest solve, FlagValues given)
    {
        if (given.Text(Learn) is not { } database)
        {
            throw new InputException("--family and --method are for learning online.", "Add --learn DATABASE.");
        }

        if (given.Text(Family)?.Trim() is not [_, ..] family)
        {
            throw new InputException("--learn needs the instance's family.", "Add --family NAME, such as planning.");
        }

        var request = new LearningRequest(solve, new LearningDatabase(database), family);
        return given.Text(Method) is { } method ? request with { Method = OnlineMethod.Named(method) } : request;
    }
}
