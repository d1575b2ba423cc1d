using Selector.Scenarios;

namespace Selector.Scheduling;

/// <summary>The cores and the stretch of time that are to be filled, and the solvers to fill them with.</summary>
/// <param name="Solvers">All solvers. Everything here names a solver by its place in this list.</param>
/// <param name="Candidates">The solvers that may be used, the one to prefer in a tie first.</param>
/// <param name="Cores">The cores' numbers.</param>
/// <param name="Start">Seconds from the start of solving.</param>
/// <param name="End">Seconds from the start of solving.</param>
/// <param name="Past">What has run, or is sure to run elsewhere.</param>
internal sealed record Window(
    IReadOnlyList<Solver> Solvers,
    IReadOnlyList<int> Candidates,
    IReadOnlyList<int> Cores,
    double Start,
    double End,
    Schedule Past)
{
    public double Seconds => End - Start;

    /// <summary>The candidates that have enough cores here.</summary>
    public IEnumerable<int> Fitting => new List<int>(Candidates).FindAll(solver => Threads(solver) <= Cores.Count);

    /// <summary>The cores from 0 on.</summary>
    public static List<int> FirstCores(int count)
    {
        // Enumerable.Range is generic vector code, which every start of solve would have to compile.
        var cores = new List<int>(count);
        for (int core = 0; core < count; core++)
        {
            cores.Add(core);
        }

        return cores;
    }

    public int Threads(int solver) => Solvers[solver].Threads;

    /// <summary>A solver's place in <see cref="Solvers"/>.</summary>
    public int NumberOf(string solver)
    {
        int number = 0;
        while (Solvers[number].Name != solver)
        {
            number++;
        }

        return number;
    }

    /// <summary>The seconds that each solver has in <see cref="Past"/>.</summary>
    public double[] Spent() => Past.SecondsOf(Solvers);
}
