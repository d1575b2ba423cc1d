using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Selector.Cli.Tests;

public sealed class DialogueTests : IDisposable
{
    private const string Script = """
        (set-option :print-success true)
        (set-option :produce-unsat-cores true)
        (set-info :source |two
        lines|)
        (declare-const x Int) (declare-const |größe| Bool)
        (push 2)
        (assert (! (> x 2) :named above))
        (assert (> y 0))
        (echo "sat")
        (assert (! (< x 4) :named below))
        (check-sat)
        (get-value (x (+ x 1)))
        (pop 1)
        (assert (! (=> |größe| (distinct x x)) :named never))
        (check-sat-assuming (|größe|))
        (get-unsat-core)
        (get-model)
        (reset-assertions)
        (assert (= x 7))
        (check-sat)
        (eval x)
        (get-info :name)
        (reset)
        (declare-const x Real)
        (get-option :print-success)
        (exit)
        (check-sat)

        """;

    private readonly Scratch _scratch = new();

    public DialogueTests()
    {
        Needs.Linux();
        Needs.Program("z3");
        Needs.Program("cvc5");
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_replies_are_those_of_z3_down_to_the_places_in_its_errors()
    {
        byte[] script = Encoding.UTF8.GetBytes(Script);

        Finished run = Finished.Run(new ProcessStartInfo(Tool.Executable, ["solve", "--interactive"]), script);

        Assert.Equal(Finished.Run(new ProcessStartInfo("z3", "-in"), script), run);
        Assert.Contains("line 8 column 11: unknown constant y", run.Output);
    }

    [Fact]
    public void A_push_that_z3_cancels_for_lack_of_resources_still_opens_a_scope()
    {
        _scratch.WritePortfolio("z3");
        _scratch.Write("a.smt2", """
            (declare-const x Int)(assert (> (* x x) 2))(set-option :rlimit 1)
            (push)(declare-const y Int)(assert (< y x))(check-sat)(pop)(declare-const y Int)(echo "end")
            """);

        Finished own = Finished.Run(new ProcessStartInfo("z3", _scratch.PathOf("a.smt2")));
        Finished run = Tool.RunIn(_scratch.Folder, "solve --interactive a.smt2 --portfolio p.toml");

        Assert.All([own, run], one => Assert.Matches("^.error .*: push canceled..\nunknown\nend\n$", one.Output));
    }

    [Fact]
    public void A_file_may_be_saved_in_any_way_and_one_that_is_cut_short_gets_an_error()
    {
        const string Text = "(declare-const x Int)\r\n(assert (= x 3))\r\n(check-sat)\r\n(get-value (x))\r\n(assert (";
        _scratch.Write("a.smt2", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Text)]);

