using System.Runtime.InteropServices;
using Selector.Problems;
using Selector.Runner.Batches;
using Selector.Scenarios;

namespace Selector.Solving.Learning;

/// <summary>How a stored run ended. The numbers are those of the file.</summary>
internal enum StoredEnding
{
    /// <summary>Censored: it was stopped unsolved after its seconds.</summary>
    Capped = 0,

    Solved = 1,

    /// <summary>It crashed, gave up or was wrong.</summary>
    Failed = 2,

    /// <summary>Nobody had a verdict, and it had the best solution.</summary>
    Best = 3,
}

/// <summary>A run in the store. It is kept as these 16 bytes.</summary>
/// <param name="Solver">The <see cref="StoredSolver"/>'s number.</param>
/// <param name="Ending">How it ended.</param>
/// <param name="Seconds">After how long.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct StoredRun(int Solver, StoredEnding Ending, double Seconds);

/// <summary>One version of a solver.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Threads">Its cores.</param>
/// <param name="Program">What changes when it is upgraded or given other settings.</param>
internal sealed record StoredSolver(string Name, int Threads, string Program);

/// <summary>The names behind a solve's feature values.</summary>
/// <param name="definition">What computed them; empty if it has no name.</param>
/// <param name="steps">A line for each step, with its name and its features' between tabs.</param>
internal sealed class FeatureLayout(string definition, string steps)
{
    public string Definition => definition;

    public string Steps => steps;

    private string[][] Lines => field ??= [.. steps.Split('\n').Select(line => line.Split('\t'))];

    public static FeatureLayout Of(string? definition, IReadOnlyList<MeasuredStep> steps) => new(
        definition ?? "", string.Join('\n', steps.Select(step => string.Join('\t', step.Features.Prepend(step.Name)))));

    /// <summary>For each step, its status, its seconds and its values.</summary>
    public static double[] Pack(IReadOnlyList<MeasuredStep> steps) =>
        [.. steps.SelectMany(step => step.Values.Prepend(step.Seconds).Prepend((int)step.Status))];

    /// <summary>The places of some features among the packed numbers; −1 for one that is not there.</summary>
    public int[] PlacesOf(IEnumerable<string> features)
    {
        List<string?> places = [.. Lines.SelectMany(line => (string?[])[null, null, .. line[1..]])];
        return [.. features.Select(feature => places.IndexOf(feature))];
    }

    public MeasuredFeatures Unpack(double[] numbers)
    {
        List<MeasuredStep> steps = [];
        for (int at = 0; steps.Count < Lines.Length && at + Lines[steps.Count].Length < numbers.Length;)
        {
            string[] line = Lines[steps.Count];
            double[] values = numbers[(at + 2)..(at + 1 + line.Length)];
            steps.Add(new MeasuredStep(line[0], (StepStatus)(int)numbers[at], numbers[at + 1], line[1..], values));
            at += 1 + line.Length;
        }

        return new MeasuredFeatures(steps, IsSatisfiable: false);
    }
}

/// <summary>A solve in the store.</summary>
/// <param name="Instance">The absolute path of its file, or - if it had none.</param>
/// <param name="Cutoff">That of the model which made it.</param>
/// <param name="Runs">The runs that were made.</param>
internal sealed record StoredSolve(string Instance, double Cutoff, StoredRun[] Runs)
{
    public long Id { get; init; }

    /// <summary>What changes when its file does; null if it cannot be run again.</summary>
    public string? Stamp { get; init; }

    public string? Family { get; init; }

    /// <summary>Whether its instance has a solution; null if that is not known.</summary>
    public bool? IsFeasible { get; init; }

    /// <summary>Null if its features were not computed.</summary>
    public FeatureLayout? Layout { get; init; }

    public double[] Features { get; init; } = [];
}

/// <summary>All that the store has on one kind of problem.</summary>
/// <param name="Solves">The solves that are kept, the earliest first.</param>
/// <param name="Solvers">Each version of a solver by its number, the one that was used last first.</param>
internal sealed record StoredKind(
    IReadOnlyList<StoredSolve> Solves, IReadOnlyList<(int Id, StoredSolver Solver)> Solvers)
{
    public int? NumberOf(StoredSolver solver) => Solvers.Where(own => own.Solver == solver).Min(own => (int?)own.Id);
}
