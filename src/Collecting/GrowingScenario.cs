using Selector.Foundation;
using Selector.Scenarios;

namespace Selector.Solving.Collecting;

/// <summary>
/// A scenario's folder to which rows are added. Any number of processes may add at once, and any may be killed: they
/// take turns by a lock, and the files are replaced together.
/// </summary>
internal static class GrowingScenario
{
    private const string LockName = ".lock";

    // A collection rewrites its scenario from its journal, which would lose the added rows. So in a collection's folder
    // they are also kept in this subfolder.
    private const string Apart = "recorded";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <exception cref="InputException">It cannot be written, or holds a scenario that is not Selector's.</exception>
    public static void Check(string folder)
    {
        WholeFile.CheckFolder(folder);
        bool isOthers = ScenarioHeader.In(folder) is { } header
            ? !header.IsWrittenBySelector
            : Directory.Exists(folder) && !IsCollected(folder) && !File.Exists(Path.Combine(folder, LockName))
                && Directory.GetFiles(folder).Any(ScenarioFolder.IsTable);
        if (isOthers)
        {
            const string Remedy = "Name another folder, and train on both.";
            throw new InputException(folder, null, "its scenario is not Selector's, so it is not rewritten.", Remedy);
        }
    }

    public static void Add(Scenario rows, string folder)
    {
        Directory.CreateDirectory(folder);
        using FileStream turn = Lock(folder);
        string[] folders = IsCollected(folder) ? [Path.Combine(folder, Apart), folder] : [folder];
        Scenario[] grown = Array.ConvertAll(folders, own => Merged([.. Existing(own), rows], folder));
        foreach ((string own, Scenario scenario) in folders.Zip(grown))
        {
            ScenarioFolder.Write(scenario, own);
        }
    }

    /// <summary>Writes a collection's scenario together with the rows that were added to its folder.</summary>
    public static void WriteCollected(Scenario collected, string folder)
    {
        string apart = Path.Combine(folder, Apart);
        using FileStream? turn = Directory.Exists(apart) ? Lock(folder) : null;
        ScenarioFolder.Write(Merged([collected, .. Existing(apart)], folder), folder);
    }

    private static bool IsCollected(string folder) => File.Exists(Path.Combine(folder, CollectJournal.FileName));

    private static FileStream Lock(string folder) => FileLock.Open(Path.Combine(folder, LockName), Patience)
        ?? throw new IOException($"{folder}: another process has been adding to it for minutes.");

    private static Scenario[] Existing(string folder) =>
        ScenarioHeader.In(folder) is null ? [] : [ScenarioFolder.Read(folder)];

    private static Scenario Merged(Scenario[] parts, string folder) =>
        ScenarioJoin.Merge(parts) with { Name = new DirectoryInfo(folder).Name };
}
