namespace Selector.Problems.OrTools;

/// <summary>The solvers of OR-Tools as well-known ones.</summary>
internal static class OrToolsProfiles
{
    private const string IncumbentFile = "incumbent.sol";

    public static SolverProfile Highs => Listening("or-highs", "highs") with { InProcess = () => OrToolsEngine.Highs };

    public static SolverProfile Scip => Listening("or-scip", "scip") with { InProcess = () => OrToolsEngine.Scip };

    /// <summary>It calls CP-SAT, so it too runs only where the tool is installed.</summary>
    public static SolverProfile Lns => Listening("lns", "lns") with { IsIncomplete = true, Improves = true };

    /// <summary>OR-Tools has HiGHS 1.12, whose presolving finds some feasible programs infeasible.</summary>
    public static Doubt KnownFaultsOfHighs { get; } =
        new("its version has known faults") { OnlyOf = ClaimKind.Infeasible, Lapses = true };

    /// <summary>CP-SAT's local search alone, which proves nothing.</summary>
    public static SolverProfile CpSatWalk => CpSat("cp-sat-walk", "use_ls_only=true") with { IsIncomplete = true };

    /// <summary>It cannot be paused within a process, so it runs only where the tool is installed.</summary>
    public static SolverProfile CpSat(string name, params string[] presets) => Of(name, "cp-sat", presets);

    private static SolverProfile Of(string name, string engine, params string[] presets) =>
        SolverProfile.Engine(name, engine, Array.ConvertAll(presets, preset => "--set=" + preset)) with
        {
            ParameterPattern = ["--set={name}={value}"],
            Arguments = call => call.WriteBest() is { } start ? ["--start=" + start] : [],
        };

    /// <summary>A sequential engine that takes better solutions while it runs.</summary>
    private static SolverProfile Listening(string name, string engine)
    {
        SolverProfile profile = Of(name, engine);
        return profile with
        {
            Command = [.. profile.Command.Where(argument => argument != "--threads={threads}")],
            Arguments = call => ["--incumbent=" + Path.Combine(call.Folder, IncumbentFile)],
            IncumbentFile = IncumbentFile,
        };
    }
}
