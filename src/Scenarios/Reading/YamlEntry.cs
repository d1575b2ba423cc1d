using Selector.Foundation;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Selector.Scenarios.Reading;

/// <summary>
/// A YAML node that remembers its line. It is built from the parser's events, because YamlDotNet's own tree recurses
/// without limit and a deeply nested file would overflow the stack.
/// </summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Key">Its key, in a mapping.</param>
/// <param name="Text">A scalar's text; null for a list, a mapping, or a value that is not known.</param>
/// <param name="Children">The items of a list, or the entries of a mapping.</param>
internal sealed record YamlEntry(long Line, string? Key, string? Text, IReadOnlyList<YamlEntry> Children)
{
    private const int DeepestNesting = 32;

    /// <summary>The entry with this key, in any case and with any punctuation.</summary>
    public YamlEntry? this[string key] =>
        Children.FirstOrDefault(child => child.Key is not null && Keyword.Of(child.Key) == Keyword.Of(key));

    /// <summary>The scalars of a list. One scalar counts as a list, with commas between its items.</summary>
    public IEnumerable<Mention> Items => Text is null
        ? Children.Where(child => child.Text is not null).Select(child => new Mention(child.Text!, child.Line))
        : Text.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(item => new Mention(item, Line));

    public static YamlEntry Parse(string file, string text)
    {
        var parser = new Parser(new StringReader(Mend(text)));
        try
        {
            parser.Consume<StreamStart>();
            return parser.TryConsume<DocumentStart>(out _) ? Read(parser, [], 0) : new YamlEntry(1, null, null, []);
        }
        catch (Exception fault) when (fault is YamlException or InvalidOperationException or ArgumentException)
        {
            // YamlDotNet's scanner reports some damage by the last two.
            long line = (fault as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1;
            string reason = fault is YamlException ? $" ({fault.Message.TrimEnd('.')})" : "";
            string remedy = text.Contains("\n\t", StringComparison.Ordinal)
                ? "Some lines are indented with tabs: indent them all with blanks."
                : "Check the indentation, and put quotes around a name with a colon or a bracket.";
            throw new InputException(new Problem(file, line, $"this is not YAML{reason}.", remedy), fault);
        }
    }

    /// <summary>
    /// Undoes what editors do and YAML forbids: tabs, and a title above the first key. Lines keep their numbers.
    /// </summary>
    private static string Mend(string text)
    {
        string[] lines = text.Replace("\r\n", "\n").Replace('\u00A0', ' ').Split('\n', '\r');
        int firstKey = Array.FindIndex(lines, StartsMapping);
        return string.Join('\n', lines.Select((line, i) =>
            i < firstKey || line.AsSpan().TrimStart(",; \t").IsEmpty ? "" : MendLine(line)));
    }

    private static bool StartsMapping(string line) =>
        line.TrimStart().StartsWith('{')
        || (line.Split(':', 2) is [string key, "" or [' ' or '\t', ..]]
            && key.Trim().Trim('"', '\'') is [_, ..] name
            && Keyword.Of(name).Length == name.Replace("_", "").Replace("-", "").Replace(" ", "").Length);

    private static string MendLine(string line)
    {
        int quote = line.AsSpan().IndexOfAny('"', '\'') is >= 0 and int found ? found : line.Length;
        string spaced = (line[..quote].Replace("\t", "        ") + line[quote..]).TrimEnd();

        // Older scenarios write a bare ? for what is not known, which in YAML starts a key.
        return spaced.EndsWith(" ?", StringComparison.Ordinal) ? spaced[..^1] : spaced;
    }

    private static YamlEntry Read(Parser parser, Dictionary<string, YamlEntry> anchors, int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            return anchors.GetValueOrDefault(alias.Value.Value)
                ?? throw new YamlException(alias.Start, alias.End, "An alias has no anchor");
        }

        NodeEvent start = parser.Consume<NodeEvent>();
        if (depth > DeepestNesting)
        {
            throw new YamlException(start.Start, start.End, "It is nested too deeply");
        }

        List<YamlEntry> children = [];
        while (start is SequenceStart && !parser.TryConsume<SequenceEnd>(out _))
        {
            children.Add(Read(parser, anchors, depth + 1));
        }

        while (start is MappingStart && !parser.TryConsume<MappingEnd>(out _))
        {
            Scalar key = parser.Consume<Scalar>();
            children.Add(Read(parser, anchors, depth + 1) with { Key = key.Value, Line = key.Start.Line });
        }

        var entry = new YamlEntry(start.Start.Line, null, TextOf(start as Scalar), children);
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor.Value] = entry;
        }

        return entry;
    }

    private static string? TextOf(Scalar? scalar) => scalar switch
    {
        null or { Value: "" or "?" } => null,
        { Style: ScalarStyle.Plain, Value: "~" or "null" or "Null" or "NULL" or "NA" } => null,
        _ => scalar.Value,
    };
}
