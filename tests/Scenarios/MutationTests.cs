using Selector.Foundation;

namespace Selector.Scenarios.Tests;

public class MutationTests
{
    [Theory]
    [InlineData(nameof(Sample.Aslib))]
    [InlineData(nameof(Sample.AutoFolio))]
    [InlineData(nameof(Sample.OneRunARow))]
    public void Every_mutant_gives_a_sound_scenario_or_a_clear_error(string form)
    {
        using Sample sample = Sample.Named(form);
        string[] files = [.. sample.Files().Select(file => Path.Combine(sample.Folder, file))];
        int refused = 0;
        for (int seed = 0; seed < Mutants.Count; seed++)
        {
            string file = files[seed % files.Length];
            byte[] original = File.ReadAllBytes(file);
            Overwrite(file, Mutants.Of(original, seed));
            Exception? failure = Record.Exception(() => refused += IsRefused(sample) ? 1 : 0);
            if (failure is not null)
            {
                Assert.Fail($"Mutant {seed} of {file}:\n{File.ReadAllText(file)}\n{failure}");
            }

            Overwrite(file, original);
        }

        Assert.InRange(refused, 1, Mutants.Count - 1);
    }

    // Emptying a file before writing it makes ext4 flush it, which is ten times slower.
    private static void Overwrite(string path, byte[] bytes)
    {
        using FileStream file = File.OpenWrite(path);
        file.Write(bytes);
        file.SetLength(bytes.Length);
    }

    private static bool IsRefused(Sample sample)
    {
        ScenarioInspection inspection = ScenarioFolder.Inspect(sample.Folder, sample.Options);
        foreach (Problem error in inspection.Errors)
        {
            Assert.StartsWith(sample.Folder, error.File);
            Assert.EndsWith(".", error.Cause);
            Assert.NotNull(error.Remedy);
        }

        if (inspection.Errors.Count == 0)
        {
            AssertSound(inspection.Scenario!);
        }

        return inspection.Errors.Count > 0;
    }

    private static void AssertSound(Scenario scenario)
    {
        int instances = scenario.Instances.Count;
        Assert.Distinct(scenario.Instances);
        Assert.Distinct(scenario.Solvers.Select(solver => solver.Name));
        Assert.Distinct(scenario.Features);
        Assert.Equal((instances, scenario.Solvers.Count), (scenario.Runs.Rows, scenario.Runs.Columns));
        Assert.Equal(
            (instances, scenario.Features.Count), (scenario.FeatureValues.Rows, scenario.FeatureValues.Columns));
        Assert.Equal((instances, scenario.Steps.Count), (scenario.StepCosts.Rows, scenario.StepCosts.Columns));
        Assert.InRange(scenario.Cutoff, double.Epsilon, double.MaxValue);
        Assert.DoesNotContain(scenario.Runs.Cells.ToArray(), run => run.Status == RunStatus.Ok && run.Value < 0);
        Assert.DoesNotContain(scenario.FeatureValues.Cells.ToArray(), double.IsInfinity);
        Assert.DoesNotContain(scenario.StepCosts.Cells.ToArray(), cost => !(cost >= 0));
        Assert.DoesNotContain(scenario.Folds?.Cells.ToArray() ?? [], fold => fold < 1);
        Assert.Empty(scenario.Steps.SelectMany(step => step.Provides).Except(scenario.Features));
        Assert.Empty(scenario.DefaultSteps.Except(scenario.Steps.Select(step => step.Name)));
    }
}
