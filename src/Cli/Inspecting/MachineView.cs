using Selector.Problems;
using Selector.Solving;

namespace Selector.Cli.Inspecting;

/// <summary>Shows the well-known solvers of each kind that this machine has, and the one that it lacks most.</summary>
internal static class MachineView
{
    public static void Print()
    {
        foreach (ProblemKind kind in ProblemKind.Readable)
        {
            var survey = SolverSurvey.Of(kind);
            SurveyedProgram[] found = [.. survey.Programs.Where(program => program.Path is not null)];
            int width = found.Select(program => VersionOf(program).Length).DefaultIfEmpty().Max();
            Facts.Print(
            [
                ("Kind", kind.Name),
                .. found.Select(program => (program.Name, $"{VersionOf(program).PadRight(width)}  {program.Path}")),
                ("Built in", string.Join(", ", survey.BuiltIn)),
                ("Missing", string.Join(", ", survey.Programs.Except(found).Select(program => program.Name))),
                ("Would add most", survey.MostWanted is { } wanted ? Advice(wanted) : null),
            ]);
        }
    }

    private static string VersionOf(SurveyedProgram program) => program.Version ?? "no version given";

    private static string Advice(SurveyedProgram wanted) => FormattableString.Invariant(
        $"{wanted.Name}: with it, the virtual best solver costs {100 * wanted.Gain:0.#}% less on public instances");
}
