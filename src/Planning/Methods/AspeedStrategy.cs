using Selector.Scheduling;
using Selector.Scheduling.Optimal;

namespace Selector.Planning.Methods;

/// <summary>The one <see cref="Aspeed"/> schedule over all training instances.</summary>
internal sealed class AspeedStrategy(TrainingData data, double work) : IStrategy
{
    /// <summary>The default of CP-SAT's deterministic time for each of the program's two objectives.</summary>
    public const double Work = 0.2;

    public AgendaFor Prepare(Window whole) => (_, window) => data.IsTimed
        ? Aspeed.Plan(
            data.Everything.SecondsNeededIn(window), window, [.. window.Cores.Select(_ => window.Seconds)], work)
        : data.StaticAgenda(window);
}
