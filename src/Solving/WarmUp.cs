using Selector.Cnf;
using Selector.Runner;

namespace Selector.Solving;

/// <summary>Loads the code that solving needs, by using it on the smallest of inputs. It starts no process.</summary>
internal static class WarmUp
{
    // The order is that in which a solve needs the parts.
    public static void Run()
    {
        Portfolio.Parse("version = 1\n[[solver]]\nname = \"cdcl\"\n", "");
        using var text = new MemoryStream("p cnf 1 1\n1 0\n"u8.ToArray());
        Formula formula = DimacsFile.Read(text, "").Formula;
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
