using Selector.Foundation;
using Selector.Problems;
using Selector.Problems.Smt;
using Selector.Runner;

namespace Selector.Solving.Interactive;

/// <summary>Who takes part in a dialogue, and how each is started so that it answers commands as they come.</summary>
internal sealed class DialogueLineup
{
    // Beyond these, further seeds mostly repeat each other.
    private const int MostFurtherRuns = 6;

    // One setting of each program. cvc4 stands in where its successor is missing.
    private static readonly string[][] Defaults = [["z3"], ["cvc5", "cvc4"], ["yices"], ["bitwuzla"]];

    // A solver's arguments may depend on its instance, and a dialogue has none when the solver starts.
    private static readonly StagedInstance NoScript =
        new(new SmtInstance(Script.Read("(exit)"u8, "", default), path: null, default)) { Kind = ProblemKind.Smt };

    private readonly DialogueRequest _dialogue;
    private readonly PortfolioLineup _lineup;

    /// <exception cref="InputException">No solver can take part.</exception>
    public DialogueLineup(DialogueRequest dialogue, Action<SolveEvent> report)
    {
        _dialogue = dialogue;
        Request = dialogue.Solve.WithOwnPortfolio(report) with { Kind = ProblemKind.Smt };
        Request = Request with { Portfolio = Request.Portfolio ?? DefaultPortfolio() };
        _lineup = PortfolioLineup.For(Request, ProblemKind.Smt);
        SolveRemarks.Make(Request, _lineup, report);
        PortfolioSolver[] able =
            [.. (_lineup.Model?.BestFirst ?? _lineup.Solvers).Where(_lineup.CanRun).Select(s => _lineup.Find(s.Name))];
        foreach (PortfolioSolver solver in able.Where(solver => !CanConverse(solver)))
        {
            report(new SolveEvent.Noted($"{solver.Name} is left out, as it takes only whole scripts."));
        }

        Solvers = [.. able.Where(CanTakePart).OrderByDescending(IsHost)];
        Host = Solvers.FirstOrDefault(IsHost);
        if (Solvers.Count == 0)
        {
            throw dialogue is { HostOnlyBecauseOf: { } argument, Host: var host }
                ? new InputException($"only {host} can honour {argument}, and it takes no part.", $"Install {host}.")
                : new InputException(
                    "no solver answers commands as they come.",
                    "Give one a command without {instance}, with which it reads standard input.");
        }
    }

    /// <summary>The user's request, with its portfolio.</summary>
    public SolveRequest Request { get; }

    /// <summary>The solvers. The first leads when the dialogue begins.</summary>
    public IReadOnlyList<PortfolioSolver> Solvers { get; }

    /// <summary>The one that the client believes it is talking to, if that takes part.</summary>
    public PortfolioSolver? Host { get; }

    /// <summary>Whether the client expects the habits of z3 where they differ from SMT-LIB's.</summary>
    public bool SpeaksAsZ3 => (_dialogue.Host ?? Solvers[0].CodeBase) == "z3";

    /// <summary>A solver of the line-up, or a further run with its seed.</summary>
    public Participant ParticipantFor(PortfolioSolver solver, AssertionStack stack, int? seed = null)
    {
        // A client that has tuned its solver may count on the incremental search, as Boogie does for its labels.
        bool isFurther = Solvers.All(own => own.Name != solver.Name);
        bool isOneShot = isFurther && _dialogue.HostOnlyBecauseOf is null
            && stack.Options.All(option => option.IsAdvice || ClientOptions.IsStandard(option.Option!));
        SolverProfile? profile = ProfileOf(solver);
        string[] arguments =
        [
            .. profile?.DialogueArguments?.Invoke(!isOneShot) ?? [],
            .. _dialogue.HostArguments.Where(own => IsHost(solver) && !(isFurther && own.Contains("seed"))),
        ];
        string[] command = [.. solver.Command.SelectMany(word => word == "{instance}" ? arguments : [word])];
        var run = new RunRequest(solver with { Command = command }, NoScript, new Limits(double.PositiveInfinity))
        {
            Seed = seed ?? _lineup.Portfolio.SeedOf(solver, Request.Seed),
        };
        return new Participant(run, stack)
        {
            IsFurther = isFurther,
            IsOneShot = isOneShot,
            ErrorPrefix = profile?.DialogueErrorPrefix,
            IsOfFirstCodeBase = solver.CodeBase == Solvers[0].CodeBase,
            CanBeInterrupted = profile?.StopsOn == StopSignal.Interrupt,
        };
    }

    /// <summary>The line-up of one race. The lead keeps a core, or with only one core most of the time.</summary>
    /// <param name="able">The solvers that accept all commands in force, with the lead first.</param>
    /// <param name="favourite">The run that gets the first turn beside the lead, if it takes part.</param>
    public PortfolioLineup ForRace(List<string> able, string? favourite)
    {
        bool hasOneCore = Request.Cores <= _lineup.Find(able[0]).Threads;
        PortfolioLineup lineup = _lineup.Without(solver => !able.Contains(solver.Name));
        if (lineup.Model is null)
        {
            int further = Math.Clamp(Request.Cores - able.Count, 1, MostFurtherRuns);
            List<string> seeded = [.. Solvers.Select(solver => solver.Name).Intersect(able)];
            var split = CoreSplit.OfSpareCores(lineup.Portfolio, [], seeded, [further]);
            lineup = lineup.TakingTurns(split, able.Concat(split.Starters).OrderBy(name => name != favourite));
        }

        return lineup with
        {
            HasFirstTry = false,
            Preferred = hasOneCore ? [able[0]] : [],
            Options = lineup.Options with { Pinned = hasOneCore ? [] : [able[0]] },
        };
    }

    private static Portfolio DefaultPortfolio() => new(
    [
        .. Defaults.Select(names => names.Select(WellKnownSolvers.Find).FirstOrDefault(own => own!.IsInstalled))
            .OfType<PortfolioSolver>(),
    ])
    { Kind = ProblemKind.Smt };

    // A command of the user's own may still run a well-known program.
    private static SolverProfile? ProfileOf(PortfolioSolver solver) => solver.ProfileFor(ProblemKind.Smt)
        ?? ProblemKind.Smt.Solvers.FirstOrDefault(profile => profile.CodeBase == solver.CodeBase);

    private static bool CanConverse(PortfolioSolver solver) => solver is { InProcess: null, IsPreprocessed: false }
        && (!Placeholders.Occurs(Placeholders.Instance, solver.Command)
            || (solver.Command.Contains("{instance}") && ProfileOf(solver)?.DialogueArguments is not null));

    private bool CanTakePart(PortfolioSolver solver) =>
        CanConverse(solver) && (_dialogue.HostOnlyBecauseOf is null || IsHost(solver));

    private bool IsHost(PortfolioSolver solver) => ProfileOf(solver)?.Command[0] is { } program
        && program == _dialogue.Host && solver.Command.Contains("{instance}");
}
