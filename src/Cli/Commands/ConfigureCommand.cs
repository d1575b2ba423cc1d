using System.CommandLine;
using Selector.Configuration;
using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Cli;

/// <summary><c>selector configure</c>: from solvers with parameters to a portfolio of settings.</summary>
internal sealed class ConfigureCommand
{
    private readonly Argument<string[]> _instances = new("INSTANCES")
    {
        Description = "Files, folders or list files; - is a list on standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _portfolio = Flags.File("--portfolio", "The solvers and their parameter spaces.");
    private readonly Option<string?> _out =
        Flags.Destination("--out", "The portfolio to write. Runs go to FILE.journal.");

    private readonly Option<int?> _cores = Flags.Count(
        "--cores", "The cores that the portfolio fills. By default, those here.", "K", ConfigurationOptions.MostCores);

    private readonly Option<double?> _budget = Flags.Seconds("--budget", "The wall-clock time for everything.");
    private readonly Option<double?> _cutoff = Flags.Seconds("--cutoff", "The time after which a run is unsolved.");
    private readonly Option<string> _method = new("--method")
    {
        Description = "global: all cores at once. parhydra: one a round. parhydra-b: --per-round of them.",
        HelpName = "NAME",
        DefaultValueFactory = _ => "parhydra",
    };

    private readonly Option<int?> _perRound = Flags.Count(
        "--per-round", "The cores that a round of parhydra-b adds. By default half of them, and at least 2.", "B");

    private readonly Option<int?> _searches = Flags.Count(
        "--searches", "The searches that share a round's time, of which the best is taken. By default 1.", most: 1000);

    private readonly Option<int?> _heldOut = Flags.Count(
        "--held-out", "The instances kept back for the final comparison. By default a quarter.");

    private readonly Option<int> _seed = Flags.Seed();
    private readonly BatchFlags _batchFlags = new();

    public static Command Create() => new ConfigureCommand().Declare();

    private ExampleCommand Declare()
    {
        var command = new ExampleCommand(
            "configure",
            "Build a portfolio of settings that complement one another. Run it again to go on after a kill.",
            "selector configure instances/ --portfolio clasp.toml --out tuned.toml --cores 4 --budget 3600 --cutoff 10")
        {
            _instances, _portfolio, _out, _cores, _budget, _cutoff, _method, _perRound, _searches, _heldOut, _seed,
            _batchFlags.All,
        };
        _portfolio.Required = _out.Required = _budget.Required = _cutoff.Required = true;
        _method.CompletionSources.Add([.. ConfigurationOptions.Methods]);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        (string source, string output) = (parsed.GetValue(_portfolio)!, parsed.GetValue(_out)!);
        WholeFile.Check(output, source);
        ConfigurationOptions options = OptionsOf(parsed) with { MemoryMegabytes = _batchFlags.Memory(parsed) };
        Portfolio solvers = Portfolio.Read(source);
        var instances = InstanceFiles.Find(parsed.GetValue(_instances)!, Terminal.Warn, Console.OpenStandardInput());
        using var interruption = new Interruption();
        using Batch batch = _batchFlags.Open(parsed, $"{output}.slurm", interruption.Token);
        ConfigurationResult result =
            PortfolioBuilder.Build(solvers, instances, options, batch, new ConfigureOutput(), interruption.Token);
        ConfigureOutput.Write(result, options, output);
        return ExitCode.Done;
    }

    private ConfigurationOptions OptionsOf(ParseResult parsed) => new()
    {
        Cores = parsed.GetValue(_cores) ?? Math.Min(Machine.Cores, ConfigurationOptions.MostCores),
        Budget = parsed.GetValue(_budget)!.Value,
        Cutoff = parsed.GetValue(_cutoff)!.Value,
        Journal = $"{parsed.GetValue(_out)}.journal",
        Warn = Terminal.Warn,
        Method = parsed.GetValue(_method)!,
        PerRound = parsed.GetValue(_perRound),
        Searches = parsed.GetValue(_searches) ?? 1,
        HeldOut = parsed.GetValue(_heldOut),
        Seed = parsed.GetValue(_seed),
    };
}
