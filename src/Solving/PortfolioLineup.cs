using Selector.Foundation;
using Selector.Planning;
using Selector.Planning.Policy;
using Selector.Problems;
using Selector.Runner;
using Selector.Scenarios;
using Selector.Scheduling;

namespace Selector.Solving;

/// <summary>A line-up on this machine: with the commands of its solvers, and without those that cannot run.</summary>
/// <param name="Model">What chooses among the solvers; null if they take turns.</param>
/// <param name="Solvers">All that a plan could name: the model's, or else the portfolio's.</param>
/// <param name="Cores">The cores of the solve.</param>
/// <param name="Portfolio">How to run them, and any further runs of them.</param>
internal sealed record PortfolioLineup(Model? Model, IReadOnlyList<Solver> Solvers, int Cores, Portfolio Portfolio)
    : Lineup(Model, Solvers, Cores)
{
    private const int FewestCoresForBlock = 4;

    /// <summary>Those of the solvers that are not installed.</summary>
    public IReadOnlyList<string> Absent { get; private init; } = [];

    /// <inheritdoc cref="SolveRequest.IsOneOfMany"/>
    public bool IsOneOfMany { get; private init; }

    /// <summary>The cores for further seeds and threads. A user's own solvers get them only on a cluster.</summary>
    public int SpareCores => Model?.IsGeneral == true || Options.NodeCores.Count > 0
        ? Cores - Sure.Sum(solver => solver.Threads)
        : 0;

    /// <summary>The clause-sharing solver that gets a block of cores in a long solve; null if there is none.</summary>
    public Solver? Sharing =>
        Model?.IsGeneral == true && Options.NodeCores.Count == 0 && Unpinned >= FewestCoresForBlock
            ? Options.Untrained.Concat(Solvers).FirstOrDefault(solver =>
                CanRun(solver) && ProfileOf(solver) is { SharesClauses: true } && !Options.Pinned.Contains(solver.Name))
            : null;

    /// <summary>The portfolio as it was given, before any cores were shared.</summary>
    public Portfolio Given { get; } = Portfolio;

    /// <summary>The solvers that a plan may run, and the pinned ones.</summary>
    private IEnumerable<Solver> Sure =>
        Solvers.Concat(Options.Untrained.Where(solver => Options.Pinned.Contains(solver.Name))).Where(CanRun);

    private int Unpinned => Cores - Sure.Where(own => Options.Pinned.Contains(own.Name)).Sum(own => own.Threads);

    /// <summary>For each further run, the name of its solver.</summary>
    private IReadOnlyList<KeyValuePair<string, string>> Originals { get; init; } = [];

    /// <exception cref="InputException">The model is of no use, or no solver can run.</exception>
    public static PortfolioLineup For(SolveRequest request, ProblemKind kind)
    {
        Model? model = request.Model ?? (request.Portfolio is null ? DefaultModel.For(kind) : null);
        if (model is { TimeUnit: not "s" and var unit })
        {
            throw new InputException($"the model's times are in {unit}.", "Train it on runs that are in seconds.");
        }

        Portfolio portfolio =
            (request.Portfolio ?? model?.OwnPortfolio() ?? Portfolio.OfInstalledSolvers(kind)).For(kind);

        // A well-known solver needs only its name, also to be pinned beside a model that has never heard of it.
        IEnumerable<PortfolioSolver> others = model is null ? []
            : WellKnownSolvers.For(kind).Where(solver => model.IsGeneral || request.Pinned.Contains(solver.Name));
        IReadOnlyList<Solver> solvers = model?.Solvers ?? [.. portfolio.Solvers.Select(SolverOf)];
        portfolio = portfolio with { Solvers = [.. portfolio.Solvers.UnionBy(others, solver => solver.Name)] };
        Solver[] installed = [.. portfolio.Solvers.Where(solver => solver.IsInstalled).Select(SolverOf)];
        string[] absent = [.. NamesOf(solvers).Except(NamesOf(installed))];
        if (absent.Length == solvers.Count && model is not null && request.Model is null)
        {
            return For(request with { Portfolio = Portfolio.OfInstalledSolvers(kind) }, kind);
        }

        var lineup = new PortfolioLineup(model, solvers, request.Cores, portfolio)
        {
            Absent = absent,
            IsOneOfMany = request.IsOneOfMany,

            // No first try with the user's own features, where the model's plan decides from the start. Nor where the
            // model predicts a quality that solve cannot compare, since the quickest answer is then not the best.
            HasFirstTry = portfolio.HasBuiltInFeatures()
                && (model is null or { Objective: Objective.RunningTime } || portfolio.Optimises),
            Options = new PlanOptions
            {
                Pinned = request.Pinned,
                Unavailable = [.. absent.Union(portfolio.Solvers.Select(s => s.Name).Except(NamesOf(installed)))],
                Untrained = [.. installed.ExceptBy(NamesOf(solvers), solver => solver.Name)],
                Resumes = Machine.CanPause,
                NodeCores = [.. request.Nodes?.All.Select(node => node.Cores) ?? []],
            },
        };
        return lineup.Sure.Any() ? lineup : throw lineup.NoneCanRun();
    }

    /// <summary>A member, or a well-known solver that is called in for a second opinion.</summary>
    public PortfolioSolver Find(string name) => Portfolio.Find(name) ?? WellKnownSolvers.Find(name)!;

    /// <summary>The solver of which a run is a further one, or else the run's own name.</summary>
    public string SolverBehind(string run) => Originals.FirstOrDefault(pair => pair.Key == run).Value ?? run;

    /// <summary>Whether a run differs from its solver as it was given in no more than its seed.</summary>
    public bool IsPlain(string run) => Given.Find(SolverBehind(run)) is { } given && Find(run).IsTwinOf(given);

    public SolverProfile? ProfileOf(Solver solver) => Portfolio.Find(solver.Name)!.ProfileFor(Portfolio.Kind);

    /// <summary>With shares of cores in place of equal turns.</summary>
    public PortfolioLineup SharedAs(CoreSplit split) =>
        With(split) with { Solvers = [.. split.Portfolio.Solvers.Select(SolverOf)], Preferred = split.Starters };

    /// <summary>With the further runs of a split, and with only these runs taking turns, in this order.</summary>
    public PortfolioLineup TakingTurns(CoreSplit split, IEnumerable<string> runs) =>
        With(split) with { Solvers = [.. runs.Select(name => SolverOf(split.Portfolio.Find(name)!))] };

    public PortfolioLineup Without(Func<Solver, bool> isLeftOut) => this with
    {
        Options = Options with
        {
            Unavailable =
                [.. Options.Unavailable, .. NamesOf(Solvers.Concat(Options.Untrained).Where(CanRun).Where(isLeftOut))],
        },
    };

    /// <summary>
    /// Without the preprocessed solvers, and the complete well-known ones that write no proof, whose "unsatisfiable"
    /// would not count. Pinned ones stay. Null if no solver writes proofs.
    /// </summary>
    public PortfolioLineup? Proving()
    {
        bool Proves(Solver solver) => Find(solver.Name) is { IsPreprocessed: false } own
            && (ProfileOf(solver) is { ProofArguments.Count: > 0 }
                || own.InProcess is not null || Placeholders.Occurs(Placeholders.Proof, own.Command));

        return !Sure.Any(Proves) ? null : Without(solver => !Options.Pinned.Contains(solver.Name) && !Proves(solver)
            && (ProfileOf(solver) is { IsIncomplete: false } || Find(solver.Name).IsPreprocessed));
    }

    /// <summary>Without the solvers that do not take an instance, and with further runs on spare cores.</summary>
    /// <param name="instance">The instance.</param>
    /// <param name="footprint">What it costs a solver to start on it, if that is worth heeding.</param>
    /// <param name="reasons">Gets a clause for each solver that is left out.</param>
    /// <exception cref="InputException">No solver takes the instance.</exception>
    public PortfolioLineup FittedTo(Instance instance, Footprint? footprint, List<string> reasons)
    {
        PortfolioLineup taking = Without(solver =>
        {
            string? why = ProfileOf(solver)?.Refusal?.Invoke(instance);
            reasons.AddRange(why is null ? [] : [$"{solver.Name} is left out, as {why}"]);
            return why is not null;
        });
        return Solvers.Any(taking.CanRun) || reasons.Count == 0
            ? (taking with { Options = taking.Options with { Footprint = footprint } }).WithBlock().WithSpares()
            : throw new InputException(
                $"no solver takes this instance: {string.Join("; ", reasons)}.", "Give another.");
    }

    public IEnumerable<string> WhyAbsent()
    {
        string[] unknown = [.. Absent.Where(name => Portfolio.Find(name) is null)];
        return Portfolio.Solvers.Where(solver => Absent.Contains(solver.Name))
            .Select(solver => $"{solver.Name} is not installed ({solver.WhyNotInstalled})")
            .Concat(unknown.Length == 0 ? [] : [$"no portfolio gives a command for {SolveRemarks.Listed(unknown)}"]);
    }

    private static Solver SolverOf(PortfolioSolver solver) => new(solver.Name, solver.Threads);

    private static IEnumerable<string> NamesOf(IEnumerable<Solver> solvers) => solvers.Select(solver => solver.Name);

    private PortfolioLineup With(CoreSplit split) =>
        this with { Portfolio = split.Portfolio, Originals = [.. Originals, .. split.Originals] };

    /// <summary>
    /// Gives the clause-sharing solver n − max(2, n / 4) of the n unpinned cores. The rest go to the champion, and to
    /// the others in turn.
    /// </summary>
    private PortfolioLineup WithBlock()
    {
        if (Sharing is not { } sharing || Options.Footprint?.MostSolvers < Cores)
        {
            return this;
        }

        int threads = Unpinned - Math.Max(2, Unpinned / 4);
        var split = CoreSplit.OfBlock(Portfolio, Find(sharing.Name), threads, runsAnyway: Solvers.Contains(sharing));
        var block = new Solver(split.Starters[0], threads);
        Solver[] others = [.. Options.Untrained.Where(solver => solver != sharing)];
        return With(split) with { Options = Options with { Block = block, Untrained = others } };
    }

    private PortfolioLineup WithSpares()
    {
        int used = Cores - SpareCores;
        int spare = Math.Min(Cores, Options.Footprint?.MostSolvers ?? int.MaxValue) - used;
        if (spare <= 0)
        {
            return this;
        }

        List<List<int>> room = new Topology(Options.NodeCores).Group([.. Enumerable.Range(Cores - spare, spare)]);
        var split = CoreSplit.OfSpareCores(
            Portfolio,
            [.. NamesOf(Options.Untrained.Where(CanRun)).Except(Options.Pinned)],
            [.. NamesOf((Model?.BestFirst ?? Solvers).Where(CanRun)).Except(Model?.WrongSolvers ?? [])],
            room.Select(node => node.Count));
        Solver[] spares = [.. split.Starters.Select(name => SolverOf(split.Portfolio.Find(name)!))];
        return With(split) with { Options = Options with { Spares = spares } };
    }

    private InputException NoneCanRun()
    {
        string example = Portfolio.Kind.Solvers is [var first, ..] ? $" such as {first.Name}" : "";
        return Solvers.Count == 0
            ? new InputException("no solver is installed.", $"Install one{example}, or give a portfolio.")
                .About("portfolio")
            : Absent.Count == Solvers.Count
            ? new InputException(
                $"no solver can be run here: {string.Join("; ", WhyAbsent())}.",
                "Install one, or give its command in a portfolio file.")
            : new InputException($"every solver needs more cores than {Widest}.", "Allow more cores.").About("cores");
    }
}
