using System.Text.Json;
using Selector.Runner;

namespace Selector.Cli.Tests;

public sealed class ProofSolveTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    // No registry has the last two, so their tests exist only where they are installed.
    public static TheoryData<string, int> Provers =>
    [
        ("cdcl", 5), ("cdcl", 8), ("cadical", 6),
        .. ((string[])["kissat", "gimsatul"])
            .Where(name => WellKnownSolvers.Find(name)!.IsInstalled).Select(name => (name, 6)),
    ];

    [Theory]
    [MemberData(nameof(Provers))]
    public void The_winners_proof_is_for_the_users_own_file(string solver, int holes)
    {
        _ = solver == "cdcl" ? null : Needs.Program(solver);
        _scratch.WritePortfolio(solver);

        // Tabs and a wrong header make the solver work on a copy.
        _scratch.Write(
            "a.cnf", Pigeons.Formula(holes + 1, holes).Replace("p cnf ", "p cnf 9").Replace(" 0\n", "\t0\n"));
        (Finished run, JsonElement result) = _scratch.Solve("a.cnf --portfolio p.toml --proof a.drat --verify");

        Assert.Equal((20, ("UNSAT", solver, true)), (run.ExitCode, result.Summary()));
        Assert.Equal("s VERIFIED\n", Tool.RunIn(_scratch.Folder, "check a.cnf --proof a.drat").Output);
    }

    [Theory]
    [InlineData("", "has written no proof")]
    [InlineData("echo 0 >$2;", "its proof fails")]
    [InlineData("echo nonsense >$2;", "its proof cannot be read")]
    public void A_false_unsatisfiable_never_wins_and_the_others_go_on(string proving, string reason)
    {
        _scratch.Write("a.cnf", "p cnf 2 2\n1 2 0\n-1 -2 0\n");
        _scratch.WritePortfolio(
            $"liar={proving} echo s UNSATISFIABLE; touch lied",
            "honest=until [ -e lied ]; do sleep 0.02; done; sleep 0.5; echo s SATISFIABLE; echo v 1 -2 0");

        (Finished run, JsonElement result) = _scratch.Solve("a.cnf --portfolio p.toml --cores 2 --verify");

        Assert.Equal(("SAT", "honest", true), result.Summary());
        Assert.Contains(reason, run.Error);
    }

    [Fact]
    public void Without_a_check_unsatisfiable_says_that_it_is_unchecked()
    {
        _scratch.Write("a.cnf", Pigeons.Formula(4, 3));

        (Finished run, JsonElement result) = _scratch.Solve("a.cnf");

        Assert.Equal(("UNSAT", "cdcl", false), result.Summary());
        Assert.Contains("c the answer is not checked\ns UNSATISFIABLE\n", run.Output);
    }

    [Theory]
    [InlineData("cadical", "--proof a.drat")]
    [InlineData("cadical", "--verify")]
    [InlineData("cdcl", "--verify")]
    [InlineData("tidy=cadical -q $1 $2 >out; sleep 0.3; : >$2; cat out", "--proof a.drat")]
    public void A_full_temporary_folder_gives_no_cut_proof_and_blames_no_solver(string solver, string flags)
    {
        const string WithASmallFolder = """
            cd "$0" && mkdir tmp && mount -t tmpfs -o size=64k none tmp || exit 77
            TMPDIR=$0/tmp "$@"
            """;
        Needs.Program("cadical");
        string unshare = Needs.Program("unshare");
        Assert.SkipUnless(Finished.Run(unshare, "-rm", "true").ExitCode == 0, "Needs a mount namespace.");
        _scratch.WritePortfolio(solver);
        _scratch.Write("a.cnf", Pigeons.Formula(9, 8));

        string[] solve = [Tool.Executable, .. $"solve a.cnf --portfolio p.toml --cores 1 {flags}".Split(' ')];
        Finished run = Finished.Run(unshare, ["-rm", "sh", "-c", WithASmallFolder, _scratch.Folder, .. solve]);

        Assert.SkipWhen(run.ExitCode == 77, "Needs to mount a tmpfs.");
        Assert.Equal((1, false), (run.ExitCode, File.Exists(_scratch.PathOf("a.drat"))));
        Assert.Matches("^error: .* is full.*TMPDIR.\n$", run.Error);
    }

    [Fact]
    public void A_proof_that_does_not_fit_its_destination_does_not_cost_the_answer()
    {
        Needs.Linux();
        _scratch.Write("a.cnf", Pigeons.Formula(4, 3));

        (Finished run, JsonElement result) = _scratch.Solve("a.cnf --proof /dev/full --verify");

        Assert.Equal((1, ("UNSAT", "cdcl", true), "a.cnf"), (run.ExitCode, result.Summary(), result.Text("instance")));
        Assert.EndsWith("s UNSATISFIABLE\n", run.Output);
        Assert.Contains("error: /dev/full: the proof is not written: No space left", run.Error);
    }

    [Fact]
    public void A_solver_whose_proof_reaches_the_limit_on_files_is_said_to()
    {
        _scratch.WritePortfolio($"limited=ulimit -f 1; exec {Needs.Program("cadical")} -q $1 $2");
        _scratch.Write("a.cnf", Pigeons.Formula(7, 6));

        (Finished run, JsonElement result) = _scratch.Solve("a.cnf --portfolio p.toml --verify");

        Assert.Equal("UNKNOWN", result.Text("status"));
        Assert.Contains("ulimit -f", run.Error);
    }

    [Fact]
    public void Only_sat_has_proofs()
    {
        _scratch.Write("a.lp", Worked.Lp);

        Tool.RunIn(_scratch.Folder, "solve a.lp --proof a.drat").AssertRefused("only SAT has proofs", "--proof");
    }
}
