using System.Text.Json;
using Selector.Foundation;
using Selector.Planning;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Evaluation;

/// <summary>A method's schedules in the form of the Open Algorithm Selection Challenge 2017.</summary>
public static class OascJson
{
    /// <summary>
    /// Plans every instance, the unsolvable ones too, for one core and no resuming. A test scenario needs no runs, and
    /// if it has no costs, its features are taken to cost what they typically did in training.
    /// </summary>
    /// <exception cref="InputException">The options name several methods, or do not fit the scenario.</exception>
    public static ScenarioResult Plan(
        Scenario scenario,
        EvaluationOptions options,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(options);
        if (options.Methods.Count != 1)
        {
            throw new InputException("OASC's JSON holds one method's schedules.", "Name one.").About("method");
        }

        if (options.Folds == FoldKind.Splits)
        {
            throw new InputException("OASC's JSON holds one schedule an instance.", "Use folds or a test scenario.")
                .About("splits");
        }

        EvaluationOptions own = options with
        {
            Test = options.Test is { } test && !test.StepCosts.Cells.ContainsAnyExcept(0)
                ? WithTypicalCosts(test, scenario)
                : options.Test,
            Cores = [1],
            Resumes = false,
            KeepUnsolvable = true,
            WholeSchedules = true,
            ComparesFolds = false,
            Schedules = [],
            Seeds = 1,
        };
        return CrossValidation.Run(scenario, own, progress, cancellation);
    }

    /// <summary>Writes what <see cref="Plan"/> gave.</summary>
    public static void Write(ScenarioResult planned, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(planned);
        ArgumentNullException.ThrowIfNull(stream);
        JsonOutput.WriteObject(stream, isIndented: false, json =>
        {
            foreach ((string instance, Outcome outcome) in planned.Scenario.Instances.Zip(planned.Results[0].Outcomes))
            {
                json.WriteStartArray(instance);
                WriteEntries(json, outcome, planned.Scenario);
                json.WriteEndArray();
            }
        });
    }

    private static Scenario WithTypicalCosts(Scenario test, Scenario training)
    {
        List<string> names = [.. training.Steps.Select(step => step.Name)];
        double Median(int step) => step < 0 ? 0 : Enumerable.Range(0, training.Instances.Count)
            .Select(instance => training.StepCosts[instance, step]).Order().ElementAt(training.Instances.Count / 2);
        double[] typical = [.. test.Steps.Select(step => Median(names.IndexOf(step.Name)))];
        return test with { StepCosts = new(test.Instances.Count, typical.Length, (_, step) => typical[step]) };
    }

    private static void WriteEntries(Utf8JsonWriter json, Outcome outcome, Scenario scenario)
    {
        // Features that cost nothing do not interrupt a slice, and go before it.
        IReadOnlyList<Slice> slices = outcome.Schedule.Slices;
        int before = outcome.Features is FeatureSlot slot ? slices.Count(s => s.End <= slot.Start * (1 + 1e-9)) : 0;
        for (int i = 0; i <= slices.Count; i++)
        {
            if (i == before)
            {
                new FeatureUse(scenario, outcome.Steps, []).StepsInOrder.ToList().ForEach(json.WriteStringValue);
            }

            if (i < slices.Count)
            {
                // The last solver gets whatever time the others and the features leave.
                json.WriteStartArray();
                json.WriteStringValue(slices[i].Solver);
                bool isLast = i == slices.Count - 1 && i >= before;
                json.WriteNumberValue(isLast ? slices[i].End : slices[i].Seconds);
                json.WriteEndArray();
            }
        }
    }
}
