using Selector.Foundation;

namespace Selector.Scenarios.Reading;

/// <summary>Warns of what is well formed, but changes the figures in a way that the user may not expect.</summary>
internal sealed class Plausibility(
    Scenario scenario, string folder, ScenarioFiles files, Description description, Diagnostics diagnostics)
{
    private readonly double[] _successes =
        [.. scenario.Runs.Cells.ToArray().Where(run => run.Status == RunStatus.Ok).Select(run => run.Value)];

    public void Check(bool cutoffIsGiven)
    {
        if (scenario.Objective == Objective.RunningTime)
        {
            CheckTimes(cutoffIsGiven);
        }

        CheckRuns();
        CheckPrograms();
        CheckFeatures();
        if (description.SolverSteps.Count > 0)
        {
            string steps = Words.List(description.SolverSteps);
            diagnostics.Warn(
                description.File, null, $"the steps {steps} describe solvers, not instances, and are not used.");
        }
    }

    /// <summary>
    /// Lists the constant or wholly missing features. They are common and harmless, so only an inspection does this.
    /// </summary>
    public void ListConstantFeatures()
    {
        string[] idle = [.. scenario.Features.Where((_, feature) => !Varies(feature))];
        if (idle.Length > 0)
        {
            string cause = $"constant or missing throughout, and so ignored: {Words.Count(idle.Length, "feature")} "
                + $"({Words.List(idle)}).";
            diagnostics.Warn(files.Features!, null, cause);
        }
    }

    private void CheckTimes(bool cutoffIsGiven)
    {
        string Time(double time) => $"{Words.Number(time)} {scenario.TimeUnit}";
        double slowest = _successes.Where(time => time <= scenario.Cutoff).DefaultIfEmpty(double.NaN).Max();
        if (!cutoffIsGiven && !description.IsWrittenBySelector && slowest < scenario.Cutoff / 2)
        {
            string cause =
                $"the cutoff is {Time(scenario.Cutoff)}, but no successful run took more than {Time(slowest)}.";
            diagnostics.Warn(description.File, null, cause, "If the runs were stopped earlier, lower it.", "cutoff");
        }

        if (scenario.Cutoff > description.Cutoff)
        {
            string cause = $"the runs were stopped at {Time(description.Cutoff.Value)}, "
                + $"so a cutoff of {Time(scenario.Cutoff)} counts some as unsolved that might have finished.";
            diagnostics.Warn(description.File, null, cause);
        }

        if (!cutoffIsGiven && _successes.Count(time => time > scenario.Cutoff) is > 0 and int late)
        {
            string cause = $"the status is ok but the time is above the cutoff in {Words.Count(late, "run")}; "
                + "such a run counts as unsolved.";
            diagnostics.Warn(files.Runs!, null, cause);
        }

        if (scenario.TimeUnit != "s")
        {
            string cause = $"its times are in {scenario.TimeUnit}, not in seconds; so are all figures and time limits.";
            diagnostics.Warn(folder, null, cause);
        }
    }

    private void CheckRuns()
    {
        if (_successes.Count(double.IsNaN) is > 0 and int blank)
        {
            string cause = $"the status is ok but the value is missing in {Words.Count(blank, "run")}; "
                + "such a run counts as unsolved.";
            diagnostics.Warn(files.Runs!, null, cause);
        }

        string[] solvers = [.. scenario.Solvers.Select(solver => solver.Name)];
        bool MaySolve(int i, int solver) => scenario.IsSolved(i, solver) || scenario.IsUnknown(i, solver);
        string[] useless = [.. solvers.Where((_, s) => !scenario.Instances.Where((_, i) => MaySolve(i, s)).Any())];
        if (useless.Length > 0)
        {
            diagnostics.Warn(files.Runs!, null, $"no instance is solved by {Words.List(useless)}.");
        }

        if (Array.FindAll(solvers, SummarySolvers.IsNameOfOne) is [_, ..] summaries)
        {
            string cause = $"what looks like a summary of the solvers counts as a solver: {Words.List(summaries)}.";
            diagnostics.Warn(files.Runs!, null, cause, "If it is one, remove it: it distorts every figure.");
        }
    }

    private void CheckPrograms()
    {
        for (int solver = 0; scenario.Details is { } details && solver < details.Columns; solver++)
        {
            int programs = Enumerable.Range(0, details.Rows).Select(instance => details[instance, solver].Program)
                .OfType<string>().Distinct().Count();
            if (programs > 1)
            {
                string name = Words.Quote(scenario.Solvers[solver].Name);
                string cause = $"the runs of {name} mix {Words.Number(programs)} versions of its program.";
                diagnostics.Warn(files.Programs!, null, cause, "If they differ in speed, collect its runs anew.");
            }
        }
    }

    private void CheckFeatures()
    {
        if (files.Features is null)
        {
            const string Remedy = "To choose solvers by instance, name a folder that holds features.csv too.";
            diagnostics.Warn(folder, null, "it has no features, so every instance gets the same schedule.", Remedy);
        }
        else if (files.Costs is null && scenario.Objective == Objective.RunningTime)
        {
            diagnostics.Warn(folder, null, "it records no feature costs, so the features count as free.");
        }
        else if (files.Costs is not null && CountFreeTimeouts() is > 0 and int free)
        {
            string cause = $"no cost is recorded for {Words.Count(free, "step")} that timed out; they count as free.";
            diagnostics.Warn(files.Costs, null, cause, "For fair figures, give them the time that they were allowed.");
        }
    }

    // ASlib asks for a ? as the cost of a step that was cut off.
    private int CountFreeTimeouts() => scenario.StepStatuses.Cells.ToArray()
        .Where((status, cell) => status == StepStatus.Timeout && scenario.StepCosts.Cells[cell] == 0).Count();

    private bool Varies(int feature) => scenario.Instances.Select((_, i) => scenario.FeatureValues[i, feature])
        .Where(value => !double.IsNaN(value)).Distinct().Skip(1).Any();
}
