using Selector.Configuration.Runs;
using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Configuration.Tests;

/// <summary>Real processes, in spaces so small that the search exhausts them long before its budget.</summary>
public sealed class BuilderTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly List<Problem> _warnings = [];

    private ConfigurationOptions Ample => new()
    {
        Cores = 2,
        Budget = 3600,
        Cutoff = 60,
        Method = "global",
        Journal = _scratch.PathOf("journal"),
        Warn = _warnings.Add,
    };

    [Fact]
    public void The_portfolio_solves_the_held_out_instances_which_the_search_never_sees()
    {
        var moody = new Moody(_scratch, "mode {none,even,odd} [none]");

        ConfigurationResult result = Build(moody, Ample with { HeldOut = 3 }, jobs: 2);

        Assert.Equal(["even", "odd"], result.Portfolio.Solvers.Select(member => member.Values[0].Value).Order());
        Assert.Equal(600, result.Validation.DefaultsPar10);
        Assert.Equal((0, 3), (result.Validation.DefaultsSolved, result.Validation.PortfolioSolved));
        Assert.True(result.Validation.IsGainClear);
        string[] instances = [.. moody.Calls.Select(call => call.Split(' ')[^1])];
        string[] heldOut = [.. instances.Distinct().Skip(5)];
        Assert.Equal(heldOut.Order(), instances.SkipWhile(instance => !heldOut.Contains(instance)).Distinct().Order());
    }

    [Fact]
    public void Settings_that_crash_or_answer_wrongly_are_reported_and_not_chosen()
    {
        var moody = new Moody(_scratch, "mode {plain,crash,deny,invent} [plain]");

        ConfigurationResult result = Build(moody, Ample with { Cores = 1 });

        Assert.Equal("moody with its defaults", Assert.Single(result.Members));
        Assert.Collection(
            result.Faults.Select(fault => $"{fault.Setting} {fault.Cause}").Order(),
            fault => Assert.Matches("mode=crash crashed .*no such heuristic", fault),
            fault => Assert.Matches("mode=deny answered wrongly .*the assignment of another run checks", fault),
            fault => Assert.Matches("mode=invent answered wrongly", fault));
        Assert.Equal(0, result.Validation.Gain);
    }

    [Fact]
    public void A_finished_search_makes_no_run_when_it_is_repeated_but_a_changed_solver_is_run_afresh()
    {
        var moody = new Moody(_scratch, "mode {none,all} [none]", instances: 3);
        ConfigurationOptions options = Ample with { Cores = 1 };
        ConfigurationResult first = Build(moody, options);
        int calls = moody.Calls.Length;

        Assert.Equal(first.Portfolio.ToText(), Build(moody, options).Portfolio.ToText());
        Assert.Equal(first.Portfolio.ToText(), Build(moody, options with { Searches = 2 }).Portfolio.ToText());
        Assert.Equal((6, 6), (calls, moody.Calls.Length));

        File.AppendAllText(_scratch.PathOf("moody.sh"), "\n# A later version.\n");
        Build(moody, options);
        Assert.Equal(12, moody.Calls.Length);
    }

    [Fact]
    public void A_comment_in_the_space_leaves_the_search_as_it_is_but_another_value_begins_a_new_one()
    {
        var moody = new Moody(_scratch, "mode {none,all} [none]", instances: 2);
        Build(moody, Ample with { Cores = 1 });

        _scratch.Write("moody.pcs", "# Modes\r\n\r\nmode { none, all } [none] # All is best.\r\n");
        Build(moody, Ample with { Cores = 1 });
        Assert.Empty(_warnings);

        _scratch.Write("moody.pcs", "mode {none,all,odd} [none]");
        Build(moody, Ample with { Cores = 1 });
        Assert.Contains("a new search begins", Assert.Single(_warnings).Cause);
        Assert.Equal(2, moody.Calls.Count(call => call.StartsWith("--mode=all", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_commands_features_are_matched_by_name_and_not_by_place()
    {
        var moody = new Moody(_scratch, "mode {none,all} [none]", instances: 5);
        const string InEitherOrder = "case $0 in *[02].cnf) echo a 5; echo b 7;; *) echo b 7; echo a 5;; esac";
        Portfolio solvers = Portfolio.Read(moody.Portfolio) with
        {
            FeatureCommand = new FeatureCommand(["sh", "-c", InEitherOrder, "{instance}"]),
        };

        Build(moody, Ample with { Cores = 1 }, solvers: solvers);

        // Both features are constant, so neither is kept.
        Assert.Contains("\"features\":[[],[],[],[]]", File.ReadAllText(Ample.Journal));
    }

    [Fact]
    public void Cdcl_stable_has_the_space_of_cdcl_and_starts_from_its_own_options()
    {
        SolverCatalogue CatalogueOf(string name) => new(new Portfolio([WellKnownSolvers.Find(name)!]));

        SolverCatalogue stable = CatalogueOf("cdcl-stable");

        Assert.Equal(CatalogueOf("cdcl").Choices[0].Space.Names, stable.Choices[0].Space.Names);
        IReadOnlyDictionary<string, string> defaults = stable.Choices[0].Space.Defaults;
        Assert.Equal(("stable", "false", "0.3"), (defaults["mode"], defaults["phase"], defaults["walk-effort"]));
        Assert.True(stable.MayShareClauses);
    }

    [Fact]
    public void A_value_reaches_the_solver_as_text_by_the_portfolios_pattern_and_a_given_value_is_kept()
    {
        const string Note = "$(touch made); *";
        var moody = new Moody(_scratch, $"mode {{none,all}} [none]\nnote {{{Note}}} [{Note}]\nn [1,9] [1]i", 2);
        File.AppendAllLines(moody.Portfolio, ["", "parameter_pattern = ['--{name}={value}', '+']", "values.n = 7"]);

        Build(moody, Ample with { Cores = 1 });

        Assert.Equal(4, moody.Calls.Count(call => call.Contains($" + --note={Note} + --n=7 + /")));
        Assert.False(File.Exists(_scratch.PathOf("made")));
    }

    [Fact]
    public void The_budget_ends_a_run_that_the_cutoff_would_let_go_on()
    {
        var moody = new Moody(_scratch, "mode {hang,all} [hang]");

        ConfigurationResult result = Build(moody, Ample with { Budget = 0.3, Cutoff = 900 });

        Assert.Equal((0, 2), (result.Runs, result.Portfolio.Solvers.Count));
        Assert.Equal(0, result.Validation.Compared);
    }

    [Fact]
    public void Defaults_that_always_crash_are_refused_at_once_with_what_the_solver_said()
    {
        var moody = new Moody(_scratch, "mode {crash,all} [crash]");

        Assert.Contains("no such heuristic", Assert.Throws<InputException>(() => Build(moody, Ample)).Message);
        Assert.Equal(4, moody.Calls.Length);
    }

    [Theory]
    [InlineData("command = [\"sh\", \"{instance}\"]\nparameters = \"moody.pcs\"", "no place for its parameters")]
    [InlineData("command = [\"sh\", \"{instance}\"]", "nothing to configure")]
    [InlineData("command = [\"sh\", \"{instance}\"]\nthreads = 2", "Write {threads}")]
    [InlineData("command = [\"./absent\", \"{instance}\"]", "absent does not exist")]
    [InlineData("base = \"clasp\"\nparameters = \"moody.pcs\"\nvalues = { mode = \"alll\" }", "Did you mean \"all\"?")]
    public void A_solver_that_cannot_be_configured_is_refused(string lines, string words)
    {
        var moody = new Moody(_scratch, "mode {none,all} [none]");
        File.WriteAllText(moody.Portfolio, $"[[solver]]\nname = \"mine\"\n{lines}");

        Assert.Contains(words, Assert.Throws<InputException>(() => Build(moody, Ample)).Message);
    }

    [Fact]
    public void A_copy_of_a_training_instance_among_the_held_out_ones_is_pointed_out()
    {
        var moody = new Moody(_scratch, "mode {none,all} [none]", instances: 1);
        File.Copy(_scratch.PathOf("instances/0.cnf"), _scratch.PathOf("instances/copy.cnf"));

        Build(moody, Ample with { Cores = 1 });

        Assert.Contains("same contents", Assert.Single(_warnings).Cause);
    }

    [Fact]
    public void Any_unreadable_instance_is_refused_before_the_first_run()
    {
        var moody = new Moody(_scratch, "mode {none,all} [none]", instances: 2);
        _scratch.Write("instances/1.cnf", "p cnf 2 1\n1 x 0\n");

        Assert.All([1, 2, 3, 4], seed => Assert.Throws<InputException>(() => Build(moody, Ample with { Seed = seed })));
        Assert.Empty(moody.Calls);
    }

    [Fact]
    public void Members_of_cdcl_become_threads_with_their_own_values_where_sharing_clauses_helps()
    {
        Assert.SkipWhen(Machine.Cores < 2, "Needs two processors.");
        var moody = new Moody(_scratch, "mode {none,even,odd} [none]");

        // This stands in for the engine. It solves the instances 8 and 9 only on two threads that freeze what arrives.
        _scratch.Write("instances/8.cnf", "p cnf 1 1\n1 0\n");
        _scratch.Write("instances/9.cnf", "p cnf 1 1\n-1 0\n");
        _scratch.Write("engine.sh", """
            for instance; do :; done
            case "$*" in
              2*" --import=freeze "*) exec clasp "$instance" ;;
              *[89].cnf) echo "s UNKNOWN" ;;
              *) exec sh moody.sh "$3" "$instance" ;;
            esac
            """);
        PortfolioSolver engine = Portfolio.Read(moody.Portfolio).Solvers[0] with
        {
            Base = "cdcl",
            Command = ["sh", "engine.sh", "{threads}", "{parameters}", "{instance}"],
            Values = [new("export", "unlimited")],
        };

        ConfigurationResult result = Build(moody, Ample with { HeldOut = 1 }, solvers: new Portfolio([engine]));

        PortfolioSolver joined = Assert.Single(result.Portfolio.Solvers);
        Assert.Equal(2, joined.Threads);
        Assert.Matches(
            "^mode=(even,odd|odd,even) export=unlimited import=freeze$",
            string.Join(' ', joined.Values.Select(pair => $"{pair.Key}={pair.Value}")));
    }

    public void Dispose() => _scratch.Dispose();

    private static ConfigurationResult Build(
        Moody moody, ConfigurationOptions options, int jobs = 1, Portfolio? solvers = null)
    {
        using var batch = new LocalBatch(jobs);
        return PortfolioBuilder.Build(
            solvers ?? Portfolio.Read(moody.Portfolio), InstanceFiles.Find([moody.Instances]), options, batch);
    }
}
