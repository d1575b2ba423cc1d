using Selector.Cnf;
using Selector.Planning;
using Selector.Planning.Policy;
using Selector.Problems;
using Selector.Problems.Sat;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Scheduling;
using Selector.Solvers;

namespace Selector.Solving;

/// <summary>
/// Loading code takes most of the time of a short solve. Each method loads one part, by using it on the smallest of
/// inputs, so a second core can do that ahead of the first. None starts a process.
/// </summary>
internal static class WarmUp
{
    public static void Portfolios() => _ = Portfolio.Parse("[[solver]]\nname = \"cdcl\"\n", "").Solvers[0].IsInstalled;

    public static Formula Formulas()
    {
        using var text = new MemoryStream("p cnf 1 1\n1 0\n"u8.ToArray());
        return DimacsFile.ReadStream(text, "").Formula;
    }

    public static void Engine()
    {
        Formula formula = Formulas();
        DimacsWriter.WriteValues(CdclEngine.Solve(formula).Assignment!, formula, Stream.Null);
    }

    public static void Turns()
    {
        var turns = new TurnsPlanner([new Solver("a"), new Solver("b")], new Budget(1, 0.3), new PlanOptions(), []);
        _ = new SolvePolicy(() => turns, 1).On(new Happening.Woke(), Situation.Start);
    }

    public static void Processes()
    {
        Formula formula = Formulas();
        if (Machine.Processors.Count > 0)
        {
            ProcessTree.IdsIn("/proc/self/task");
            ProcessStatus.Of(Environment.ProcessId);
        }

        var instance = new SatInstance(formula);
        ClaimReader reader = instance.NewReader();
        reader.Read("s SATISFIABLE\nv 1 0\n"u8);
        var referee = new Referee();
        referee.Hear("", instance.Verify(reader.Conclude(exitCode: null)!));
        DimacsWriter.WriteValues(Answer.Of(referee.Ruling!.Finding).Assignment!, formula, Stream.Null);
    }
}
