using Selector.Foundation;
using Selector.Scenarios;
using Selector.Selection.Online;

namespace Selector.Evaluation;

/// <summary>Refuses options that contradict each other or the scenario, before any work is done.</summary>
internal static class EvaluationRules
{
    public static void Check(Scenario scenario, EvaluationOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Timeout ?? 1, nameof(options));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Seeds, nameof(options));
        string[] methods = [.. options.Methods.Select(method => CrossValidation.NameOf(method, options.Training))];
        if (methods.FirstOrDefault(method => OnlineMethod.Find(method) is not null) is { } online)
        {
            Refuse(options.Pinned.Count > 0, $"{online} shares all cores by itself.", "Pin no solver.", "pin");
            Refuse(options.AsRun is not null, $"{online} is replayed by its own rules.", "Leave it out.", "as-run");
        }

        bool isTimed = scenario.Objective == Objective.RunningTime;
        string untimed = $"{scenario.Name} records solution quality, which is judged without regard to time.";
        Refuse(!isTimed && options.AsRun is not null, untimed, "Evaluate it by the published rules.", "as-run");
        Refuse(!isTimed && options.Stream is not null, untimed, "Evaluate it with no learning.", "stream");
        Refuse(!isTimed && options.Timeout is not null, untimed, "Give no timeout.", "timeout");
        Refuse(!isTimed && options.CollectBudget is not null, untimed, "Give no budget.", "collect-budget");
        Refuse(
            scenario.LowerBounds is not null && options.CollectBudget is not null,
            $"{scenario.Name} has capped or missing runs, so a collection cannot be replayed on it.",
            "Use a complete table.",
            "collect-budget");
        Refuse(!isTimed && methods.Contains(CrossValidation.Turns), untimed, "Leave out turns.", "method");
        Scenario tested = options.Test ?? scenario;
        Refuse(
            options.AsRun?.MemoryMegabytes is not null && !RecordsMemory(tested),
            $"{tested.Name} does not say how much memory its runs took.",
            "Give no limit, or use a scenario that was collected with Selector.",
            "memory");
        Refuse(
            options.Folds != FoldKind.Published && (options.Folds == FoldKind.Test) == (options.Test is null),
            $"a test scenario takes the place of {(options.Folds == FoldKind.Splits ? "splits" : "folds")}.",
            "Give one of the two.",
            "test");
        Refuse(
            options.Folds == FoldKind.Splits && scenario.Splits is not [_, ..],
            $"{scenario.Name} was read without a table of splits.",
            "Name one.",
            "splits");
        if (methods.Distinct().Concat(options.Schedules.Select(given => given.Name))
            .CountBy(name => name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(n => n.Value > 1).Key is { } twice)
        {
            Refuse(true, $"two methods are named {Words.Quote(twice)}.", "Give each its own name.", "schedules");
        }
    }

    private static bool RecordsMemory(Scenario scenario) =>
        scenario.Details is { } details && Array.Exists(details.Cells.ToArray(), run => run.PeakBytes > 0);

    private static void Refuse(bool condition, string cause, string remedy, string setting)
    {
        if (condition)
        {
            throw new InputException(cause, remedy).About(setting);
        }
    }
}
