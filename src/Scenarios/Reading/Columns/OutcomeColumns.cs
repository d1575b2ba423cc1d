using Selector.Foundation;
using Selector.Scenarios.Sheets;

namespace Selector.Scenarios.Reading.Columns;

/// <summary>
/// Finds the columns that tell how a run ended. There may be several: StarExec's status says only that the job is
/// complete, and its result whether the solver answered. A run is solved if none of them speaks against it.
/// </summary>
internal sealed class OutcomeColumns(Sheet sheet, Diagnostics diagnostics)
{
    private const string Setting = "column";

    /// <summary>Whether it holds answers such as "sat", and nothing but "unknown" besides.</summary>
    public static bool HoldsAnswers(Field field) => field.Cells is { IsStatuses: true, IsTruthValues: false }
        && field.Cells.Words.Any(word => Statuses.AnswerIn(word) is not null)
        && field.Cells.Words.All(word => Statuses.OfRun(word) is RunStatus.Ok or RunStatus.Other);

    /// <summary>Assigns the outcome roles among one solver's columns, or among all with one run a row.</summary>
    public void Decide(List<Field> fields)
    {
        // A mistyped word in the main column is an error. A further column with unknown words is passed over.
        Field? main = fields.Exists(field => field.TellsOutcome) ? null : fields.Find(field => field is
        {
            Role: null, Heading.Keyword: "runstatus" or "status" or "solved" or "outcome" or "answer",
        });
        foreach (Field field in fields.FindAll(field => field.Role is null))
        {
            field.Role = RoleByHeading(field, isMain: field == main);
        }

        List<Field> unnamed = fields.FindAll(field =>
            field is { Role: null, Cells: { IsStatuses: true, IsTruthValues: false } } && !IsSameForAllSolvers(field));
        if (!fields.Exists(field => field.Role == ColumnRole.Answer || (HoldsAnswers(field) && field.TellsOutcome))
            && unnamed is [Field only])
        {
            only.Role = ColumnRole.Status;
        }

        FindExpected(fields);
        fields.FindAll(field => field is { IsNamed: false, Role: ColumnRole.Status or ColumnRole.Answer })
            .ForEach(field => field.Role = WhatFalseMeans(field, fields));
    }

    private static ColumnRole? RoleByHeading(Field field, bool isMain) => (field.Heading.Role, field.Cells) switch
    {
        (_, { IsBlank: true }) when !isMain => null,
        (ColumnRole.Status or ColumnRole.Answer, { IsExitCodes: true } codes)
            when isMain || (codes.Numbers.Any(code => code is "10" or "20") && codes.Numbers.Count < 8) =>
            ColumnRole.ExitCode,
        (ColumnRole.Status or ColumnRole.Answer, var cells) when isMain || cells.IsStatuses => field.Heading.Role,

        // A column of results may mix objective values with words such as "infeasible".
        (ColumnRole.Answer, { HasOnlyStatusWords: true }) => ColumnRole.Answer,
        (ColumnRole.ExitCode, { HasFractions: false, Words.Count: 0 }) => ColumnRole.ExitCode,
        (ColumnRole.Failure, var cells) when cells.IsTruthValues || field.Heading.Keyword == "wronganswers" =>
            ColumnRole.Failure,
        (ColumnRole.Expected, _) => ColumnRole.Expected,
        _ => null,
    };

    // Of several columns with answers, one on which all solvers agree is the expected answer. Its heading may not show
    // that: SMT-LIB calls it the benchmark's "status".
    private void FindExpected(List<Field> fields)
    {
        List<Field> answering = fields.FindAll(field => field is { TellsOutcome: true, Cells.IsTruthValues: false }
            && field.Cells.Words.Any(word => Statuses.AnswerIn(word) is not null));
        if (answering.Count > 1 && !fields.Exists(field => field.Role == ColumnRole.Expected)
            && answering.FindAll(field => HoldsAnswers(field) && IsSameForAllSolvers(field))
                is [{ IsNamed: false } known])
        {
            known.Role = ColumnRole.Expected;
        }
    }

    private bool IsSameForAllSolvers(Field field)
    {
        Dictionary<string, string> seen = [];
        bool hasRepeats = false;
        foreach (Row row in sheet.WholeRows)
        {
            hasRepeats |= !seen.TryAdd(row[sheet.InstanceColumn], row[field.Index]);
            if (seen[row[sheet.InstanceColumn]] != row[field.Index])
            {
                return false;
            }
        }

        return hasRepeats;
    }

    /// <summary>"False" is a failure under "solved", but an answer to a quantified formula or of a verifier.</summary>
    private ColumnRole WhatFalseMeans(Field field, List<Field> fields)
    {
        string[] words = [.. field.Cells.Words];
        bool hasFalse = words.Any(word => Statuses.AnswerIn(word) == false && Statuses.OfRun(word) != RunStatus.Ok);
        bool isQuestion = field.Heading is { Role: ColumnRole.Status, Keyword: not ("status" or "outcome" or "state") };
        bool hasOtherFailures = !field.Cells.IsTruthValues || fields.Exists(other => other.Role == ColumnRole.Expected);
        if (!hasFalse)
        {
            return field.Cells.IsTruthValues ? ColumnRole.Status : field.Role!.Value;
        }

        if (isQuestion || hasOtherFailures || field.Role == ColumnRole.Status)
        {
            return !isQuestion && hasOtherFailures ? ColumnRole.Answer : ColumnRole.Status;
        }

        string doubt = $"in column {Words.Quote(field.Title)}, false may be an answer or a failure";
        string remedy = $"Say answer={field.Title} or status={field.Title}.";
        if (fields.Exists(other => other != field && other.TellsOutcome))
        {
            throw new InputException(sheet.File, field.Column.Line, $"{doubt}.", remedy).About(Setting);
        }

        diagnostics.Warn(sheet.File, field.Column.Line, $"{doubt}; it is taken for a failure.", remedy, Setting);
        return ColumnRole.Status;
    }
}
