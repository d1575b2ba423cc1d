using Selector.Cnf;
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

    public static void Engine(Formula formula) =>
        DimacsWriter.WriteValues(CdclEngine.Solve(formula).Assignment!, formula, Stream.Null);

    public static void Turns() =>
        RoundRobin.Plan([new Solver("a"), new Solver("b")], new Budget(1, 0.3), Situation.Start).Until(1);

    public static void Processes(Formula formula)
    {
        if (Machine.Processors.Count > 0)
        {
            ProcessTree.IdsIn("/proc/self/task");
            ProcessStatus.Of(Environment.ProcessId);
        }

        var reader = new SatReader(formula);
        reader.Printed.Read("s SATISFIABLE\nv 1 0\n"u8);
        DimacsWriter.WriteValues(reader.Judge(exitCode: null).Answer.Assignment!, formula, Stream.Null);
    }
}
