namespace Selector.Runner;

/// <summary>The solvers that a portfolio file can list by their name alone.</summary>
public static class WellKnownSolvers
{
    /// <summary>Each of them, on one thread and with its default settings. The last ones are built in.</summary>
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
        Engine("cdcl", "cdcl"),
        Engine("cdcl-stable", "cdcl", "--mode=stable", "--phase=false", "--add-variables=false", "--walk-effort=0.3"),
        Engine("sparrow", "sparrow"),
    ];

    /// <summary>The well-known solver of this name, in any case, or null. The result bears the name as given.</summary>
    public static PortfolioSolver? Find(string name)
    {
        // Debian's package and its program differ in name, and people use both.
        string usual =
            string.Equals(name, "cryptominisat5", StringComparison.OrdinalIgnoreCase) ? "cryptominisat" : name;
        PortfolioSolver? known =
            All.FirstOrDefault(solver => solver.Name.Equals(usual, StringComparison.OrdinalIgnoreCase));
        return known is null ? null : known with { Name = name };
    }

    /// <summary>
    /// The arguments that turn one of a solver's switches on or off, where they do not follow its pattern; else null.
    /// </summary>
    internal static IEnumerable<string>? SwitchFor(PortfolioSolver solver, string name, string value)
    {
        bool? isOn = value switch { "true" or "on" => true, "false" or "off" => false, _ => null };
        if (isOn is not bool on || solver.Base is null
            || Find(solver.Base)?.ParameterPattern.SequenceEqual(solver.ParameterPattern) != true)
        {
            return null;
        }

        return solver.Base switch
        {
            "minisat" => [on ? $"-{name}" : $"-no-{name}"],
            "picosat" => on ? [$"-{name}"] : [],
            "clasp" => [on ? $"--{name}" : $"--no-{name}"],
            "cryptominisat" => [$"--{name}={(on ? 1 : 0)}"],
            "cadical" or "kissat" => [$"--{name}={(on ? "true" : "false")}"],
            _ => null,
        };
    }

    private static PortfolioSolver Known(string name, params string[] command) => new(name, command) { Base = name };

    private static PortfolioSolver Engine(string name, string engine, params string[] flags) => Known(
        name,
        [
            .. SelectorCommand(), "engine", engine, .. flags,
            "--threads={threads}", "--seed={seed}", "{parameters}", "{instance}",
        ]);

    /// <summary>
    /// The Selector that is running, started in the same way; for another program, the one on the PATH. Without one,
    /// the engines run within that program.
    /// </summary>
    internal static string[] SelectorCommand()
    {
        string folder = AppContext.BaseDirectory;
        string executable = Path.Combine(folder, OperatingSystem.IsWindows() ? "selector.exe" : "selector");
        string assembly = Path.Combine(folder, "selector.dll");
        if (Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet" && File.Exists(assembly))
        {
            return [Environment.ProcessPath!, assembly];
        }

        return [File.Exists(executable) ? executable : "selector"];
    }
}
