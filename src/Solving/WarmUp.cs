using Selector.Cnf;
using Selector.Runner;

namespace Selector.Solving;

/// <summary>Loads the code that solving needs, by using it on the smallest of inputs. It starts no process.</summary>
internal static class WarmUp
{
    // The order is that in which a solve needs the parts.
    public static void Run()
    {
        Portfolio portfolio = Portfolio.Parse("version = 1\n[[solver]]\nname = \"cdcl\"\nthreads = 1\n", "");
        using var text = new MemoryStream("p cnf 2 2\n1 2 0\n-1 -2 0\n"u8.ToArray());
        Formula formula = DimacsFile.Read(text, "").Formula;
        _ = portfolio.Solvers[0].IsInstalled;
        DimacsWriter.WriteValues(FirstTries.Search(formula, 1, default).Assignment!, formula, Stream.Null);
    }
}
