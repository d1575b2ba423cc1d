using Selector.Configuration.Search;
using Selector.Configuration.Spaces;
using Selector.Foundation;
using Selector.Runner;
using Selector.Runner.Batches;

namespace Selector.Configuration.Runs;

/// <summary>Translates between the solvers of a portfolio file and the settings that the search works with.</summary>
internal sealed class SolverCatalogue
{
    private readonly Dictionary<Tunable, PortfolioSolver> _solvers = [];

    public SolverCatalogue(Portfolio portfolio)
    {
        Portfolio = portfolio;
        Choices = [.. portfolio.Solvers.Select(solver => Add(solver, SpaceOf(solver), 1))];
        if (Choices is [{ IsParallel: false, Space.Names: [] } only])
        {
            throw new InputException($"\"{only.Name}\" has no parameters: there is nothing to configure.",
                "Give it a line such as parameters = \"space.pcs\" in the portfolio file.");
        }
    }

    public Portfolio Portfolio { get; }

    /// <summary>The solvers among which the search chooses for each core.</summary>
    public Tunable[] Choices { get; }

    /// <summary>Whether a portfolio could come to hold threads that share clauses.</summary>
    public bool MayShareClauses => Choices.Any(IsCdclThread);

    /// <summary>A setting as a person would put it: its solver, and the values that differ from the defaults.</summary>
    public static string Describe(Setting setting)
    {
        IReadOnlyDictionary<string, string> defaults = setting.Solver.Space.Defaults;
        IEnumerable<string> changes = setting.Values
            .Where(pair => defaults.GetValueOrDefault(pair.Key) != pair.Value)
            .Select(pair => $"{pair.Key}={pair.Value}")
            .DefaultIfEmpty("its defaults");
        string threads = setting.Threads == 1 ? "" : FormattableString.Invariant($" on {setting.Threads} threads");
        string joined = setting.Solver.Threads == 1 ? "" : ", which keep their members' values and share clauses";
        return $"{setting.Solver.Name}{threads}{joined} with {string.Join(' ', changes)}";
    }

    public static string[] Describe(Candidate candidate) => [.. candidate.Members.Select(m => Describe(m.Setting))];

    /// <summary>
    /// What the journal calls a solver. It changes with the command and with the program, but not with Selector's
    /// version, so that a search of a built-in engine goes on after an update.
    /// </summary>
    public string KeyOf(Tunable tunable)
    {
        PortfolioSolver solver = _solvers[tunable];
        string digest = Digest.Of(
            ("call", Digest.OfCall(solver, seed: null, cutoff: null, Portfolio.Kind)),
            ("parameter_pattern", solver.ParameterPattern),
            ("program", EngineCall.Of(solver) is null ? Digest.OfProgram(solver) : null));
        return $"{tunable.Name}@{digest}";
    }

    public PortfolioSolver SolverOf(Setting setting) =>
        WithValues(setting.Solver, setting.Values) with { Threads = setting.Threads };

    public Portfolio PortfolioOf(Candidate candidate) => Portfolio with
    {
        Solvers =
        [
            .. candidate.Members.Select((member, place) => SolverOf(member.Setting) with
            {
                Name = FormattableString.Invariant($"{member.Setting.Solver.Name}-{place + 1}"),
            }),
        ],
    };

    /// <summary>
    /// Joins a portfolio's cdcl members into one run, in which each thread keeps its member's values and only the
    /// sharing of clauses is left to set. Null where there are not two such members.
    /// </summary>
    public (Tunable Joined, Setting[] Others)? JoinCdclThreads(Candidate candidate)
    {
        Setting[] threads = candidate.Choices.Where(choice => IsCdclThread(choice.Solver))
            .GroupBy(choice => choice.Solver).MaxBy(group => group.Count())?.ToArray() ?? [];
        if (threads is not [{ Solver: var tunable }, _, ..])
        {
            return null;
        }

        PortfolioSolver joined = WithValues(tunable, ValuesByThread(threads));
        Setting[] others = Array.FindAll(candidate.Choices, choice => choice.Solver != tunable);
        return (Add(joined, EngineSpaces.Sharing, threads.Length), others);
    }

    /// <summary>
    /// Each parameter as a list with a value for each thread. Where it is inactive in a thread, that thread gets the
    /// value of the first in which it is active.
    /// </summary>
    private static IEnumerable<KeyValuePair<string, string>> ValuesByThread(Setting[] threads)
    {
        OrderedDictionary<string, string>[] values = [.. threads.Select(thread => thread.Values)];
        foreach (string name in threads[0].Solver.Space.Names)
        {
            if (values.FirstOrDefault(thread => thread.ContainsKey(name))?[name] is string first)
            {
                string[] list = [.. values.Select(thread => thread.GetValueOrDefault(name, first))];
                yield return new(name, list.All(first.Equals) ? first : string.Join(',', list));
            }
        }
    }

    private static ParameterSpace SpaceOf(PortfolioSolver solver)
    {
        if (solver.ParameterFile is not null && !Placeholders.Occurs(Placeholders.Parameters, solver.Command))
        {
            throw new InputException($"the command of \"{solver.Name}\" has no place for its parameters.",
                "Add \"{parameters}\" to it.");
        }

        if (solver.Threads > 1 && !Placeholders.Occurs(Placeholders.Threads, solver.Command))
        {
            throw new InputException($"the number of threads of \"{solver.Name}\" cannot be chosen.",
                "Write {threads} for it in the command.");
        }

        return solver.ParameterFile is string path ? ParameterSpace.Read(path) : EngineSpaces.Of(solver);
    }

    /// <summary>The solver with these values, after those that the portfolio file gives outside its space.</summary>
    private PortfolioSolver WithValues(Tunable tunable, IEnumerable<KeyValuePair<string, string>> values)
    {
        PortfolioSolver solver = _solvers[tunable];
        IReadOnlyList<string> searched = tunable.Space.Names;
        return solver with { Values = [.. solver.Values.Where(pair => !searched.Contains(pair.Key)), .. values] };
    }

    private bool IsCdclThread(Tunable tunable) => !tunable.IsParallel && EngineSpaces.IsCdcl(_solvers[tunable]);

    private Tunable Add(PortfolioSolver solver, ParameterSpace space, int threads)
    {
        ParameterSpace searched = space.Fix(solver.Values.ToDictionary());
        var tunable = new Tunable(solver.Name, searched, solver.TakesSeed, IsParallel: solver.Threads > 1, threads);
        _solvers[tunable] = solver with { ParameterFile = null };
        return tunable;
    }
}
