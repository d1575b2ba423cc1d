using System.Diagnostics.CodeAnalysis;
using Selector.Cnf;
using Selector.Foundation;
using Selector.Problems.MaxSat;
using Selector.Problems.Mip;
using Selector.Problems.Sat;

namespace Selector.Problems.OrTools;

/// <summary>A solver that comes with OR-Tools. It reports each better solution and bound that it can tell of.</summary>
[Experimental(Seam.Id)]
public sealed class OrToolsEngine : ISolver
{
    private readonly Action<ProgramRun> _solveProgram;

    private OrToolsEngine(string name, Action<ProgramRun> solveProgram) => (Name, _solveProgram) = (name, solveProgram);

    /// <summary>CP-SAT, for SAT, MaxSAT and MIP. It can be stopped, but not paused.</summary>
    public static OrToolsEngine CpSat { get; } = new("cp-sat", run => CpSatProgram.Solve(run));

    /// <summary>HiGHS, for MaxSAT and MIP.</summary>
    public static OrToolsEngine Highs { get; } = new("highs", run => HighsSearch.Solve(run));

    /// <summary>SCIP, for MaxSAT and MIP. It also takes SOS, indicators and quadratic terms.</summary>
    public static OrToolsEngine Scip { get; } = new("scip", ScipSearch.Solve);

    /// <summary>Large neighbourhood search, for MaxSAT and MIP. It finds solutions and proves nothing.</summary>
    public static OrToolsEngine Lns { get; } = new("lns", run => NeighbourhoodSearch.Solve(run));

    /// <summary>Its name, in lower case.</summary>
    public string Name { get; }

    /// <inheritdoc/>
    /// <exception cref="InputException">It does not take the instance, or one of the parameters.</exception>
    public void Solve(SolverContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        switch (context.Instance)
        {
            case SatInstance sat when this == CpSat:
                CpSatClauses.Decide(sat.Formula, context);
                break;
            case MaxSatInstance or MipInstance when RefusalOf(context.Instance) is { } why:
                throw new InputException($"{Name} is of no use here, as {why}.", "Choose another engine.");
            case MaxSatInstance maxSat when this == CpSat:
                new CpSatWeights(maxSat, context).Minimise();
                break;
            case MaxSatInstance maxSat:
                void Hear(Claim claim) => context.Report(MaxSatProgram.ClaimOf(claim, maxSat));
                _solveProgram(new ProgramRun(MaxSatProgram.Of(maxSat), context, Gap: "0", Hear)
                {
                    ValuesOf = best => best.Solution is Assignment own ? MaxSatProgram.ValuesOf(own, maxSat) : null,
                });
                break;
            case MipInstance mip:
                new Refinement(mip, context, _solveProgram).Solve();
                break;
            default:
                throw new InputException($"{Name} does not take such an instance.", "Choose another engine.");
        }
    }

    private string? RefusalOf(Instance instance) => (instance is MipInstance ? MipSolvers.All : MaxSatSolvers.All)
        .First(profile => profile.Command is ["engine", string engine, ..] && engine == Name).Refusal?.Invoke(instance);
}
