using System.Globalization;
using System.Text.RegularExpressions;
using Selector.Foundation;

namespace Selector.Runner.Batches;

/// <summary>The options with which a job array is submitted: what its tasks need, and then the user's own.</summary>
internal sealed partial class SbatchArguments
{
    // For starting on the node and reading instances. A job that overruns loses only the task that it was at.
    private const double SpareSeconds = 300;
    private const int WorkerMegabytes = 1024;

    // These would rename the jobs, move them or their logs, or make sbatch wait, or make sbatch or salloc run nothing.
    private static readonly string[] ReservedNames =
    [
        "array", "clusters", "error", "help", "job-name", "no-shell", "output", "requeue", "test-only", "usage",
        "version", "wait", "wrap",
    ];

    private readonly string[] _users;

    /// <exception cref="InputException">An option would keep the batch from following its jobs.</exception>
    public SbatchArguments(IEnumerable<string> users)
    {
        // Without a dash, sbatch would take the option for the script to run.
        _users = [.. users.Select(option => option.StartsWith('-') ? option : $"--{option}")];
        if (_users.FirstOrDefault(IsReserved) is { } reserved)
        {
            throw new InputException(
                $"the Slurm option \"{reserved}\" would keep Selector from following its jobs.",
                "Leave it out.");
        }

        if (_users.FirstOrDefault(HidesEnvironment) is { } export)
        {
            throw new InputException(
                $"the Slurm option \"{export}\" would hide the solvers from the nodes.", "Begin its list with ALL.");
        }
    }

    public IReadOnlyList<string> All => _users;

    /// <summary>
    /// Asks for one thread a core, since two runs on the hyper-threads of one core would slow each other. It is left
    /// out if the user gives such an option, as Slurm would then ignore the user's --hint.
    /// </summary>
    public string[] WholeCores => _users.Any(IsAboutThreads) ? [] : ["--threads-per-core=1"];

    /// <summary>
    /// The --mem option for solvers that need so much. It is left out if the user asks for memory, since Slurm's --mem
    /// options exclude one another.
    /// </summary>
    public string[] MemoryFor(int? megabytes) =>
        megabytes is null || _users.Any(AsksForMemory) ? [] : [$"--mem={megabytes + WorkerMegabytes}M"];

    public bool AskForCores => _users.Any(option =>
        option.StartsWith("--ntasks", StringComparison.Ordinal) || option is ['-', 'n' or 'c', ..]
        || NameOf(option) is "--cpus-per-task" or "--mincpus");

    /// <param name="name">The array's job name.</param>
    /// <param name="logs">The folder for the elements' logs.</param>
    /// <param name="elements">What each task of each element needs.</param>
    /// <param name="asArray">False for a single job on a cluster without arrays.</param>
    public List<string> For(string name, string logs, IReadOnlyList<Demand[]> elements, bool asArray)
    {
        Demand[] all = [.. elements.SelectMany(demands => demands)];
        double seconds = SpareSeconds + elements.Max(demands => demands.Sum(demand => (1.1 * demand.Seconds) + 2));
        List<string> options =
        [
            "--nodes=1",
            "--ntasks=1",
            $"--cpus-per-task={all.Max(demand => demand.Cores)}",
            string.Create(CultureInfo.InvariantCulture, $"--time={Math.Ceiling(seconds / 60)}"),
            .. WholeCores,

            // A flag overrides a site's SBATCH_EXPORT=NONE, under which no solver would be on the PATH.
            "--export=ALL",
        ];

        options.AddRange(MemoryFor(all.Max(demand => demand.Megabytes)));

        // Of two equal options the later counts. With --no-requeue, Selector resubmits a pre-empted job itself, and so
        // counts the attempt.
        options.AddRange([.. _users, "--no-requeue", $"--job-name={name}"]);
        options.Add($"--output={AsFilenamePattern(logs)}/{(asArray ? "%a" : "0")}.log");
        return asArray ? [.. options, $"--array=0-{elements.Count - 1}"] : options;
    }

    public static bool IsAboutThreads(string option) => NameOf(option) is "--hint" or "--threads-per-core";

    private static bool HidesEnvironment(string option) => NameOf(option) == "--export"
        && !option.Split('=', 2)[^1].Split(',').Contains("ALL", StringComparer.OrdinalIgnoreCase);

    private static bool AsksForMemory(string option) =>
        NameOf(option) is "--mem" or "--mem-per-cpu" or "--mem-per-gpu";

    private static string NameOf(string option) => option.Split('=')[0];

    // sbatch takes any unambiguous start of a long option for the whole.
    private static bool IsReserved(string option) => option.StartsWith("--", StringComparison.Ordinal)
        ? ReservedNames.Any(name => name.StartsWith(option[2..].Split('=')[0], StringComparison.Ordinal))
        : ReservedLetter().IsMatch(option);

    // A backslash anywhere in the pattern turns its %a off, so it cannot be escaped.
    private static string AsFilenamePattern(string folder) => folder.Contains('\\')
        ? throw new InputException(folder, null, "Slurm cannot log to a path with a backslash.", "Choose another.")
        : folder.Replace("%", "%%", StringComparison.Ordinal);

    // Letters that take no value may come first in one argument, as in -QW.
    [GeneratedRegex("^-[HOQsv]*[aehJMoVW]")]
    private static partial Regex ReservedLetter();
}
