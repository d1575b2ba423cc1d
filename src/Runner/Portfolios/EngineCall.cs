using Selector.Problems.Sat;

namespace Selector.Runner;

/// <summary>The built-in engine behind a well-known solver.</summary>
/// <param name="Engine">Its name, as <c>selector engine</c> takes it.</param>
/// <param name="Presets">The options that the solver sets, which a value in the portfolio overrides.</param>
internal sealed record EngineCall(string Engine, IReadOnlyDictionary<string, string> Presets)
{
    public SatEngine Solver => Engine == "cdcl" ? SatEngine.Cdcl : SatEngine.Sparrow;

    /// <summary>Null for any other solver.</summary>
    public static EngineCall? Of(PortfolioSolver solver)
    {
        IEnumerable<string> command = solver.Base is null ? [] : WellKnownSolvers.Find(solver.Base)?.Command ?? [];
        if (command.SkipWhile(argument => argument != "engine").ToArray() is not [_, string engine, .. var flags])
        {
            return null;
        }

        IEnumerable<string[]> presets =
            flags.Where(flag => !flag.Contains('{')).Select(flag => flag.TrimStart('-').Split('=', 2));
        return new EngineCall(engine, presets.ToDictionary(preset => preset[0], preset => preset[1]));
    }
}
