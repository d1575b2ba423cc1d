using System.Text;

namespace Selector.Scenarios.Sheets;

/// <summary>
/// ARFF's quoting, both ways. A CSV parser cannot do this: one row may mix single and double quotes, a backslash
/// escapes within them, and a comment may follow the last cell.
/// </summary>
internal static class ArffCells
{
    public static string[] Split(string line, char delimiter) =>
        delimiter == ' ' || line.AsSpan().ContainsAny('\'', '"', '%')
            ? SplitQuoted(line, delimiter)
            : line.Split(delimiter, StringSplitOptions.TrimEntries);

    public static string Quote(string name) =>
        name.Length > 0 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-+./:".Contains(letter))
            ? name
            : $"'{string.Concat(name.Select(Escape))}'";

    /// <summary>Takes a quoted cell off the line. A quote that opens no whole cell is an ordinary character.</summary>
    public static string? TakeQuoted(ref ReadOnlySpan<char> line, char delimiter)
    {
        if (line is not [('\'' or '"') and char quote, ..])
        {
            return null;
        }

        var cell = new StringBuilder();
        for (int i = 1; i < line.Length; i++)
        {
            char next = i + 1 < line.Length ? line[i + 1] : '\0';
            if ((line[i] == '\\' && Unescape(next) is not null) || (line[i] == quote && next == quote))
            {
                cell.Append(Unescape(line[++i]));
            }
            else if (line[i] != quote)
            {
                cell.Append(line[i]);
            }
            else if (next == delimiter || next is '\0' or ' ' or '\t' or '%' or '{')
            {
                line = line[(i + 1)..];
                return cell.ToString();
            }
            else
            {
                break;
            }
        }

        return null;
    }

    private static string[] SplitQuoted(ReadOnlySpan<char> line, char delimiter)
    {
        List<string> cells = [];
        ReadOnlySpan<char> blanks = delimiter == '\t' ? " " : " \t";
        while (true)
        {
            line = line.TrimStart(blanks);
            string? quoted = TakeQuoted(ref line, delimiter);
            int end = line.IndexOf(delimiter);
            ReadOnlySpan<char> plain = end < 0 ? line : line[..end];
            int comment = CommentIn(plain, afterQuote: quoted is not null);
            cells.Add(quoted ?? (comment < 0 ? plain : plain[..comment]).Trim().ToString());
            if (end < 0 || comment >= 0)
            {
                return [.. cells];
            }

            line = line[(end + 1)..];
        }
    }

    // Within a word, as in "a%20b.cnf", a per cent sign starts no comment.
    private static int CommentIn(ReadOnlySpan<char> cell, bool afterQuote)
    {
        int sign = cell.IndexOf('%');
        return sign <= 0 || afterQuote || char.IsWhiteSpace(cell[sign - 1]) ? sign : -1;
    }

    private static string Escape(char letter) => letter switch
    {
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        '\\' or '\'' => $"\\{letter}",
        _ => letter.ToString(),
    };

    private static char? Unescape(char letter) => letter switch
    {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        '\\' or '\'' or '"' or '%' => letter,
        _ => null,
    };
}
