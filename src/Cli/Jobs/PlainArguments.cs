namespace Selector.Cli;

/// <summary>
/// Reads a command line that is one path and some flags, each with a value that fits. Loading System.CommandLine takes
/// longer than solving a small formula, so such lines do without it. It still gets every other line, and every line
/// with a mistake, so all help and all complaints are its own.
/// </summary>
internal static class PlainArguments
{
    /// <summary>Reads the words from <paramref name="first"/> on; null if they are not plain.</summary>
    public static FlagValues? Read(string[] words, int first, List<Flag> flags)
    {
        string? path = null;
        var values = new FlagValues();
        for (int next = first; next < words.Length;)
        {
            string word = words[next++];
            if (path is null && IsValue(word))
            {
                path = word;
                continue;
            }

            (string name, string text) = word.IndexOf('=') is >= 0 and int sign
                ? (word[..sign], word[(sign + 1)..])
                : (word, next < words.Length ? words[next++] : "");
            if (flags.Find(known => known.Name == name) is not { IsSwitch: false } flag
                || !IsValue(text) || flag.Parse(text) is null || (!flag.Repeats && values.Text(flag) is not null))
            {
                return null;
            }

            values.Add(flag, text);
        }

        values.Path = path ?? "";
        return path is null ? null : values;
    }

    private static bool IsValue(string word) => word is "-" or [not '-', ..];
}
