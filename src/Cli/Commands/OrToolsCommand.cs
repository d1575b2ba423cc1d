using System.CommandLine;
using Selector.Foundation;
using Selector.Problems;
using Selector.Problems.OrTools;

namespace Selector.Cli;

/// <summary><c>selector engine</c> for a solver of OR-Tools.</summary>
internal sealed class OrToolsCommand(OrToolsEngine engine)
{
    private readonly Argument<string> _instance =
        new("INSTANCE") { Description = "Its file, or - for standard input." };

    private readonly Option<string?> _kind = Flags.Kind();
    private readonly Option<int?> _threads = Flags.Count("--threads", "The threads of cp-sat.", "N", Numbers.MostCores);
    private readonly Option<int> _seed = Flags.Seed();
    private readonly Option<double?> _timeout = Flags.Seconds("--timeout", "Give up after so many seconds.");
    private readonly Option<string?> _start = Flags.File("--start", "A solution to start from.");

    private readonly Option<string?> _incumbent =
        Flags.File("--incumbent", "Take the solution in this file whenever it is replaced. It need not exist yet.");

    private readonly Option<string[]> _set =
        Flags.Repeated("--set", "One of the solver's own parameters. May be repeated.", "NAME=VALUE");

    public static Command Create(OrToolsEngine engine, string description, string example)
    {
        var self = new OrToolsCommand(engine);
        var command = new ExampleCommand(engine.Name, description, $"selector engine {engine.Name} {example}")
        {
            self._instance, self._kind, self._threads, self._seed, self._timeout, self._start, self._incumbent,
            self._set,
        };
        command.SetAction(self.Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        using CancellationTokenSource stop =
            TimeLimit.CancelAfter(parsed.GetValue(_timeout) ?? double.PositiveInfinity, default);
        using var source = InstanceSource.Open(parsed.GetRequiredValue(_instance));
        ProblemKind kind = Flags.KindIn(parsed, _kind) ?? source.Kind;
        using Instance? instance = ReadInTime(source, kind, stop.Token);
        using Stream output = new BufferedStream(Console.OpenStandardOutput());
        if (instance is null)
        {
            kind.WriteAnswer(claim: null, instance, output);
            return kind.ExitCodeOf(claim: null);
        }

        Terminal.Warn(instance.Warnings);
        using var interruption = new Interruption();
        using CancellationTokenRegistration link = interruption.Token.Register(stop.Cancel);
        var incumbent = new WatchedSolution(
            instance,
            parsed.GetValue(_incumbent),
            parsed.GetValue(_start) is { } file ? SolutionIn(file, instance, stop.Token) : null);
        var run = new PrintedRun(
            instance,
            parsed.GetValue(_seed) & int.MaxValue,
            parsed.GetValue(_threads) ?? 1,
            [.. (parsed.GetValue(_set) ?? []).Select(Parameter)],
            incumbent,
            stop.Token);
        Claim? claim = run.Search(engine, kind, output);
        kind.WriteAnswer(claim, instance, output);
        return kind.ExitCodeOf(claim);
    }

    private static Instance? ReadInTime(InstanceSource source, ProblemKind kind, CancellationToken inTime)
    {
        try
        {
            return source.Read(kind, inTime);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private static KeyValuePair<string, string> Parameter(string text) =>
        text.Split('=', 2) is [[_, ..] name, string value]
            ? KeyValuePair.Create(name, value)
            : throw new InputException($"--set cannot be {Words.Quote(text)}.", "Write it as NAME=VALUE.");

    private static Claim SolutionIn(string file, Instance instance, CancellationToken stopped) =>
        instance.VerifySolution(file, stopped) is { Reason: null } start
            ? start.Claim
            : throw new InputException(file, null, "it is no solution of this instance.", "Leave --start out.");
}
