using Selector.Cnf;
using Selector.Solvers.Cdcl;
using Selector.Solvers.Options;

namespace Selector.Solvers.Tests;

/// <summary>
/// PeneLoPe's policies. The saved phases start out true, so a clause's psm is its number of positive literals.
/// </summary>
public sealed unsafe class SharingTests : IDisposable
{
    private static readonly int[] HighPsm = Loaded.Inner(1, 2, 3, 4, -5);
    private static readonly int[] LowPsm = Loaded.Inner(1, -2, -3, -4, -5);

    private readonly Solver _solver = Loaded.Solver([.. Enumerable.Range(1, 12)]);

    public void Dispose() => _solver.Dispose();

    [Theory]
    [InlineData("unlimited", 12, 12, true)]
    [InlineData("size", 8, 8, true)]
    [InlineData("size", 9, 2, false)]
    [InlineData("lbd", 12, 8, true)]
    [InlineData("lbd", 9, 9, false)]
    public void A_clause_is_exported_by_its_policy(string policy, int size, int lbd, bool exported)
    {
        var exporter = new Exporter(_solver, receivers: 1, Settings.Cdcl($"export={policy} export-lbd=8").OfThread(0));
        int[] literals = Loaded.Inner([.. Enumerable.Range(1, size)]);

        exporter.Offer(_solver.Arena[_solver.Derive(literals, ClauseFlags.Learnt, lbd)]);

        Assert.Equal(exported ? [size, lbd, .. literals] : [], exporter.Take().ToArray());
    }

    [Fact]
    public void A_clause_is_exported_once_when_its_LBD_falls_to_the_limit()
    {
        var exporter = new Exporter(_solver, receivers: 1, Settings.Cdcl("export=lbd export-lbd=8").OfThread(0));
        int[] literals = Loaded.Inner([.. Enumerable.Range(1, 10)]);
        Clause* clause = _solver.Arena[_solver.Derive(literals, ClauseFlags.Learnt, lbd: 10)];
        exporter.Offer(clause);
        _solver.Trail.Decide(Literal.Not(literals[0]));
        Array.ForEach(literals[1..], literal => _solver.Trail.Assign(Literal.Not(literal), reason: 0));

        new ClauseUse(_solver, exporter, tier1: 2).Note(clause);
        exporter.Offer(clause);

        Assert.Equal([10, 1, .. literals], exporter.Take().ToArray());
    }

    [Theory]
    [InlineData("no-freeze", false, false)]
    [InlineData("freeze", false, true)]
    [InlineData("freeze-all", true, true)]
    public void A_clause_arrives_frozen_by_its_policy(string policy, bool lowFrozen, bool highFrozen)
    {
        (Importer importer, _, _) = Parts($"import={policy}");

        importer.Import(LowPsm, lbd: 5);
        importer.Import(HighPsm, lbd: 5);

        Assert.Equal([lowFrozen, highFrozen], FrozenLearntClauses());
    }

    [Fact]
    public void An_update_freezes_and_thaws_as_the_phases_change()
    {
        (Importer importer, Reduction reduction, Phases phases) = Parts("database=psm import=no-freeze");
        importer.Import(LowPsm, lbd: 5);
        importer.Import(HighPsm, lbd: 5);

        reduction.Update();
        Assert.Equal([false, true], FrozenLearntClauses());

        phases.Saved.Fill(-1);
        reduction.Update();
        Assert.Equal([true, false], FrozenLearntClauses());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_clause_is_deleted_after_seven_updates_frozen_or_unused(bool frozen)
    {
        (Importer importer, Reduction reduction, _) = Parts("database=psm import=freeze");
        importer.Import(frozen ? HighPsm : LowPsm, lbd: 5);
        for (int update = 1; update <= 7; update++)
        {
            Assert.Equal([frozen], FrozenLearntClauses());
            reduction.Update();
        }

        Assert.Empty(FrozenLearntClauses());
        Assert.Equal(1, _solver.Statistics.ImportsDeletedUnused);
    }

    // The updates fall at 500, 1100, 1800 and 2600 conflicts, or a few later.
    [Theory]
    [InlineData(499, 0)]
    [InlineData(1099, 1)]
    [InlineData(1799, 2)]
    [InlineData(1900, 3)]
    public void Updates_come_after_500_conflicts_and_then_100_later_each_time(int conflicts, int updates)
    {
        EngineSettings settings = Settings.Cdcl($"database=psm conflicts={conflicts}");

        Assert.Equal(updates, CdclEngine.Solve(Formula.Of(Formulas.Pigeonhole(14)), settings).Statistics.Updates);
    }

    [Fact]
    public void The_deterministic_mode_repeats_itself_ten_times_under_load()
    {
        Formula formula = Formula.Of(Formulas.Uniform(new Random(3), 170, 3, 4.4));
        EngineSettings settings = Settings.Cdcl("threads=3 deterministic=true");

        Task<CdclResult>[] runs =
        [
            .. Enumerable.Range(0, 10).Select(_ =>
                Task.Factory.StartNew(() => CdclEngine.Solve(formula, settings), TaskCreationOptions.LongRunning)),
        ];

        CdclResult result =
            Assert.Single(runs.Select(run => run.Result).DistinctBy(run => (run.Status, run.Statistics)));
        Assert.Equal(EngineStatus.Unsatisfiable, result.Status);
        Assert.True(result.Statistics.ImportsUsed > 100);
    }

    private (Importer, Reduction, Phases) Parts(string words)
    {
        ThreadSettings settings = Settings.Cdcl(words + " phase=true").OfThread(0);
        var decisions = new Decisions(_solver, settings);
        var freezing = new Freezing(_solver, decisions.Phases, settings);
        return (
            new Importer(_solver, decisions, freezing, settings),
            new Reduction(_solver, decisions, freezing, settings),
            decisions.Phases);
    }

    private List<bool> FrozenLearntClauses()
    {
        List<bool> frozen = [];
        foreach (int reference in _solver.Arena)
        {
            if (_solver.Arena[reference]->IsLearnt)
            {
                frozen.Add(_solver.Arena[reference]->IsFrozen);
            }
        }

        return frozen;
    }
}
