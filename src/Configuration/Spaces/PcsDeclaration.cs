using Selector.Foundation;

namespace Selector.Configuration.Spaces;

/// <summary>
/// Reads what follows a parameter's name, in the old syntax (<c>[1, 9] [5]il</c>) or the new one
/// (<c>integer [1, 9] [5] log</c>).
/// </summary>
internal static class PcsDeclaration
{
    private static readonly string[] Types = ["categorical", "ordinal", "integer", "real"];

    public static Parameter Read(string name, PcsLine line)
    {
        string type = TypeOf(line);
        Parameter parameter = type is "categorical" or "ordinal"
            ? ReadChoice(name, isOrdered: type == "ordinal", line)
            : ReadRange(name, isInteger: type == "integer", line);
        line.ExpectEnd();
        return parameter;
    }

    private static string TypeOf(PcsLine line)
    {
        if (line.IsAt("{") || line.IsAt("["))
        {
            return line.IsAt("{") ? "categorical" : "real";
        }

        string word = line.Word("a type, a list of values or a range");
        return Types.FirstOrDefault(type => IsSpelled(word, type) || IsSpelled(word, type[..1]))
            ?? throw line.Refuse($"\"{word}\" is not a type of parameter.", Spelling.Suggest(word, Types));
    }

    private static bool IsSpelled(string word, string keyword) =>
        word.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    private static Parameter ReadChoice(string name, bool isOrdered, PcsLine line)
    {
        string[] values = line.List("{", "}");
        if (values.CountBy(value => value).FirstOrDefault(count => count.Value > 1).Key is string repeated)
        {
            throw line.Refuse($"\"{name}\" lists the value \"{repeated}\" twice.", "Remove one.");
        }

        return WithDefault(new ChoiceParameter(name, values, isOrdered), ReadDefault(line), line);
    }

    private static Parameter ReadRange(string name, bool isInteger, PcsLine line)
    {
        if (line.List("[", "]").Select(Parameter.ParseNumber).ToArray() is not [double low, double high])
        {
            throw line.Refuse($"the range of \"{name}\" is not two numbers.", "Write it as [0.5, 10].");
        }

        string defaultText = ReadDefault(line);
        string marks = ReadMarks(line);
        var range = new RangeParameter(name, low, high, isInteger || marks.Contains('i'), marks.Contains('l'));
        Check(range, line);
        return WithDefault(range, defaultText, line);
    }

    private static string ReadDefault(PcsLine line) => line.List("[", "]") is [string text]
        ? text
        : throw line.Refuse("the default is more than one value.", "Give one, with a point for decimals.");

    /// <summary>The marks after a range's default, as the old syntax's letters: i for integer, l for log.</summary>
    private static string ReadMarks(PcsLine line)
    {
        string marks = "";
        while (!line.IsAtEnd)
        {
            string word = line.Word("the end of the line");
            marks += word.ToLowerInvariant() switch
            {
                "log" or "l" => "l",
                "i" => "i",
                "il" or "li" => "il",
                _ => throw line.Refuse($"\"{word}\" cannot follow a default.", "Write i, l, il or log, or nothing."),
            };
        }

        return marks;
    }

    private static void Check(RangeParameter range, PcsLine line)
    {
        if (range.Low > range.High)
        {
            throw line.Refuse($"the range of \"{range.Name}\" runs backwards.", "Put the lower bound first.");
        }

        if (range.IsLogarithmic && range.Low <= 0)
        {
            throw line.Refuse(
                $"the log range of \"{range.Name}\" does not start above 0.", "Raise its start, or drop the log.");
        }

        if (range.IsInteger && !(double.IsInteger(range.Low) && double.IsInteger(range.High)))
        {
            throw line.Refuse($"the integer \"{range.Name}\" has a bound with a fraction.", "Give whole numbers.");
        }
    }

    private static Parameter WithDefault(Parameter parameter, string text, PcsLine line) => parameter with
    {
        Default = parameter.Parse(text) ?? throw line.Refuse(
            $"the default \"{text}\" is not a value of \"{parameter.Name}\".", parameter.Suggest(text)),
    };
}
