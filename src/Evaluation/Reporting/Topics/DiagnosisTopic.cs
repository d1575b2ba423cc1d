using Selector.Foundation;
using Selector.Planning;

namespace Selector.Evaluation.Reporting.Topics;

/// <summary>On which families the method under study wins and loses, and what it did there.</summary>
internal static class DiagnosisTopic
{
    /// <summary>One for the fewest cores, and one for the most.</summary>
    public static IEnumerable<Topic> Of(Study study) => study.Diagnoses.Where(own => own.Families.Count > 0)
        .Select(own => new Topic(
            $"Where {study.Subject} wins and loses on {Words.Count(own.Result.Cores, "core")}",
            $"{Standing(study, own)} {Reason(study, own)}",
            own.Worst is { } worst ? [Families(study, own), Solvers(study, own, worst)] : [Families(study, own)],
            []));

    public static string Standing(Study study, Diagnosis diagnosis) =>
        $"On {Words.Count(diagnosis.Result.Cores, "core")}, {study.Subject} is "
        + $"{(diagnosis.IsBehind ? "behind" : "not behind")} its strongest rival, {diagnosis.Rival}, with a "
        + $"{study.ScoreName} of {Display.Amount(diagnosis.Result.Score)} against "
        + $"{Display.Amount(diagnosis.RivalScores.Average())}."
        + (diagnosis.Worst is { } worst ? $" It loses most on the family {worst.Name}." : "");

    private static string Reason(Study study, Diagnosis diagnosis)
    {
        if (diagnosis.Worst is not { Solvers: [var best, ..] } family)
        {
            return "It loses on no family.";
        }

        // Its record alone, and what the method gave it.
        string Fate(SolverOnFamily solver) => study.IsTimed
            ? $"solves {Display.Whole(solver.Solved)} and gets {study.Time(solver.Seconds ?? 0)} on average"
            : $"has a {study.ScoreName} of {Display.Amount(solver.Score)} and runs on "
                + Display.Percent((solver.Seconds ?? 0) / SimulationScorer.TimeoutOf(study.Scenario));
        SolverOnFamily? other = family.Solvers.Skip(1).Where(own => own.Seconds > 0).MaxBy(own => own.Seconds);
        SolverOnFamily? second = family.Solvers.ElementAtOrDefault(1);
        string instances = Words.Count(family.Instances.Length, "instance");
        string choice = family.Preferred is null
            ? $"On its {instances} the answers come before any choice is made. The best solver there is {best.Name}."
            : $"On its {instances}, the best solver is {best.Name}, which {Fate(best)}."
                + (other is null ? ""
                    : family.Preferred == best ? $" Most of the rest goes to {other.Name}, which {Fate(other)}."
                    : $" But {study.Subject} prefers {other.Name}, which {Fate(other)}.")
                + (second is null || second == other ? "" : $" The second best, {second.Name}, {Fate(second)}.");
        return choice + family.Novelty switch
        {
            null => "",
            >= InstancePlan.LeastNoveltyOfUnlike and double novelty => $" The family is novel "
                + $"({Display.Ratio(novelty)} on a scale from 0 to 1): nothing like it was trained on, so the choice "
                + "rests on other families.",
            double novelty => $" Its novelty is only {Display.Ratio(novelty)} on a scale from 0 to 1, so the choice "
                + "rests on training instances that look like it.",
        };
    }

    private static FigureTable Families(Study study, Diagnosis diagnosis)
    {
        ReportColumn[] columns =
        [
            new("family", "Family", IsText: true),
            new("loss", "Loss"),
            new("score", study.Subject),
            new("rival_score", diagnosis.Rival),
            new("instances", "Instances"),
            new("novelty", "Novelty"),
            new("best_solver", "Best solver", IsText: true),
            new("best_solver_score", $"Its {study.ScoreName}"),
            new("preferred_solver", "Preferred", IsText: true),
        ];
        Func<double, string> loss = Display.AmountsLike(diagnosis.Families.Select(family => family.Loss));
        Func<double, string> score = Display.AmountsLike(diagnosis.Families.Select(family => family.Score));
        TableRow RowOf(FamilyStanding family) => new(
        [
            new Cell(family.Name),
            Cell.Of(family.Loss, loss),
            Cell.Of(family.Score, score),
            Cell.Of(family.RivalScore, score),
            Cell.Of(family.Instances.Length, Display.Whole),
            Cell.Of(family.Novelty, Display.Ratio),
            new Cell(family.Solvers[0].Name),
            Cell.Of(family.Solvers[0].Score, score),
            new Cell(family.Preferred?.Name ?? Cell.Undefined),
        ])
        { IsBold = family == diagnosis.Worst };
        string caption = $"{study.Subject} and {diagnosis.Rival} on each family of {study.Scenario.Name}, "
            + $"{study.Result.Folds!.Origin}. Loss is the family's part in the difference of their {study.ScoreName} "
            + $"on all instances; below 0 it is a gain. Preferred is the solver to which {study.Subject} gives the "
            + "most time.";
        int cores = diagnosis.Result.Cores;
        IEnumerable<TableRow> rows = diagnosis.Families.OrderBy(family => family != diagnosis.Worst)
            .ThenByDescending(family => Math.Abs(family.Loss)).Select(RowOf);
        return new($"by-family-{Display.Whole(cores)}", caption, columns, [.. rows]) { RowsShown = 6, Cores = [cores] };
    }

    private static FigureTable Solvers(Study study, Diagnosis diagnosis, FamilyStanding family)
    {
        ReportColumn[] columns =
        [
            new("solver", "Solver", IsText: true),
            new("share", "Time given"),
            new("solved", "Solved"),
            study.ScoreColumn,
        ];
        double? all = family.Solvers.Sum(solver => solver.Seconds) is > 0 and var sum ? sum : null;
        IEnumerable<TableRow> rows = family.Solvers.OrderBy(own => own != family.Solvers[0] && own != family.Preferred)
            .Select(solver => new TableRow(
            [
                new Cell(solver.Name),
                Cell.Of(solver.Seconds / all, Display.Percent),
                Cell.Of(solver.Solved, Display.Whole),
                Cell.Of(solver.Score, Display.Amount),
            ]));
        string caption = $"Each solver alone on the {Words.Count(family.Instances.Length, "instance")} of "
            + $"{family.Name}, and its share of the time that {study.Subject} plans for them.";
        int cores = diagnosis.Result.Cores;
        string name = $"worst-family-{Display.Whole(cores)}";
        return new FigureTable(name, caption, columns, [.. rows]) { RowsShown = 5, Cores = [cores] };
    }
}
