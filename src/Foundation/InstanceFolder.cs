namespace Selector.Foundation;

/// <summary>Finds the instances in a folder, which may be of any problem and so have any extension.</summary>
internal static class InstanceFolder
{
    private static readonly HashSet<string> NoteNames = new(StringComparer.OrdinalIgnoreCase)
    {
        "readme", "license", "licence", "copying", "makefile", "md5sums", "sha256sums", "thumbs", "desktop",
    };

    // Extensions that mostly mark side files. Some problems do keep instances in .txt or .json, so a folder with
    // nothing else gives the files of its commonest extension.
    private static readonly HashSet<string> SideExtensions = new(StringComparer.OrdinalIgnoreCase)
    {
        ".txt", ".list", ".lst", ".csv", ".tsv", ".xlsx", ".json", ".jsonl", ".toml", ".yml", ".yaml", ".pcs", ".arff",
        ".md", ".bib", ".pdf", ".html", ".log", ".out", ".sol", ".drat", ".sh", ".py", ".db", ".model", ".part", ".bak",
    };

    /// <summary>
    /// All files at any depth, but for hidden ones and the notes, tables and scripts that come with them.
    /// </summary>
    public static IReadOnlyList<string> Search(string folder, Action<Problem> warn)
    {
        string[] files = [.. FilesUnder(folder, []).Order(StringComparer.Ordinal)];
        string[] candidates = [.. files.Where(file => !NoteNames.Contains(Path.GetFileNameWithoutExtension(file)))];
        if (candidates.Length == 0)
        {
            throw new InputException(folder, null, "this folder holds no instance.", "Check the path.");
        }

        string[] instances = [.. candidates.Where(file => !SideExtensions.Contains(Path.GetExtension(file)))];
        if (instances.Length == 0)
        {
            instances = [.. candidates.GroupBy(Path.GetExtension).MaxBy(kind => kind.Count())!];
        }

        if (candidates.Except(instances).ToArray() is [string first, .. var others])
        {
            string which = others.Length == 0 ? "it is" : $"it and {others.Length} more are";
            warn(new Problem(first, null, $"by its extension {which} passed over.", "Name a file itself to take it."));
        }

        return instances;
    }

    private static IEnumerable<string> FilesUnder(string folder, HashSet<string> linksFollowed) => EntriesOf(folder)
        .Where(entry => !IsHidden(Path.GetFileName(entry)))
        .SelectMany(entry => !Directory.Exists(entry) ? [entry]
            : IsWorthEntering(entry, linksFollowed) ? FilesUnder(entry, linksFollowed)
            : []);

    // A link is followed once, and not to a folder that it lies in.
    private static bool IsWorthEntering(string folder, HashSet<string> linksFollowed) =>
        Directory.ResolveLinkTarget(folder, returnFinalTarget: true) is not { } target
        || (!Holds(target.FullName, folder) && linksFollowed.Add(target.FullName));

    private static string[] EntriesOf(string folder)
    {
        try
        {
            return [.. Directory.GetFileSystemEntries(folder).Order(StringComparer.Ordinal)];
        }
        catch (UnauthorizedAccessException e)
        {
            throw new InputException(new Problem(folder, null, "it may not be read.", "Check its permissions."), e);
        }
    }

    private static bool IsHidden(string name) => name.StartsWith('.') || name.EndsWith('~') || name == "__MACOSX";

    private static bool Holds(string folder, string path) => Path.GetFullPath(path)
        .StartsWith(Path.TrimEndingDirectorySeparator(folder) + Path.DirectorySeparatorChar, StringComparison.Ordinal);
}
