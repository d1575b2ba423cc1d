using Selector.Scheduling;
using Selector.Scheduling.Optimal;

namespace Selector.Planning.Methods;

/// <summary>
/// The one schedule that solves the most training instances in the least CPU time. It also stands for portfolios that
/// are put together by hand, such as ppfolio.
/// </summary>
internal sealed class StaticStrategy(TrainingData data) : IStrategy
{
    /// <summary>
    /// CP-SAT's deterministic time for a program over all training instances, which is solved once for a budget.
    /// </summary>
    public const double Work = 0.2;

    public AgendaFor Prepare(Window whole) => (_, window) =>
    {
        if (!data.IsTimed)
        {
            return data.StaticAgenda(window);
        }

        var problem = new CoverProblem(data.Everything.SecondsNeededIn(window), window, TieBreak.CpuTime);
        Agenda agenda = problem.AgendaOf(ColumnGeneration.Solve(problem, Work), SpareTime.Evenly);
        return agenda with { Turns = problem.InCheapestOrder(agenda.Turns) };
    };
}
