namespace Selector.Evaluation.Splitting;

/// <summary>The parts of an instance's name, which is mostly a path from some other machine.</summary>
internal static class InstanceName
{
    private const int ShortestHash = 16;

    public static string FileOf(string name) => name[(name.LastIndexOfAny(['/', '\\']) + 1)..];

    public static string FolderOf(string name) => name[..^FileOf(name).Length].Replace('\\', '/');

    /// <summary>
    /// The first letters in the file's name, in lower case; null if it has none before its extensions. A hash before
    /// the name, as in the Global Benchmark Database, is no word.
    /// </summary>
    public static string? FirstWordOf(string name)
    {
        string file = FileOf(name);
        int hash = file.TakeWhile(char.IsAsciiHexDigit).Count();
        IEnumerable<char> rest = file.Skip(hash >= ShortestHash ? hash : 0).TakeWhile(c => c != '.');
        string word = string.Concat(rest.SkipWhile(c => !char.IsLetter(c)).TakeWhile(char.IsLetter));
        return word.Length > 0 ? word.ToLowerInvariant() : null;
    }
}
