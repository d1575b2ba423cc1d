using Selector.Planning;
using Selector.Planning.Learning;
using Selector.Runner;
using Selector.Runner.Batches;
using Selector.Selection.Censoring;

namespace Selector.Solving.Learning;

/// <summary>A store's solves in a line-up's terms: its model's features, and its solvers as they are now.</summary>
internal sealed class StoredExperience
{
    private readonly Dictionary<FeatureLayout, int[]?> _places = [];
    private readonly PortfolioLineup _lineup;
    private readonly Model _model;

    /// <param name="stored">The store's solves of the line-up's kind.</param>
    /// <param name="lineup">A line-up with a model.</param>
    /// <param name="family">The family that the user has named, if any.</param>
    public StoredExperience(StoredKind stored, PortfolioLineup lineup, string? family)
    {
        (_lineup, _model, Experience) = (lineup, lineup.Model!, new Experience(lineup.Model!) { Family = family });
        StoredSolver?[] solvers = VersionsIn(lineup);
        Numbers = [.. solvers.Select(solver => solver is null ? null : stored.NumberOf(solver))];
        Upgraded =
        [
            .. solvers.Where((solver, place) => Numbers[place] is null).OfType<StoredSolver>()
                .Select(solver => solver.Name).Intersect(stored.Solvers.Select(own => own.Solver.Name)),
        ];
        foreach (StoredSolve solve in stored.Solves)
        {
            var runs = new (Fate Fate, double Seconds)[solvers.Length];
            foreach (StoredRun run in solve.Runs)
            {
                if (Numbers.IndexOf(run.Solver) is >= 0 and int place)
                {
                    runs[place] = (FateOf(run.Ending), run.Seconds);
                }
            }

            // Without its winner's run, a solve would look like one that has failed.
            bool wasSolved = Array.Exists(solve.Runs, run => FateOf(run.Ending) == Fate.Solved);
            if (Array.Exists(runs, run => wasSolved ? run.Fate == Fate.Solved : run.Seconds > 0))
            {
                Experience.Add(new PastSolve(solve.Id, () => Prepared(solve), runs) { Family = solve.Family });
            }
        }
    }

    public Experience Experience { get; }

    /// <summary>The store's number for each of the model's solvers; null for one that it does not know.</summary>
    public List<int?> Numbers { get; }

    /// <summary>The solvers of which the store knows only other versions.</summary>
    public IReadOnlyList<string> Upgraded { get; }

    /// <summary>Each of the model's solvers as it is now; null for one that is not installed.</summary>
    public static StoredSolver?[] VersionsIn(PortfolioLineup lineup) =>
    [
        .. lineup.Model!.Solvers.Select(solver => lineup.Absent.Contains(solver.Name)
            ? null
            : new StoredSolver(solver.Name, solver.Threads, VersionOf(lineup.Find(solver.Name)))),
    ];

    /// <summary>A file's size and time. Unlike a digest they cost nothing, and a copy of a system keeps them.</summary>
    public static string? StampOf(string? path) => File.Exists(path)
        && (File.ResolveLinkTarget(path, true) ?? new FileInfo(path)) is FileInfo { Exists: true } file
            ? FormattableString.Invariant($"{file.Length}@{file.LastWriteTimeUtc.Ticks}")
            : null;

    public static Fate FateOf(StoredEnding ending) => ending switch
    {
        StoredEnding.Solved or StoredEnding.Best => Fate.Solved,
        StoredEnding.Failed => Fate.Failed,
        _ => Fate.Censored,
    };

    private static string VersionOf(PortfolioSolver solver)
    {
        // A built-in engine changes with Selector's version, and not with the file that starts it.
        bool isEngine = EngineCall.Of(solver) is not null;
        IEnumerable<string> files = Digest.FilesOf(solver.Commands.SkipLast(isEngine ? 1 : 0), solver.Folder);
        string?[] parts =
        [
            .. files.Select(StampOf),
            isEngine ? $"{typeof(StoredExperience).Assembly.GetName().Version}" : null,
            .. solver.Base is { } known ? [known] : solver.Command,
            .. solver.Before ?? [],
            .. solver.Values.Select(value => $"{value.Key}={value.Value}"),
        ];
        return string.Join(' ', parts.OfType<string>());
    }

    private float[]? Prepared(StoredSolve solve)
    {
        if (solve.Layout is not { } layout || _lineup.Portfolio.FeatureSource is not { } source)
        {
            return null;
        }

        lock (_places)
        {
            int[]? places = _places[layout] = _places.GetValueOrDefault(layout)
                ?? (layout.Definition == (source.Definition ?? "")
                    ? layout.PlacesOf(_model.Features.Select(source.NameOf))
                    : null);
            return places is null ? null : _model.Prepare(
                Array.ConvertAll(places, at => (uint)at < solve.Features.Length ? solve.Features[at] : double.NaN),
                showsExcess: true);
        }
    }
}
