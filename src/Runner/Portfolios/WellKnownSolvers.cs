namespace Selector.Runner;

/// <summary>The solvers that a portfolio file can list by their name alone.</summary>
public static class WellKnownSolvers
{
    /// <summary>Each of them, on one thread and with its default settings.</summary>
    public static IReadOnlyList<PortfolioSolver> All { get; } =
    [
        Known("cadical", "cadical", "-q", "--seed={seed}", "{parameters}", "{instance}"),
        Known("kissat", "kissat", "-q", "--seed={seed}", "{parameters}", "{instance}"),
        Known("minisat", "minisat", "-verb=0", "{parameters}", "{instance}", "{result}")
            with { ParameterPattern = ["-{name}={value}"] },
        Known("picosat", "picosat", "-s", "{seed}", "{parameters}", "{instance}")
            with { ParameterPattern = ["-{name}", "{value}"] },
        Known(
            "cryptominisat",
            "cryptominisat5", "--verb=0", "--random={seed}", "--threads={threads}", "{parameters}", "{instance}"),
        Known("clasp", "clasp", "--seed={seed}", "--parallel-mode={threads}", "{parameters}", "{instance}"),
    ];

    /// <summary>The well-known solver of this name, in any case, or null. The result bears the name as given.</summary>
    public static PortfolioSolver? Find(string name)
    {
        // Debian's package and its program differ in name, and people use both.
        string usual = string.Equals(name, "cryptominisat5", StringComparison.OrdinalIgnoreCase) ? "cryptominisat" : name;
        PortfolioSolver? known = All.FirstOrDefault(solver => solver.Name.Equals(usual, StringComparison.OrdinalIgnoreCase));
        return known is null ? null : known with { Name = name };
    }

    private static PortfolioSolver Known(string name, params string[] command) => new(name, command) { Base = name };
}
