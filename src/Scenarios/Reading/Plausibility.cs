using Selector.Foundation;

namespace Selector.Scenarios.Reading;

/// <summary>Warns of what is well formed, but changes the figures in a way that the user may not expect.</summary>
internal sealed class Plausibility(
    Scenario scenario, string folder, ScenarioFiles files, Description description, Findings findings)
{
    public void Check(bool cutoffIsGiven)
    {
        if (scenario.Objective == Objective.RunningTime)
        {
            CheckTimes(cutoffIsGiven);
        }

        CheckRuns();
        CheckFeatures();
        if (files.Folds is null)
        {
            findings.Warn(
                folder, null, "it brings no folds (cv.arff or cv.csv), so cross-validation uses seeded ones.");
        }

        if (description.SolverSteps.Count > 0)
        {
            string steps = Words.List(description.SolverSteps);
            findings.Warn(
                description.File, null, $"the steps {steps} describe solvers, not instances, and are not used.");
        }
    }

    private void CheckTimes(bool cutoffIsGiven)
    {
        string Time(double time) => $"{Words.Number(time)} {scenario.TimeUnit}";
        double slowest = Successes().Where(time => time <= scenario.Cutoff).DefaultIfEmpty(double.NaN).Max();
        if (!cutoffIsGiven && !description.IsWrittenBySelector && slowest < scenario.Cutoff / 2)
        {
            string cause =
                $"the cutoff is {Time(scenario.Cutoff)}, but no successful run took more than {Time(slowest)}.";
            findings.Warn(description.File, null, cause, "If the runs were stopped earlier, lower it with --cutoff.");
        }

        if (scenario.Cutoff > description.Cutoff)
        {
            string cause = $"the runs were stopped at {Time(description.Cutoff.Value)}, "
                + $"so a cutoff of {Time(scenario.Cutoff)} counts some as unsolved that might have finished.";
            findings.Warn(description.File, null, cause);
        }

        if (!cutoffIsGiven && Successes().Count(time => time > scenario.Cutoff) is > 0 and int late)
        {
            string cause = $"the status is ok but the time is above the cutoff in {Words.Count(late, "run")}; "
                + "such a run counts as unsolved.";
            findings.Warn(files.Runs, null, cause);
        }

        if (scenario.TimeUnit != "s")
        {
            string cause =
                $"its times are in {scenario.TimeUnit}, not in seconds; so are all figures, --cutoff and --timeout.";
            findings.Warn(folder, null, cause);
        }
    }

    private void CheckRuns()
    {
        if (Successes().Count(double.IsNaN) is > 0 and int blank)
        {
            string cause = $"the status is ok but the value is missing in {Words.Count(blank, "run")}; "
                + "such a run counts as unsolved.";
            findings.Warn(files.Runs, null, cause);
        }

        string[] useless =
        [
            .. scenario.Solvers
                .Where((_, solver) => !scenario.Instances.Where((_, i) => scenario.IsSolved(i, solver)).Any())
                .Select(solver => solver.Name),
        ];
        if (useless.Length > 0)
        {
            findings.Warn(files.Runs, null, $"no instance is solved by {Words.List(useless)}.");
        }

        if (scenario.Solvers.Select(solver => solver.Name).Where(IsSummary).ToArray() is [_, ..] summaries)
        {
            string cause = $"what looks like a summary of the solvers counts as a solver: {Words.List(summaries)}.";
            findings.Warn(files.Runs, null, cause, "If it is one, remove it: it distorts every figure.");
        }
    }

    // Tables of results often carry the virtual best solver, which no method could then improve on.
    private static bool IsSummary(string solver) => Keyword.Of(solver)
        is "vbs" or "virtualbest" or "virtualbestsolver" or "oracle" or "best" or "min" or "minimum" or "mean"
        or "average" or "total" or "sum";

    private void CheckFeatures()
    {
        if (files.Features is null)
        {
            const string Remedy = "To choose solvers by instance, add features.csv.";
            findings.Warn(folder, null, "it has no features, so every instance gets the same schedule.", Remedy);
            return;
        }

        string[] idle = [.. scenario.Features.Where((_, feature) => !Varies(feature))];
        if (idle.Length > 0)
        {
            string cause = $"constant or missing throughout, and so ignored: {Words.Count(idle.Length, "feature")} "
                + $"({Words.List(idle)}).";
            findings.Warn(files.Features, null, cause);
        }

        if (files.Costs is null && scenario.Objective == Objective.RunningTime)
        {
            findings.Warn(folder, null, "it records no feature costs, so the features count as free.");
        }
    }

    private bool Varies(int feature)
    {
        double first = double.NaN;
        for (int instance = 0; instance < scenario.Instances.Count; instance++)
        {
            double value = scenario.FeatureValues[instance, feature];
            first = double.IsNaN(first) ? value : first;
            if (value < first || value > first)
            {
                return true;
            }
        }

        return false;
    }

    private IEnumerable<double> Successes() =>
        from instance in Enumerable.Range(0, scenario.Instances.Count)
        from solver in Enumerable.Range(0, scenario.Solvers.Count)
        where scenario.Runs[instance, solver].Status == RunStatus.Ok
        select scenario.Runs[instance, solver].Value;
}
