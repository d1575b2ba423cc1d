using System.Text;
using Selector.Cnf;
using Selector.Solvers;

namespace Selector.Cli;

/// <summary>
/// What <c>selector engine</c> prints: statistics as <c>c</c> lines, an <c>s</c> line, and <c>v</c> lines.
/// </summary>
internal sealed class EngineReport(EngineStatus answer, Assignment? assignment)
{
    private readonly StringBuilder _text = new();

    public static EngineReport Nothing => new(EngineStatus.Unknown, null);

    public static EngineReport Of(CdclResult result)
    {
        CdclStatistics counts = result.Statistics;
        var report = new EngineReport(result.Status, result.Assignment);
        report.Add("conflicts", counts.Conflicts);
        report.Add("decisions", counts.Decisions);
        report.Add("propagations", counts.Propagations);
        report.Add("restarts", counts.Restarts);
        report.Add("database updates", counts.Updates);
        report.Add("clauses frozen", counts.Frozen);
        report.Add("clauses thawed", counts.Thawed);
        report.Add("clauses subsumed", counts.Subsumed);
        report.Add("clauses vivified", counts.Vivified);
        report.Add("variables eliminated", counts.Eliminated);
        report.Add("variables substituted", counts.Substituted);
        report.Add("variables added", counts.Added);
        report.Add("failed literals", counts.FailedLiterals);
        report.Add("flips", counts.Flips);
        if (counts.Exported > 0)
        {
            report.Add("exported", counts.Exported);
            report.Add("imported", counts.Imported);
            report.AddShare("imported frozen", counts.ImportsFrozen, counts.Imported);
            report.AddShare("imported and used", counts.ImportsUsed, counts.Imported);
            report.AddShare("imported and deleted unused", counts.ImportsDeletedUnused, counts.Imported);
        }

        return report;
    }

    public static EngineReport Of(SparrowResult result, TimeSpan elapsed)
    {
        var report = new EngineReport(result.Status, result.Assignment);
        report.Add("flips", result.Flips);
        report.Add("flips a second", (long)(result.Flips / Math.Max(elapsed.TotalSeconds, 1e-6)));
        report.Add("restarts", result.Restarts);
        report.Add("fewest unsatisfied clauses", result.FewestUnsatisfied);
        return report;
    }

    /// <summary>Prints all of it, and returns the exit code.</summary>
    public int Print(Formula formula)
    {
        (string status, int exitCode) = answer switch
        {
            EngineStatus.Satisfiable => ("SATISFIABLE", ExitCode.Satisfiable),
            EngineStatus.Unsatisfiable => ("UNSATISFIABLE", ExitCode.Unsatisfiable),
            _ => ("UNKNOWN", ExitCode.Unknown),
        };
        using Stream output = Console.OpenStandardOutput();
        output.Write(Encoding.ASCII.GetBytes(_text + "s " + status + "\n"));
        if (assignment is not null)
        {
            DimacsWriter.WriteValues(assignment, formula, output);
        }

        return exitCode;
    }

    private void Add(string name, long count) =>
        _text.Append("c ").Append(name).Append(": ").Append(count).Append('\n');

    private void AddShare(string name, long count, long all) =>
        _text.Append("c ").Append(name).Append(": ").Append(count)
            .Append(" (").Append(100 * count / Math.Max(1, all)).Append("%)\n");
}