        Assert.Equal(
            new Finished(1, "sat\n((x 3))\n(error \"line 5: the input ends within this command\")\n", ""),
            Tool.RunIn(_scratch.Folder, "solve --interactive a.smt2"));
    }

    [Fact]
    public void Another_solver_answers_a_query_on_which_the_lead_stalls_and_what_follows_and_then_leads()
    {
        _scratch.WritePortfolio("z3", "cvc5");
        using var client = new Client(_scratch.Folder, "--portfolio p.toml --cores 2 --json lines");
        Assert.Equal("(:name \"Z3\")", client.Ask("(set-logic ALL)(declare-const x Int)(push)(get-info :name)"));
        Assert.Empty(client.Solvers("cvc5"));
        Assert.Equal("x", client.Ask("(assert (< 2 x 4))(echo \"x\")"));

        Client.Signal("STOP", Assert.Single(client.Solvers("z3")));

        Assert.Equal("sat", client.Ask("(check-sat)"));
        Assert.Equal("((x 3))", client.Ask("(get-value (x))"));
        Assert.Equal("unsat", client.Ask("(pop)(assert (< x x))(check-sat)"));
        Assert.Equal("(:name \"Z3\")", client.Ask("(get-info :name)"));
        Assert.Equal(new Finished(0, "", ""), client.End());
        var race = JsonElement.Parse(File.ReadLines(_scratch.PathOf("lines")).First());
        Assert.Equal(["z3", "cvc5"], race.Runs().Select(run => run.Text("solver")).Take(2).OrderDescending());
        Assert.Equal("stopped", race.Runs().Single(run => run.Text("solver") == "z3").Text("ending"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void An_unknown_is_passed_on_only_if_nobody_does_better(int cores)
    {
        // z3 gives this up at once, and cvc5 decides it. Nobody decides the last query.
        const string Weak =
            "[[solver]]\nname = 'weak'\ncommand = ['z3', '-in', 'smt.mbqi=false', 'auto_config=false']\n";
        _scratch.Write("p.toml", Weak + "[[solver]]\nname = 'cvc5'\nvalues = { finite-model-find = 'true' }\n");
        using var client = new Client(_scratch.Folder, $"--portfolio p.toml --cores {cores} --timeout 20");
        client.Tell("(set-logic ALL)(declare-sort S 0)(declare-fun f (S) S)(declare-fun g (Int) Int)(push)");

        Assert.Equal("sat", client.Ask("(assert (forall ((s S)) (distinct (f s) s)))(check-sat)"));
        client.Tell("(set-option :timeout 500)");
        Assert.Equal("unknown", client.Ask("(assert (forall ((i Int)) (< (g i) (g (g i)))))(check-sat)"));
    }

    [Fact]
    public void A_solver_steps_aside_for_as_long_as_a_command_that_it_does_not_know_is_in_force()
    {
        using var client = new Client(_scratch.Folder, "--cores 2");
        client.Tell("(set-logic ALL)(declare-const x Int)(push)");

        Assert.Equal("sat", client.Ask("(assert (set.member x (set.singleton 5)))(check-sat)"));
        Assert.Equal("((x 5))", client.Ask("(get-value (x))"));
        Assert.Equal("sat", client.Ask("(pop)(assert (> x 8))(minimize x)(check-sat)"));
        Assert.Equal("((x 9))", client.Ask("(get-value (x))"));
        Assert.Equal(new Finished(0, "", ""), client.End());
    }

    [Fact]
    public void Many_errors_do_not_each_start_another_solver()
    {
        _scratch.WriteProgram("counted", "echo >> starts; exec cvc5 --incremental");
        _scratch.Write("p.toml", "solver = [{ name = 'z3' }, { name = 'counted', command = ['./counted'] }]");
        _scratch.Write("a.smt2", "(set-logic ALL)" + string.Concat(Enumerable.Repeat("(assert typo)", 50)));

        Finished run = Tool.RunIn(_scratch.Folder, "solve --interactive a.smt2 --portfolio p.toml");

        Assert.Equal(50, run.Output.Split('\n').Count(line => line.Contains("unknown constant typo")));
        Assert.Single(File.ReadAllLines(_scratch.PathOf("starts")));
    }

    [Fact]
    public void A_question_that_the_winner_does_not_know_goes_to_a_solver_that_keeps_to_its_values()
    {
        using var client = new Client(_scratch.Folder, "--cores 2");
        client.Ask("(set-logic ALL)(declare-const x Int)(assert (< (- 90) x 90))(assert (distinct x 0))(echo \"\")");
        Client.Signal("STOP", client.Solvers("z3"));
        Assert.Equal("sat", client.Ask("(check-sat)"));

        string value = client.Ask("(get-value (x))");

        Assert.Equal(value, $"((x {client.Ask("(eval x)")}))");
    }

    [Fact]
    public void A_value_in_the_first_solvers_own_words_is_given_whoever_has_won()
    {
        using var client = new Client(_scratch.Folder, "--cores 2");
        client.Ask("(set-logic ALL)(declare-const b (_ BitVec 8))(assert (= b #x07))(echo \"\")");
        Client.Signal("STOP", client.Solvers("z3"));

        Assert.Equal("sat", client.Ask("(check-sat)"));
        Assert.Equal("(((bv2int b) 7))", client.Ask("(get-value ((bv2int b)))"));
    }

    [Theory]
    [InlineData("(declare-const i Int)(assert (= i 0))(assert (distinct (^ i 0) 1))(check-sat)")]
    [InlineData("(declare-datatypes () ((A a)))(reset-assertions)(declare-datatypes () ((B b)))(simplify a)")]
    [InlineData("(set-option :timeout 900)(get-option :timeout)")]
    public void Where_solvers_differ_the_replies_are_those_of_z3(string commands)
    {
        string script = _scratch.Write("a.smt2", commands);

        Assert.Equal(Finished.Run("z3", script), Tool.Run("solve", "--interactive", script));
    }

    [Fact]
    public void The_options_that_outlive_a_reset_in_z3_also_outlive_its_process()
    {
        using var client = new Client(_scratch.Folder);
        client.Ask("(set-option :global-declarations true)(reset)(push)(declare-const x Int)(pop)(echo \"\")");

        Client.Signal("KILL", client.Solvers("z3"));

        Assert.Equal("unsat", client.Ask("(assert (< x x))(check-sat)"));
    }

    [Fact]
    public void At_the_clients_limit_a_check_is_unknown_and_the_dialogue_goes_on_with_the_same_lead()
    {
        using var client = new Client(_scratch.Folder, "--cores 2 --record runs");
        client.Ask($"(set-option :timeout 700)(push){Client.Hard}(echo \"\")");

        Assert.Equal("unknown", client.Ask("(check-sat)"));
        Assert.Equal("(:reason-unknown \"timeout\")", client.Ask("(get-info :reason-unknown)"));
        Assert.Equal("sat", client.Ask("(set-option :timeout 0)(pop)(check-sat)"));
        Assert.Equal(new Finished(0, "", ""), client.End());

        string query = Assert.Single(Directory.GetFiles(_scratch.PathOf("runs/queries")), Holds("distinct"));
        Assert.Equal(Client.Hard + "(check-sat)", File.ReadAllText(query).Replace("\n", ""));
        Assert.Contains(Path.GetFileName(query), File.ReadAllText(_scratch.PathOf("runs/algorithm_runs.arff")));

        static Predicate<string> Holds(string word) => path => File.ReadAllText(path).Contains(word);
    }

    [Fact]
    public void A_second_opinion_is_sought_on_each_check_if_it_is_asked_for()
    {
        string[] lies = ["sh", "-c", "z3 -in | sed -u s/^sat$/unsat/"];
        _scratch.Write("p.toml", $"[[solver]]\nname = 'liar'\ncommand = {JsonSerializer.Serialize(lies)}\n");
        _scratch.Write("a.smt2", "(set-logic ALL)(check-sat)");

        Assert.Equal("unsat\n", Tool.RunIn(_scratch.Folder, "solve --interactive a.smt2 --portfolio p.toml").Output);
        Assert.Equal(
            "sat\n", Tool.RunIn(_scratch.Folder, "solve --interactive a.smt2 --portfolio p.toml --verify").Output);
    }

    [Fact]
    public void Memory_follows_the_assertions_in_force_and_not_those_that_were()
    {
        Effort.NeedsAll();
        const int Queries = 10_000;
        string query = $"(push)(assert (> x ; {new string('.', 20_000)}\n 0))(check-sat)(pop)";
        using var client = new Client(_scratch.Folder);
        client.Tell("(declare-const x Int)");

        for (int asked = 0; asked < Queries; asked++)
        {
            Assert.Equal("sat", client.Ask(query));
        }

        client.Process.Refresh();
        Assert.InRange(client.Process.WorkingSet64, 0, Queries * query.Length * 3 / 4);
    }

    [Theory]
    [InlineData("closes")]
    [InlineData("KILL")]
    [InlineData("TERM")]
    public void Nothing_is_left_running_when_the_client_goes_or_selector_is_killed(string end)
    {
        using var client = new Client(_scratch.Folder, "--cores 2");
        client.Tell($"(set-logic ALL){Client.Hard}(check-sat)");
        Processes.Await(() => client.Solvers("z3", "cvc5").Length >= 2);

        if (end == "closes")
        {
            client.Process.StandardOutput.Close();
        }
        else
        {
            Client.Signal(end, client.Process.Id);
        }

        Processes.Await(() => Processes.In(_scratch.Folder).Length == 0);
    }

    [Theory]
    [InlineData("--proof p", "--proof is not for a dialogue")]
    [InlineData("--learn db --family f", "--learn is not for a dialogue")]
    [InlineData("--kind sat", "one stream of SMT-LIB")]
    [InlineData("--json -", "standard output is for the replies")]
    [InlineData("--portfolio p.toml", "no solver answers commands as they come")]
    public void What_a_dialogue_cannot_do_is_refused(string flags, string cause)
    {
        _scratch.WritePortfolio("whole=cat $1");

        Tool.RunIn(_scratch.Folder, $"solve --interactive {flags}").AssertRefused(cause);
    }
}
