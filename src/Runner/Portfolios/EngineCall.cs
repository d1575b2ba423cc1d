using Selector.Problems;

namespace Selector.Runner;

/// <summary>The built-in engine behind a well-known solver.</summary>
/// <param name="Engine">Its name, as <c>selector engine</c> takes it.</param>
/// <param name="Presets">The options that the solver sets, which a value in the portfolio overrides.</param>
/// <param name="Solver">What runs within this process where there is no tool; null if nothing can.</param>
internal sealed record EngineCall(string Engine, IReadOnlyDictionary<string, string> Presets, ISolver? Solver)
{
    /// <summary>Null for any other solver.</summary>
    public static EngineCall? Of(PortfolioSolver solver)
    {
        SolverProfile? profile = SolverProfile.Named(solver.Base);
        if (profile?.Command.ToArray() is not ["engine", string engine, .. var flags])
        {
            return null;
        }

        IEnumerable<string[]> presets = flags.Where(flag => !flag.Contains('{'))
            .Select(flag => flag.Replace("--set=", "", StringComparison.Ordinal).TrimStart('-').Split('=', 2));
        return new(engine, presets.ToDictionary(preset => preset[0], preset => preset[1]), profile.InProcess?.Invoke());
    }
}
