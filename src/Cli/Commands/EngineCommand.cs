using System.CommandLine;
using Selector.Problems.OrTools;
using Selector.Solvers;

namespace Selector.Cli;

/// <summary><c>selector engine</c>: runs a built-in engine as a solver of its own.</summary>
internal static class EngineCommand
{
    public static Command Create() =>
        new ExampleCommand("engine", "Run a built-in solver.", "selector engine cdcl problem.cnf --threads 2")
        {
            SatEngineCommand.Create(
                "cdcl",
                CdclOptions.Table,
                "Clause learning, on threads that share clauses.",
                "selector engine cdcl problem.cnf --threads 2 --restart=lbd,luby --proof problem.drat"),
            SatEngineCommand.Create(
                "sparrow",
                SparrowOptions.Table,
                "Local search for satisfiable formulas, on threads that may cooperate.",
                "selector engine sparrow problem.cnf --threads 4 --timeout 60"),
            OrToolsCommand.Create(
                OrToolsEngine.CpSat, "OR-Tools' CP-SAT, for SAT, MaxSAT and MIP.", "problem.cnf --threads 2"),
            OrToolsCommand.Create(
                OrToolsEngine.Highs, "The HiGHS within OR-Tools, for MIP and MaxSAT.", "problem.mps --timeout 60"),
            OrToolsCommand.Create(
                OrToolsEngine.Scip,
                "The SCIP within OR-Tools, for MIP and MaxSAT.",
                "problem.lp --set limits/gap=0.01"),
            OrToolsCommand.Create(
                OrToolsEngine.Lns,
                "Search near the best solution of a MIP or MaxSAT instance. It proves nothing.",
                "problem.mps --start known.sol --timeout 60"),
        };
}
