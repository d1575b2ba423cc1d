using System.Collections.Concurrent;
using Selector.Foundation;
using Selector.Problems.OrTools;

namespace Selector.Problems.Tests;

public class MaxSatTests
{
    private const string Today =
        "c x1 or x2\nh 1 2 0\n3 -1 0\n18446744073709551615 -2 0\n18446744073709551615 -2 3 0\n";

    [Theory]
    [InlineData(Today, "v 100", "3")]
    [InlineData(Today, "v 010", "36893488147419103230")]
    [InlineData(Today, "v 1 -2\nv 3 0", "3")]
    [InlineData(Today, "v 1 -2 3\nv -4 5 0", "3")]
    [InlineData("p wcnf 2 3 9\r\n9 1 2 0\r\n3 -1 0\r\n8 -2 0\r\n", "v -1 2", "8")]
    [InlineData("p wcnf 2 2\n9 1 2 0\n3 -1 0\n", "v 00", "9")]
    [InlineData("p cnf 2 3\n1\n2 0 -1 0\n1 0", "v 00", "2")]
    public void A_cost_is_the_weight_of_the_false_soft_clauses_in_every_form(string text, string values, string cost)
    {
        Finding finding = Opened.As(ProblemKind.MaxSat, text).Hearing(values + "\n")!;

        Assert.Equal((Verification.Checked, cost), (finding.Verification, $"{finding.Claim.Objective}"));
    }

    [Theory]
    [InlineData("p wcnf 2 3 9\n3 -1 0\n12 1 2 0\n4 -2 0\n", "v 00", null, "as hard")]
    [InlineData("p wcnf 2 3 1\n1 1 0\n61 -1 -2 0\n1 2 0\n", "v 11", 61, "as soft")]
    public void A_clause_heavier_than_the_top_is_hard_unless_none_would_be_soft_and_gets_a_warning(
        string text, string values, int? cost, string reading)
    {
        Instance instance = Opened.As(ProblemKind.MaxSat, text);

        Finding finding = instance.Hearing(values + "\n")!;

        Problem warning = Assert.Single(instance.Warnings);
        Assert.Equal(3, warning.Line);
        Assert.Contains(reading, warning.Cause);
        Assert.Equal(cost, finding.Verification == Verification.Checked ? (int?)finding.Claim.Objective : null);
    }

    [Theory]
    [InlineData("o 0\ns OPTIMUM FOUND\nv 000", "hard clause 1")]
    [InlineData("o 2\ns OPTIMUM FOUND\nv 100", "costs 2, and not 3")]
    [InlineData("o 3\ns OPTIMUM FOUND", "no assignment")]
    public void A_false_assignment_or_cost_is_refuted(string output, string reason) =>
        Assert.Contains(reason, Opened.As(ProblemKind.MaxSat, Today).Hearing(output)!.Reason);

    [Theory]
    [InlineData("clasp", "o 9\ns SATISFIABLE", Verification.Checked)]
    [InlineData("clasp", "o 2\ns SATISFIABLE", Verification.Refuted)]
    [InlineData("clasp", "o 9\ns OPTIMUM FOUND", Verification.Refuted)]
    [InlineData("toulbar2", "o 9\ns SATISFIABLE", Verification.Refuted)]
    public void Only_a_solver_with_relaxation_variables_may_overstate_a_cost_and_never_the_optimum(
        string solver, string said, Verification expected)
    {
        Instance instance = Opened.As(ProblemKind.MaxSat, Today);
        SolverProfile profile = ProblemKind.MaxSat.Solvers.Single(own => own.Name == solver);
        ClaimReader reader = profile.Reader?.Invoke(instance) ?? instance.NewReader();

        reader.Read(System.Text.Encoding.UTF8.GetBytes($"v 100\n{said}\n"));

        Assert.Equal(expected, instance.Verify(reader.Conclude(exitCode: 10)!).Verification);
    }

    [Fact]
    public void The_status_does_not_complete_a_claim_before_the_last_assignment_has_come()
    {
        ClaimReader reader = Opened.As(ProblemKind.MaxSat, Today).NewReader();

        reader.Read("o 18446744073709551615\nv 011\no 3\ns OPTIMUM FOUND\n"u8);
        bool wasComplete = reader.IsComplete;
        reader.Read("v 100\n"u8);

        Assert.Equal((false, true), (wasComplete, reader.IsComplete));
    }

    [Theory]
    [InlineData("h 1 0\n-3 1 0\n", 2, "not a weight")]
    [InlineData("h 1 0\n18446744073709551616 1 0\n", 2, "64 bits")]
    [InlineData("h 1 2\n3 1 0\n", 1, "lacks its 0")]
    [InlineData("p wcnf 2\n", 1, "not a header")]
    [InlineData("p wcnf 99999999999 1 9\n", 1, "declares more than")]
    public void A_fault_is_named_with_its_line(string text, int line, string words)
    {
        Problem problem = Assert.Throws<InputException>(() => Opened.As(ProblemKind.MaxSat, text)).Problem;

        Assert.Equal(line, problem.Line);
        Assert.Contains(words, problem.Cause);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(6)]
    public void Within_the_users_own_gap_cp_sat_calls_optimal_only_what_brute_force_does(int seed)
    {
        (string text, decimal optimum) = Worked.MaxSat(seed);
        Instance instance = Opened.As(ProblemKind.MaxSat, text);
        var run = new RunWithWideGap(instance);

        OrToolsEngine.CpSat.Solve(run);

        Claim last = instance.Verify(run.Claims.Last(claim => claim.IsFeasible)).Claim;
        Assert.True(last.Kind == ClaimKind.Feasible || last.Objective == optimum, $"{last}");
    }

    private sealed class RunWithWideGap(Instance instance) : SolverContext
    {
        public ConcurrentQueue<Claim> Claims { get; } = new();

        public override Instance Instance => instance;

        public override string Path => "";

        public override int Seed => 1;

        public override int Threads => 1;

        public override IReadOnlyList<KeyValuePair<string, string>> Values =>
            [KeyValuePair.Create("absolute_gap_limit", "1000000"), KeyValuePair.Create("cp_model_presolve", "false")];

        public override CancellationToken Stopped => CancellationToken.None;

        public override bool Checkpoint() => true;

        public override void Report(Claim claim) => Claims.Enqueue(claim);
    }
}
