using System.Diagnostics.CodeAnalysis;
using Selector.Foundation;
using Selector.Problems;
using Selector.Runner;
using Selector.Scenarios;

namespace Selector.Solving;

/// <summary>A well-known program on this machine.</summary>
/// <param name="Name">The name of its first well-known solver.</param>
/// <param name="Path">Its file; null if it is not installed.</param>
/// <param name="Version">What it says its version is; null if it does not say.</param>
/// <param name="Gain">
/// For a missing one, the relative drop in the virtual best solver's cost on the default model's training instances if
/// it were installed. Null where it is installed, or the model has no runs of it.
/// </param>
[Experimental(Seam.Id)]
public sealed record SurveyedProgram(string Name, string? Path, string? Version, double? Gain);

/// <summary>Which well-known solvers of a kind are installed, and what the others would add.</summary>
/// <param name="BuiltIn">The solvers that come with Selector.</param>
/// <param name="Programs">The others, with one entry for all settings of a program.</param>
[Experimental(Seam.Id)]
public sealed record SolverSurvey(IReadOnlyList<string> BuiltIn, IReadOnlyList<SurveyedProgram> Programs)
{
    /// <summary>The missing program that would add most; null if none would add anything.</summary>
    public SurveyedProgram? MostWanted => Programs.Where(program => program.Gain > 0).MaxBy(program => program.Gain);

    /// <summary>Looks on the PATH, and runs each program that it finds for its version.</summary>
    public static SolverSurvey Of(ProblemKind kind)
    {
        ArgumentNullException.ThrowIfNull(kind);
        ILookup<bool, SolverProfile> byBuiltIn = kind.Solvers.ToLookup(profile => profile.Command[0] == "engine");
        SolverProfile[] programs = [.. byBuiltIn[false].DistinctBy(ProgramOf)];
        Dictionary<string, string?> paths = programs.ToDictionary(ProgramOf, PathOf);
        string[] installed = ["engine", .. paths.Keys.Where(program => paths[program] is not null)];
        double? now = CostWith(installed, kind);
        return new SolverSurvey([.. byBuiltIn[true].Select(own => own.Name)], [.. programs.Select(Survey)]);

        SurveyedProgram Survey(SolverProfile profile) => paths[ProgramOf(profile)] is { } path
            ? new(profile.Name, path, profile.VersionArguments is { } ask ? ProgramVersion.Of(path, ask) : null, null)
            : new(profile.Name, null, null, IsRecorded(profile) ? GainOf(profile) : null);

        bool IsRecorded(SolverProfile own) => DefaultModel.For(kind)?.Solvers.Any(s => s.Name == own.Name) == true;

        double? GainOf(SolverProfile missing) => 1 - (CostWith([.. installed, ProgramOf(missing)], kind) / now);
    }

    private static string ProgramOf(SolverProfile profile) =>
        profile.IsSecondBuild ? profile.Name : (profile.Before ?? profile.Command)[0];

    private static string? PathOf(SolverProfile profile) =>
        WellKnownSolvers.SolverOf(profile) is { IsInstalled: true } solver
            ? Runner.Programs.Find(solver.Commands[0][0], folder: null)
            : null;

    /// <summary>
    /// The virtual best solver's total cost on the default model's instances, among the solvers that need only these
    /// programs; without any, the worst cost. A preprocessor counts only with the solver that it was recorded with.
    /// </summary>
    private static double? CostWith(string[] programs, ProblemKind kind)
    {
        if (DefaultModel.For(kind) is not { } model)
        {
            return null;
        }

        bool CanRun(Solver solver) => SolverProfile.Named(solver.Name, kind) is { } profile
            && programs.Contains(ProgramOf(profile)) && programs.Contains(profile.Command[0]);

        Table<float> costs = model.TrainingData.Costs;
        int[] able = [.. model.Solvers.Index().Where(own => CanRun(own.Item)).Select(own => own.Index)];
        return Enumerable.Range(0, costs.Rows).Sum(
            row => (double)able.Select(solver => costs[row, solver]).Append(costs.Row(row).ToArray().Max()).Min());
    }
}
