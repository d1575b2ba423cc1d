using Selector.Runner;
using Selector.Solvers;
using Selector.Solvers.Options;

namespace Selector.Configuration.Spaces;

/// <summary>The spaces that the built-in engines bring, from their option tables.</summary>
internal static class EngineSpaces
{
    /// <summary>How the threads of cdcl exchange clauses.</summary>
    public static ParameterSpace Sharing => Of(CdclOptions.Table, "cdcl", OptionScope.Sharing);

    public static bool IsCdcl(PortfolioSolver solver) => Is(solver, "cdcl");

    /// <summary>An engine's own space, and the empty one for any other solver.</summary>
    public static ParameterSpace Of(PortfolioSolver solver)
    {
        OptionScope[] scopes = solver.Threads > 1 ? [OptionScope.Search, OptionScope.Sharing] : [OptionScope.Search];
        return IsCdcl(solver) ? Of(CdclOptions.Table, "cdcl", scopes)
            : Is(solver, "sparrow") ? Of(SparrowOptions.Table, "sparrow", scopes)
            : ParameterSpace.Empty;
    }

    private static bool Is(PortfolioSolver solver, string engine) =>
        engine.Equals(solver.Base, StringComparison.OrdinalIgnoreCase);

    private static ParameterSpace Of(OptionTable table, string engine, params OptionScope[] scopes) =>
        ParameterSpace.Parse(table.ParameterSpace(scopes), $"the space of {engine}");
}
