using System.Text;
using Selector.Foundation;
using Selector.Problems;

namespace Selector.Runner;

/// <summary>Verifies the claim of a solver that has a <see cref="SolvedRule"/>, by that rule's command.</summary>
internal static class SolutionCheck
{
    private const double MostSeconds = 60;

    /// <exception cref="InputException">The command cannot be run.</exception>
    public static Finding Verify(Claim claim, SolvedRule rule, StagedInstance instance)
    {
        if (rule.CheckCommand is not { } command || !(claim.IsFeasible || claim.Kind == ClaimKind.Finished))
        {
            return new Finding(claim, Verification.Trusted);
        }

        using var folder = new TemporaryFolder("solution", isGuarded: true);
        File.WriteAllBytes(folder.File, Encoding.UTF8.GetBytes(claim.Output ?? ""));
        PortfolioSolver checker = new("check", command) { Folder = rule.CheckFolder, SolvedRule = SolvedRule.ExitZero };
        RunResult run = new RunRequest(checker, instance, new Limits(MostSeconds)) { SolutionFile = folder.File }.Run();

        // If the checker prints an objective too, the solver's must equal it.
        decimal? value = run.Answer.Output is { } printed ? rule.ToOutputRule().ObjectiveIn(printed) : null;
        return run.Ending switch
        {
            Ending.Solved when value is { } found && claim.Objective is { } said && found != said => Finding.Refuted(
                claim, $"it says that its solution has the value {Words.Exact(said)}, and not {Words.Exact(found)}"),
            Ending.Solved => new Finding(claim, Verification.Checked),
            Ending.Crashed when run.ExitCode > 0 =>
                Finding.Refuted(claim, $"the check command refuses its solution, with exit code {run.ExitCode}"),
            Ending.Missing => throw new InputException($"the check command cannot run: {run.Detail}.", "Mend it."),
            _ => new Finding(claim, Verification.Trusted),
        };
    }
}
