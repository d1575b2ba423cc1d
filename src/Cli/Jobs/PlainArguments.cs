namespace Selector.Cli;

/// <summary>
/// A command line that is one path and some flags, each given once and with a value. Loading System.CommandLine takes
/// longer than solving a small formula, so such lines do without it. It still gets every other line, and every line
/// with a mistake, so all help and all complaints are its own.
/// </summary>
internal sealed class PlainArguments
{
    private readonly Dictionary<string, string> _flags;

    private PlainArguments(string path, Dictionary<string, string> flags) => (Path, _flags) = (path, flags);

    public string Path { get; }

    /// <summary>False while a flag is left that nobody has asked for, or whose value does not fit.</summary>
    public bool AreAllTaken => _flags.Count == 0;

    /// <summary>Reads the words from <paramref name="first"/> on; null if they are not plain.</summary>
    public static PlainArguments? Of(string[] words, int first)
    {
        string? path = null;
        Dictionary<string, string> flags = [];
        for (int next = first; next < words.Length;)
        {
            string word = words[next++];
            if (path is null && IsValue(word))
            {
                path = word;
                continue;
            }

            (string name, string value) = word.IndexOf('=') is >= 0 and int sign
                ? (word[..sign], word[(sign + 1)..])
                : (word, next < words.Length ? words[next++] : "");
            if (!IsValue(value) || !flags.TryAdd(name, value))
            {
                return null;
            }
        }

        return path is null ? null : new PlainArguments(path, flags);
    }

    public string? TakeText(string flag) => _flags.Remove(flag, out string? text) ? text : null;

    public int? TakeWhole(string flag, int least, int most) =>
        _flags.TryGetValue(flag, out string? text) && Numbers.Whole(text, least, most) is int number
        && _flags.Remove(flag)
            ? number
            : null;

    public double? TakeSeconds(string flag) =>
        _flags.TryGetValue(flag, out string? text) && Numbers.Seconds(text) is double seconds && _flags.Remove(flag)
            ? seconds
            : null;

    private static bool IsValue(string word) => word is "-" or [not '-', ..];
}
