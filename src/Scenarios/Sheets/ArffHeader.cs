using Selector.Foundation;

namespace Selector.Scenarios.Sheets;

/// <summary>A line of an ARFF file that is neither empty nor a comment.</summary>
internal sealed record ArffLine(long Number, string Text);

/// <summary>The declarations at the head of an ARFF file.</summary>
/// <param name="Columns">The attributes.</param>
/// <param name="LastLine">The number of the <c>@DATA</c> line.</param>
internal sealed record ArffHeader(List<ColumnHeader> Columns, long LastLine)
{
    public static ArffHeader Read(string file, IEnumerable<ArffLine> lines, Diagnostics diagnostics)
    {
        List<ColumnHeader> columns = [];
        ArffLine? title = null;
        foreach (ArffLine line in lines)
        {
            switch (KeywordOf(line.Text, out string rest))
            {
                case "RELATION":
                    break;
                case "ATTRIBUTE":
                    columns.Add(Attribute(rest, line.Number));
                    break;
                case "DATA" when columns.Count > 0:
                    if (title is not null)
                    {
                        diagnostics.Warn(file, title.Number, "the text above the ARFF header is ignored.");
                    }

                    return new ArffHeader(columns, line.Number);
                case "" when columns.Count == 0:
                    title ??= line;
                    break;
                default:
                    string cause = $"{Words.Quote(line.Text)} does not belong here in an ARFF header.";
                    const string Remedy = "List each @ATTRIBUTE, then @DATA, then the rows.";
                    throw new InputException(file, line.Number, cause, Remedy);
            }
        }

        throw columns.Count == 0
            ? new InputException(file, null, "there is no ARFF header.", "If this is a CSV file, end its name in .csv.")
            : new InputException(file, null, "there is no @DATA line.", "The file may be cut short: copy it again.");
    }

    /// <summary>The word after a line's @ in capitals; empty if it declares nothing.</summary>
    private static string KeywordOf(string line, out string rest)
    {
        // A spreadsheet puts quotes around a whole line that holds commas.
        string text = line is ['"', '@', ..] ? line[1..].Replace("\"\"", "\"", StringComparison.Ordinal) : line;
        int end = 1 + text.Skip(1).TakeWhile(char.IsAsciiLetter).Count();
        rest = text[end..].Replace('\t', ' ').Trim();
        return text[0] == '@' ? text[1..end].ToUpperInvariant() : "";
    }

    private static ColumnHeader Attribute(string declaration, long line)
    {
        ReadOnlySpan<char> type = declaration;
        if (ArffCells.TakeQuoted(ref type, ' ') is not string name)
        {
            name = declaration.Split(' ', '{')[0];
            type = type[name.Length..];
        }

        return type.TrimStart() is ['{', .. var list] && list.LastIndexOf('}') is >= 0 and int end
            ? new ColumnHeader(name, line) { Categories = ArffCells.Split(list[..end].ToString(), ',') }
            : new ColumnHeader(name, line);
    }
}
